/** Tests of one text: patterns, time formats and JSON Schemas. */
@NullMarked
package io.oddment.expectations.text;

import org.jspecify.annotations.NullMarked;
