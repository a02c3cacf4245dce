/** Great Expectations suites, evaluated in the JVM. */
@NullMarked
package io.oddment.expectations;

import org.jspecify.annotations.NullMarked;
