/**
 * The SQL functions of a watch. They never send an alert: a shared server must not post to an
 * address that a query names.
 */
@NullMarked
package io.oddment.watch;

import org.jspecify.annotations.NullMarked;
