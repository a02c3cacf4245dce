/** The part of running a suite that needs Spark's internals. */
@NullMarked
package io.oddment.expectations.catalyst;

import org.jspecify.annotations.NullMarked;
