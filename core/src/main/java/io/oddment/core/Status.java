package io.oddment.core;

/** Whether a row was judged and, if not, why. */
public enum Status {
  OK,
  MISSING,
  TOO_FEW_ROWS,
  DUPLICATE,
  LATE;

  /** The text of the {@code anomaly_status} column. */
  public String label() {
    return Wording.label(this);
  }
}
