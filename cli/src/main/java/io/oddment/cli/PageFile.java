package io.oddment.cli;

import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file that a command writes its page to. */
record PageFile(Path file) {
  /** Fails at once, and not after the work, if it cannot be written. */
  PageFile {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
      throw new QueryException("Cannot write " + file + ". Name a file in a folder that exists.");
    }
  }

  void write(String page, PrintWriter err) throws IOException {
    Files.writeString(file, page);
    err.println("Wrote " + file);
  }
}
