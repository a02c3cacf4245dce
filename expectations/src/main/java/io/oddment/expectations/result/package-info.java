/** What an expectation reports, in the form of Great Expectations. */
@NullMarked
package io.oddment.expectations.result;

import org.jspecify.annotations.NullMarked;
