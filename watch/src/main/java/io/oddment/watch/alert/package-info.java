/** Tells a webhook what was opened and what has ended. Only the command and Python reach it. */
@NullMarked
package io.oddment.watch.alert;

import org.jspecify.annotations.NullMarked;
