/** Writing one run. */
@NullMarked
package io.oddment.datasource.write;

import org.jspecify.annotations.NullMarked;
