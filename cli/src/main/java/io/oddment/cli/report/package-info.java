/** The HTML report: reducing a detector's output inside Spark, and writing the page. */
@NullMarked
package io.oddment.cli.report;

import org.jspecify.annotations.NullMarked;
