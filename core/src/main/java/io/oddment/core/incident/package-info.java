/**
 * Groups the flags of a monitor into what a person would call one fault.
 *
 * <p>{@code Spells} follows each flagged metric until it is back or has become the norm. {@code
 * Episodes} joins the spells that have one cause. Both follow from the verdicts and measures alone,
 * so judging some periods again gives the same episodes.
 */
@NullMarked
package io.oddment.core.incident;

import org.jspecify.annotations.NullMarked;
