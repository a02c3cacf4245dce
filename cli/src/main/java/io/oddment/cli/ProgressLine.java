package io.oddment.cli;

import io.oddment.watch.check.WatchRun;
import java.io.PrintWriter;

/** Shows how a watch is getting on, on one line of a terminal that it keeps rewriting. */
record ProgressLine(PrintWriter err, boolean isTerminal) implements WatchRun.Listener {
  private static final String CLEAR_LINE = "\r\033[K";

  @Override
  public void progress(String step, int done, int all) {
    show(step + (all == 0 ? "..." : ": " + done + " of " + all + " tables"));
  }

  @Override
  public void warn(String message) {
    clear();
    err.println("Warning: " + message);
  }

  void clear() {
    show("");
  }

  private void show(String text) {
    if (isTerminal) {
      err.print(CLEAR_LINE + text);
      err.flush();
    }
  }
}
