/** Values as a suite writes them in JSON, and as Spark takes them. */
@NullMarked
package io.oddment.expectations.value;

import org.jspecify.annotations.NullMarked;
