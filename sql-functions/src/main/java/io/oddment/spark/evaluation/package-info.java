/** Functions for choosing features, a score and a threshold. */
@NullMarked
package io.oddment.spark.evaluation;

import org.jspecify.annotations.NullMarked;
