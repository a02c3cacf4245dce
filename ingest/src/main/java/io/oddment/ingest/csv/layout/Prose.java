package io.oddment.ingest.csv.layout;

/** Whether a line is running text, which the delimiter cuts only by chance. */
enum Prose {
  NO,
  /** It is written as a title is. It names the columns only if no later line does so as well. */
  LIKELY,
  /** It is a sentence, and names no columns. */
  CERTAIN
}
