package io.oddment.ingest.csv.sample;

import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.layout.Layout;
import io.oddment.ingest.text.MissingMarkers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * Looks past the sample for the values of columns that had none in it. It only cuts lines into
 * fields, which costs far less than a larger sample does.
 */
record Lookahead(MissingMarkers missing, Configuration configuration) {
  /** About as many values as an ordinary sample gives a column. */
  private static final int ENOUGH = 20_000;

  /** A large file is tried at so many places, from its start to its end. */
  private static final int PLACES = 16;

  /** Holds some whole rows even of a wide table. */
  private static final int LEAST_BYTES = 16 << 10;

  /** Adds what it finds to the columns' texts. The files share {@link Sample#LARGEST} bytes. */
  void fill(List<SampledColumn> columns, List<Sample> samples) {
    List<CsvFile> files =
        samples.stream()
            .filter(sample -> !sample.complete())
            .map(Sample::file)
            .filter(file -> !wantedIn(file, columns).isEmpty())
            .toList();
    for (CsvFile file : files) {
      try {
        search(file, Math.max(LEAST_BYTES, Sample.LARGEST / files.size()), wantedIn(file, columns));
      } catch (IOException e) {
        throw CsvFile.unreadable(file.path(), e);
      }
    }
  }

  private static List<SampledColumn> wantedIn(CsvFile file, List<SampledColumn> columns) {
    return columns.stream()
        .filter(
            column ->
                column.texts().size() < ENOUGH && file.layout().positionOf(column.name()) >= 0)
        .toList();
  }

  private void search(CsvFile file, int bytes, List<SampledColumn> columns) throws IOException {
    if (columns.isEmpty()) {
      return;
    }
    Path path = new Path(file.path());
    if (file.length() <= bytes || !file.canSplit()) {
      try (InputStream in = file.compression().open(path, configuration)) {
        byte[] head = in.readNBytes(bytes);
        collect(file, head, true, in.read() < 0, columns);
      }
      return;
    }
    int places = Math.min(PLACES, bytes / LEAST_BYTES);
    byte[] window = new byte[bytes / places];
    try (FSDataInputStream in = path.getFileSystem(configuration).open(path)) {
      for (int place = 1; place <= places; place++) {
        in.readFully(file.length() * place / places - window.length, window);
        collect(file, window, false, place == places, columns);
      }
    }
  }

  /** Takes whether the bytes start and end where the file does, and so not inside a line. */
  private void collect(
      CsvFile file, byte[] bytes, boolean starts, boolean ends, List<SampledColumn> columns)
      throws IOException {
    Layout layout = file.layout();
    int[] positions =
        columns.stream().mapToInt(column -> layout.positionOf(column.name())).toArray();
    try (Records records =
        new Records(
            file.path(),
            new ByteArrayInputStream(bytes),
            file.charset(),
            file.dialect(),
            starts ? file.skip() : 1)) {
      Records.Line line = records.next();
      while (line != null) {
        Records.Line next = records.next();
        if ((next != null || ends)
            && (starts ? layout.isRow(line) : layout.isData(line))
            && fitsWidth(line, layout)) {
          for (int i = 0; i < positions.length; i++) {
            add(line.field(positions[i]), columns.get(i));
          }
        }
        line = next;
      }
    }
  }

  private static boolean fitsWidth(Records.Line line, Layout layout) {
    int width = layout.names().size();
    return line.extent() <= width && (line.fields().length >= width || layout.ragged());
  }

  private void add(String text, SampledColumn column) {
    if (column.texts().size() < ENOUGH && !missing.marks(text)) {
      column.texts().add(text);
    }
  }
}
