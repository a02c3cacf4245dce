/** {@code compare_tables} and {@code compare_rows}. */
@NullMarked
package io.oddment.functions.compare;

import org.jspecify.annotations.NullMarked;
