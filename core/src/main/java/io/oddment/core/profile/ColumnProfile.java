package io.oddment.core.profile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The values of one column that are not NULL. */
public final class ColumnProfile implements Serializable {
  private static final long serialVersionUID = 1;

  private final @Nullable NumberProfile numbers;
  private final @Nullable TextProfile texts;
  private final @Nullable ValueCounts values;
  private long count;
  private long sumOfHashes;
  private long firstHash;
  private boolean varies;

  /** {@code keys} is the most distinct values to count exactly, for a kind that can be a key. */
  ColumnProfile(WatchedColumn.Kind kind, int keys) {
    boolean isText = kind == WatchedColumn.Kind.TEXT;
    this.numbers = isText ? null : new NumberProfile(kind);
    this.texts = isText ? new TextProfile() : null;
    this.values =
        kind.hasValueCounts() ? new ValueCounts(kind.canBeKey() ? new Repeats(keys) : null) : null;
  }

  /** Returns the value's hash. */
  long add(double value, long identity) {
    requireNonNull(numbers).add(value);
    return count(Hashes.mix(identity + 1));
  }

  /** Returns the text's hash. */
  long add(byte[] text, int length) {
    return count(requireNonNull(texts).add(text, length));
  }

  void merge(ColumnProfile other) {
    if (numbers != null) {
      numbers.merge(requireNonNull(other.numbers));
    }
    if (texts != null) {
      texts.merge(requireNonNull(other.texts));
    }
    if (values != null) {
      values.merge(requireNonNull(other.values));
    }
    firstHash = count == 0 ? other.firstHash : firstHash;
    varies |= other.varies || (other.count > 0 && other.firstHash != firstHash);
    count += other.count;
    sumOfHashes += other.sumOfHashes;
  }

  /** How far its values lie from those of another column. */
  public Distance distanceTo(ColumnProfile other) {
    if (count == 0 || other.count == 0) {
      return Distance.UNKNOWN;
    } else if (texts != null && other.texts != null) {
      return requireNonNullElse(
          texts.distanceTo(other.texts),
          requireNonNull(values).distanceTo(requireNonNull(other.values)));
    }
    return numbers != null && other.numbers != null
        ? numbers.distanceTo(other.numbers)
        : Distance.UNKNOWN;
  }

  /**
   * The distance to use when comparing metrics such as the mean. For numbers it is {@link
   * #distanceTo}. For text it has the size 1, and the evidence that the mean lengths differ.
   */
  public Distance distanceOfLevelsTo(ColumnProfile other) {
    return texts != null && other.texts != null && count > 0 && other.count > 0
        ? new Distance(1, texts.lengthsDifferBy(other.texts))
        : distanceTo(other);
  }

  long count() {
    return count;
  }

  /** Whether the column has at least two different values. */
  boolean varies() {
    return varies;
  }

  /** Equal for the same values in any order. */
  long fingerprint() {
    return Hashes.mix(sumOfHashes);
  }

  /** The bytes taken by the hashes that are kept to count distinct values. */
  long keyBytes() {
    return values == null ? 0 : values.bytes();
  }

  void measure(Measures out) {
    if (count == 0) {
      return;
    }
    if (numbers != null) {
      numbers.measure(out);
    }
    if (texts != null) {
      texts.measure(out);
    }
    if (values != null) {
      values.measure(out);
    }
  }

  private long count(long hash) {
    firstHash = count++ == 0 ? hash : firstHash;
    varies |= hash != firstHash;
    sumOfHashes += hash;
    if (values != null) {
      values.add(hash);
    }
    return hash;
  }
}
