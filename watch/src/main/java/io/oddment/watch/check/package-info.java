/**
 * One run of a watch.
 *
 * <p>{@code WatchRun} measures the tables side by side, each in a job of its own ({@code
 * TableCheck}). It then judges all of them in one job ({@code Verdicts}), which reads the store
 * once and writes it once.
 */
@NullMarked
package io.oddment.watch.check;

import org.jspecify.annotations.NullMarked;
