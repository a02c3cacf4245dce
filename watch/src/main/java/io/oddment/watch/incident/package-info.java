/** Turns the flags of a table into incidents, and what people say of those into feedback. */
@NullMarked
package io.oddment.watch.incident;

import org.jspecify.annotations.NullMarked;
