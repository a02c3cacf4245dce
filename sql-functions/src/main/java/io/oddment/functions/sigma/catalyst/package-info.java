/** The part of the sigma functions that is written against Catalyst's internals. */
@NullMarked
package io.oddment.functions.sigma.catalyst;

import org.jspecify.annotations.NullMarked;
