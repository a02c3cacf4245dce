/** What differs between the lines of Spark and of Scala. */
@NullMarked
package io.oddment.spark.catalyst.version;

import org.jspecify.annotations.NullMarked;
