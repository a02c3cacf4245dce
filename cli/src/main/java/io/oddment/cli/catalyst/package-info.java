/** The command's one use of Spark's internals. */
@NullMarked
package io.oddment.cli.catalyst;

import org.jspecify.annotations.NullMarked;
