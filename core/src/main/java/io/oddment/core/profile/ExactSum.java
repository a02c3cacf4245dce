package io.oddment.core.profile;

import java.io.Serializable;
import java.math.BigInteger;

/** A sum of finite doubles without rounding, so that it does not depend on their order. */
final class ExactSum implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int DIGIT_BITS = 32;
  private static final long DIGIT = (1L << DIGIT_BITS) - 1;

  /** A double equals its 53-bit mantissa times {@code 2^(stored exponent - BIAS)}. */
  private static final int BIAS = 1075;

  /** Carries are propagated after this many additions, before any digit can overflow its long. */
  private static final int MOST_UNCARRIED = 1 << 29;

  private long[] digits = {};
  private int lowest;
  private int uncarried;

  void add(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int exponent = (int) (bits >>> 52) & 0x7ff;
    long mantissa = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
    if (mantissa == 0) {
      return;
    }
    int shift = Math.max(1, exponent) % DIGIT_BITS;
    int first = cover(Math.max(1, exponent) / DIGIT_BITS, 3);
    long sign = (bits >> 63) | 1;
    long upper = mantissa >>> (DIGIT_BITS - shift);
    digits[first] += sign * ((mantissa << shift) & DIGIT);
    digits[first + 1] += sign * (upper & DIGIT);
    digits[first + 2] += sign * (upper >>> DIGIT_BITS);
    if (++uncarried == MOST_UNCARRIED) {
      carry();
    }
  }

  void merge(ExactSum other) {
    if (other.digits.length > 0) {
      int first = cover(other.lowest, other.digits.length);
      for (int i = 0; i < other.digits.length; i++) {
        digits[first + i] += other.digits[i];
      }
      uncarried += other.uncarried + 1;
      if (uncarried >= MOST_UNCARRIED) {
        carry();
      }
    }
  }

  double dividedBy(long count) {
    BigInteger total = BigInteger.ZERO;
    for (int i = digits.length - 1; i >= 0; i--) {
      total = total.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(digits[i]));
    }
    // The sum may be too large for a double, so its leading bits are divided and then scaled.
    int dropped = total.bitLength() - Long.SIZE;
    return Math.scalb(
        total.shiftRight(dropped).doubleValue() / count, dropped + lowest * DIGIT_BITS - BIAS);
  }

  /**
   * Grows the array to hold {@code count} digits from position {@code from}, and returns the index
   * of that position in the array.
   */
  private int cover(int from, int count) {
    if (from < lowest || from + count > lowest + digits.length) {
      int start = digits.length == 0 ? from : Math.min(from, lowest);
      long[] wider = new long[Math.max(from + count, lowest + digits.length) - start];
      System.arraycopy(digits, 0, wider, Math.max(0, lowest - start), digits.length);
      digits = wider;
      lowest = start;
    }
    return from - lowest;
  }

  private void carry() {
    cover(lowest, digits.length + 1);
    for (int i = 0; i < digits.length - 1; i++) {
      digits[i + 1] += digits[i] >> DIGIT_BITS;
      digits[i] &= DIGIT;
    }
    uncarried = 1;
  }
}
