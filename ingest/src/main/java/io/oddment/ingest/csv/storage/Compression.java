package io.oddment.ingest.csv.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.oddment.spark.function.QueryException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.jspecify.annotations.Nullable;

/** How a file is packed, told from its first bytes and not from its name. */
public enum Compression {
  NONE("", ""),
  GZIP("\u001f\u008b", CompressorStreamFactory.GZIP),
  BZIP2("BZh[1-9]1AY", CompressorStreamFactory.BZIP2),
  XZ("\u00fd7zXZ", CompressorStreamFactory.XZ),
  ZSTD("\\(\u00b5/\u00fd", CompressorStreamFactory.ZSTANDARD),
  ZIP("PK\u0003\u0004", ""),
  /** Hadoop's own framings have no signature, only an extension. */
  HADOOP("", "");

  private final Pattern signature;
  private final String format;

  Compression(String signature, String format) {
    this.signature = Pattern.compile(signature);
    this.format = format;
  }

  public static Compression of(Path file, Configuration configuration) throws IOException {
    try (InputStream in = file.getFileSystem(configuration).open(file)) {
      String start = new String(in.readNBytes(8), ISO_8859_1);
      if (start.startsWith("PAR1") || start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
        throw new QueryException(
            file
                + " is "
                + (start.startsWith("PAR1")
                    ? "Parquet, not CSV. Read it with USING parquet."
                    : "an Excel workbook. Save the sheet as CSV."));
      }
      return Stream.of(GZIP, BZIP2, XZ, ZSTD, ZIP)
          .filter(each -> each.signature.matcher(start).lookingAt())
          .findFirst()
          .orElse(file.getName().matches(".*\\.(snappy|lz4|deflate)") ? HADOOP : NONE);
    }
  }

  /** Whether Spark, which goes by the extension, would unpack the file rightly. */
  public boolean matchesName(Path file) {
    String name = file.getName();
    return switch (this) {
      case NONE -> !name.matches("(?i).*\\.(gz|gzip|bz2|zst|zstd)");
      case GZIP -> name.endsWith(".gz");
      case BZIP2 -> name.endsWith(".bz2");
      default -> this == HADOOP;
    };
  }

  public InputStream open(Path file, Configuration configuration) throws IOException {
    InputStream raw =
        new BufferedInputStream(file.getFileSystem(configuration).open(file), 1 << 16);
    try {
      CompressionCodec codec =
          this == HADOOP ? new CompressionCodecFactory(configuration).getCodec(file) : null;
      return this == ZIP
          ? new OnlyEntry(raw, file)
          : codec != null
              ? codec.createInputStream(raw)
              : format.isEmpty()
                  ? raw
                  : new CompressorStreamFactory().createCompressorInputStream(format, raw, true);
    } catch (CompressorException e) {
      raw.close();
      throw new IOException(e.getMessage(), e);
    }
  }

  /** The one file in an archive. A second is an error, since its rows would be lost. */
  private static final class OnlyEntry extends ZipInputStream {
    private final Path file;
    private boolean skipping;

    OnlyEntry(InputStream raw, Path file) throws IOException {
      super(raw, ISO_8859_1);
      this.file = file;
      String name = nextFile();
      if (name == null
          || name.endsWith(".xml")
          || name.endsWith(".rels")
          || name.equals("mimetype")) {
        throw new QueryException(
            file + " is a workbook or an archive without a CSV file. Save the sheet as CSV.");
      }
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      if (count < 0 && !skipping && nextFile() != null) {
        throw new QueryException(
            file + " holds more than one file. Unpack it, and read the folder.");
      }
      return count;
    }

    private @Nullable String nextFile() throws IOException {
      skipping = true;
      ZipEntry entry = getNextEntry();
      while (entry != null && (entry.isDirectory() || entry.getName().startsWith("__MACOSX/"))) {
        entry = getNextEntry();
      }
      skipping = false;
      return entry == null ? null : entry.getName();
    }
  }
}
