package io.oddment.functions.profile;

import io.oddment.core.profile.TableProfile;
import io.oddment.core.profile.WatchedColumn;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;

/** Feeds a profile with the values that {@link WatchedColumns#values} selects. */
public final class RowReader {
  private final WatchedColumn.Kind[] kinds;

  /** Where each column's identity is, if its value does not serve; else 0. */
  private final int[] identities;

  private final int first;
  private byte[] text = new byte[256];

  /**
   * Says how the values are laid out.
   *
   * @param identified the positions, among the columns, of those that come with an identity
   */
  public record Layout(List<WatchedColumn> columns, List<Integer> identified)
      implements Serializable {}

  /** Takes the position of the first value in a row. */
  public RowReader(Layout layout, int first) {
    this.kinds =
        layout.columns().stream().map(WatchedColumn::kind).toArray(WatchedColumn.Kind[]::new);
    this.identities = new int[kinds.length];
    this.first = first;
    for (int i = 0; i < layout.identified().size(); i++) {
      identities[layout.identified().get(i)] = first + kinds.length + i;
    }
  }

  public void read(InternalRow row, TableProfile profile) {
    for (int column = 0; column < kinds.length; column++) {
      int position = first + column;
      if (row.isNullAt(position)) {
        continue;
      }
      if (kinds[column] == WatchedColumn.Kind.TEXT) {
        UTF8String value = row.getUTF8String(position);
        text = value.numBytes() > text.length ? new byte[2 * value.numBytes()] : text;
        value.writeToMemory(text, Platform.BYTE_ARRAY_OFFSET);
        profile.add(column, text, value.numBytes());
      } else if (identities[column] > 0) {
        profile.add(column, row.getDouble(position), row.getLong(identities[column]));
      } else if (kinds[column] == WatchedColumn.Kind.WHOLE) {
        profile.add(column, (double) row.getLong(position), row.getLong(position));
      } else {
        profile.add(column, row.getDouble(position));
      }
    }
  }
}
