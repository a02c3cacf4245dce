/**
 * Measures rows. A {@code TableProfile} is a mergeable summary of them, and {@code Metric} declares
 * what it gives. Nothing here judges.
 */
@NullMarked
package io.oddment.core.profile;

import org.jspecify.annotations.NullMarked;
