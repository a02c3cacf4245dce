/** Registering functions, and turning the expressions of a call into plain arguments. */
@NullMarked
package io.oddment.spark.catalyst.binding;

import org.jspecify.annotations.NullMarked;
