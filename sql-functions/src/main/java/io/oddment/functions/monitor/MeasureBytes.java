package io.oddment.functions.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Measures;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Observed;
import io.oddment.core.stats.Hashes;
import io.oddment.spark.function.QueryException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some of a period's measures, packed to cross a shuffle. */
public final class MeasureBytes {
  /** Stands in a metric's place, and is followed by the name of the next measures' column. */
  private static final int COLUMN = 0xff;

  private static final int HAS_DETAIL = 0x80;
  private static final int NO_TEXT = -1;

  private ByteBuffer buffer = ByteBuffer.allocate(256);
  private byte @Nullable [] column;

  public static byte[] of(Observed observed) {
    MeasureBytes packed = new MeasureBytes();
    packed.addAll(null, observed.table());
    observed.columns().forEach((name, measures) -> packed.addAll(name.getBytes(UTF_8), measures));
    return packed.toBytes();
  }

  /** Takes the column and the detail as UTF-8. */
  void add(byte @Nullable [] ofColumn, Metric metric, byte @Nullable [] detail, double value) {
    if (!Arrays.equals(column, ofColumn)) {
      column = ofColumn;
      room(1).put((byte) COLUMN);
      putText(ofColumn);
    }
    room(1 + Double.BYTES)
        .put((byte) (metric.position() | (detail == null ? 0 : HAS_DETAIL)))
        .putDouble(value);
    if (detail != null) {
      putText(detail);
    }
  }

  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /**
   * Adds packed measures to those of their period.
   *
   * @param spelling gives the name by which a column is known
   */
  public static void read(byte[] bytes, Observed into, UnaryOperator<String> spelling) {
    Measures measures = into.table();
    for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
      int tag = Byte.toUnsignedInt(in.get());
      if (tag == COLUMN) {
        String name = getText(in);
        measures = into.column(name == null ? null : spelling.apply(name));
        continue;
      }
      Metric metric = Metric.ALL.get(tag & ~HAS_DETAIL);
      double value = in.getDouble();
      String detail = (tag & HAS_DETAIL) == 0 ? null : getText(in);
      double other = measures.get(metric, detail);
      if (!Double.isNaN(other) && other != value) {
        throw new QueryException(
            "table_anomaly: the history has two values of "
                + new Measurement(null, metric, detail, value).label()
                + " for one period. Give the group_by that it was made with, and store reruns with"
                + " REPLACE WHERE.");
      }
      measures.put(metric, detail, value);
    }
  }

  /** Divides the columns among some bands, by name. Every band gets the table's own measures. */
  static List<byte[]> split(byte[] bytes, int bands) {
    if (bands == 1) {
      return List.of(bytes);
    }
    List<MeasureBytes> parts = Stream.generate(MeasureBytes::new).limit(bands).toList();
    List<MeasureBytes> receiving = parts;
    byte[] column = null;
    for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
      int tag = Byte.toUnsignedInt(in.get());
      if (tag == COLUMN) {
        column = getBytes(in);
        receiving =
            column == null ? parts : List.of(parts.get(bandOf(new String(column, UTF_8), bands)));
        continue;
      }
      double value = in.getDouble();
      byte[] detail = (tag & HAS_DETAIL) == 0 ? null : getBytes(in);
      for (MeasureBytes part : receiving) {
        part.add(column, Metric.ALL.get(tag & ~HAS_DETAIL), detail, value);
      }
    }
    return parts.stream().map(MeasureBytes::toBytes).toList();
  }

  /** Names that differ only in case share a band. */
  private static int bandOf(String column, int bands) {
    int hash =
        column
            .codePoints()
            .reduce(
                0,
                (sum, letter) -> 31 * sum + Character.toLowerCase(Character.toUpperCase(letter)));
    return Math.floorMod(Hashes.mix(hash), bands);
  }

  private void addAll(byte @Nullable [] ofColumn, Measures measures) {
    measures.forEach(
        (metric, detail, value) ->
            add(ofColumn, metric, detail == null ? null : detail.getBytes(UTF_8), value));
  }

  private void putText(byte @Nullable [] text) {
    room(Integer.BYTES).putInt(text == null ? NO_TEXT : text.length);
    if (text != null) {
      room(text.length).put(text);
    }
  }

  private static @Nullable String getText(ByteBuffer in) {
    byte[] text = getBytes(in);
    return text == null ? null : new String(text, UTF_8);
  }

  private static byte @Nullable [] getBytes(ByteBuffer in) {
    int length = in.getInt();
    if (length == NO_TEXT) {
      return null;
    }
    byte[] text = new byte[length];
    in.get(text);
    return text;
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
    }
    return buffer;
  }
}
