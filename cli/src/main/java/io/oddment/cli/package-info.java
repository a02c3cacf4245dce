/** The {@code oddment} command. */
@NullMarked
package io.oddment.cli;

import org.jspecify.annotations.NullMarked;
