/** The detectors and the functions that measure them. */
@NullMarked
package io.oddment.functions;

import org.jspecify.annotations.NullMarked;
