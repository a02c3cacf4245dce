package io.oddment.core.series;

/** Judges the readings of one series. It settles a reading by giving it a status. */
public interface SeriesDetector {
  /** Takes the distinct finite values at the next time, linked through {@link Reading#rival}. */
  void accept(Reading reading);

  /** Settles every reading that was waiting for later ones. More readings may still follow. */
  default void flush() {}
}
