/** What every detector shares: statuses, scores and the wording of reasons. */
@NullMarked
package io.oddment.core;

import org.jspecify.annotations.NullMarked;
