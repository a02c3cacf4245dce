/** {@code outlier_sigma} and the functions around it. */
@NullMarked
package io.oddment.functions.sigma;

import org.jspecify.annotations.NullMarked;
