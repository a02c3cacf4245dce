/** A saved suite: its expectations and its parameters. */
@NullMarked
package io.oddment.expectations.suite;

import org.jspecify.annotations.NullMarked;
