/** Functions for choosing features, a score and a threshold. */
@NullMarked
package io.oddment.functions.evaluation;

import org.jspecify.annotations.NullMarked;
