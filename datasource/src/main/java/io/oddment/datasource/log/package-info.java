/** The table format: a log of JSON entries over Parquet files, specified in docs/formats.md. */
@NullMarked
package io.oddment.datasource.log;

import org.jspecify.annotations.NullMarked;
