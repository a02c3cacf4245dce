/**
 * The table format: a log of JSON entries over Parquet files. It is specified in
 * docs/table-format.md.
 */
@NullMarked
package io.oddment.datasource.log;

import org.jspecify.annotations.NullMarked;
