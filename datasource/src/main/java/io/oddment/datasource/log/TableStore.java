package io.oddment.datasource.log;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;

/** The folder of a table. Every difference between file systems is behind these few operations. */
public final class TableStore {
  private final FileSystem files;
  private final Path location;

  public TableStore(String path, Configuration configuration) {
    Path given = new Path(path);
    try {
      FileSystem system = given.getFileSystem(configuration);
      // A checksum file beside a log entry could not be published atomically with it.
      this.files = system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
      this.location = files.makeQualified(given);
    } catch (IOException e) {
      throw TableErrors.storage(given, e);
    }
  }

  public Path location() {
    return location;
  }

  Path logFolder() {
    return new Path(location, "_anomaly_log");
  }

  Path leasesFolder() {
    return new Path(logFolder(), "writers");
  }

  Path dataFolder() {
    return new Path(location, "data");
  }

  public Path dataFolder(String writeId) {
    return new Path(dataFolder(), writeId);
  }

  FileSystem files() {
    return files;
  }

  /** Fails if the folder holds anything that this format did not put there. */
  public void requireOwnOrEmpty() {
    try {
      // Listed first: a writer makes the log folder before anything else.
      if (!list(location).isEmpty() && !files.exists(logFolder())) {
        throw TableErrors.foreignFolder(location);
      }
    } catch (IOException e) {
      throw TableErrors.storage(location, e);
    }
  }

  /** The contents of a folder; nothing if it does not exist. */
  List<FileStatus> list(Path folder) throws IOException {
    try {
      return List.of(files.listStatus(folder));
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  /** The names in a folder. On a local disk this saves a look at each file. */
  List<String> names(Path folder) throws IOException {
    String[] names = isLocal() ? local(folder).toFile().list() : null;
    return names != null
        ? List.of(names)
        : list(folder).stream().map(file -> file.getPath().getName()).toList();
  }

  void makeFolder(Path folder) throws IOException {
    if (isLocal()) {
      Files.createDirectories(local(folder));
    } else {
      files.mkdirs(folder);
    }
  }

  /**
   * Whether the store commits by a conditional create, as S3 does, and not by moving the staged
   * file. Revoking the lease cannot stop such a commit once it has begun.
   */
  boolean commitsByCopy() throws IOException {
    return !isLocal() && files.hasPathCapability(location, ConditionalCreate.OPTION);
  }

  byte[] read(Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return in.readAllBytes();
    }
  }

  void write(Path file, byte[] content) throws IOException {
    if (isLocal()) {
      // Without its native library, Hadoop starts a chmod process for each file and folder.
      Files.createDirectories(local(file.getParent()));
      Files.write(local(file), content, CREATE, TRUNCATE_EXISTING, WRITE, SYNC);
      return;
    }
    try (FSDataOutputStream out = files.create(file, true)) {
      out.write(content);
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    }
  }

  void delete(Path path) throws IOException {
    if (!files.delete(path, true) && files.exists(path)) {
      throw new IOException("could not delete " + path);
    }
  }

  private boolean isLocal() {
    return location.toUri().getScheme().equals("file");
  }

  private static java.nio.file.Path local(Path path) {
    return Paths.get(path.toUri().getPath());
  }

  /** Moves a finished file to its name in one step. False if the name is taken. */
  boolean publish(Path staged, Path target) throws IOException {
    if (isLocal()) {
      // A local rename would replace the target; a link refuses to.
      try {
        Files.createLink(local(target), local(staged));
      } catch (FileAlreadyExistsException taken) {
        return false;
      }
      delete(staged);
      return true;
    }
    if (commitsByCopy()) {
      return new ConditionalCreate(this, staged).publishAs(target);
    }
    try {
      if (!files.exists(target) && files.rename(staged, target)) {
        return true;
      }
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException taken) {
      // Hadoop's specification has this, where HDFS returns false.
      return false;
    }
    if (!files.exists(target)) {
      throw new IOException("could not rename " + staged + " to " + target);
    }
    return false;
  }
}
