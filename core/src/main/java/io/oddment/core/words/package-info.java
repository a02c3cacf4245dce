/** Writes numbers and arrays as big-endian 64-bit words, and reads them back in the same order. */
@NullMarked
package io.oddment.core.words;

import org.jspecify.annotations.NullMarked;
