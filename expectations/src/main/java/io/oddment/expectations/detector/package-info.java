/** The expectations that run a detector. */
@NullMarked
package io.oddment.expectations.detector;

import org.jspecify.annotations.NullMarked;
