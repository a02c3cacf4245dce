package io.oddment.ingest.csv.storage;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.OddmentException;
import io.oddment.spark.function.QueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The files that a path stands for. */
public final class DataFiles {
  private DataFiles() {}

  /** The file, or those in a folder or matching a pattern, by name. Hidden ones are left out. */
  public static List<FileStatus> list(String path, Configuration configuration) {
    try {
      Path given = new Path(path);
      FileSystem system = given.getFileSystem(configuration);
      List<FileStatus> files = new ArrayList<>();
      if (system.exists(given)) {
        collect(system, system.getFileStatus(given), files);
      } else {
        for (FileStatus match :
            requireNonNullElse(system.globStatus(given, DataFiles::isVisible), new FileStatus[0])) {
          collect(system, match, files);
        }
      }
      if (files.isEmpty()) {
        throw new QueryException(
            "There is no file at " + system.makeQualified(given) + ". Check the path.");
      }
      files.sort(Comparator.comparing(FileStatus::getPath));
      return files;
    } catch (OddmentException explained) {
      throw explained;
    } catch (IOException | IllegalArgumentException e) {
      throw new QueryException(
          path + " cannot be listed: " + e.getMessage() + ". Check the path.", e);
    }
  }

  private static void collect(FileSystem system, FileStatus entry, List<FileStatus> files)
      throws IOException {
    if (entry.isFile()) {
      files.add(entry);
      return;
    }
    for (FileStatus child : system.listStatus(entry.getPath(), DataFiles::isVisible)) {
      collect(system, child, files);
    }
  }

  private static boolean isVisible(Path path) {
    return !path.getName().startsWith(".") && !path.getName().startsWith("_");
  }
}
