/** What only a plan knows of a table. */
@NullMarked
package io.oddment.watch.source.catalyst;

import org.jspecify.annotations.NullMarked;
