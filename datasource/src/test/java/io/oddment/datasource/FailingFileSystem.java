package io.oddment.datasource;

import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** The local disk under the scheme {@code failing:}, with faults that a test turns on. */
public final class FailingFileSystem extends RawLocalFileSystem {
  enum Fault {
    NONE,
    /** After some changes every further one fails, so nothing is cleaned up: a killed process. */
    DEATH,
    FULL_DISK,
    COMMIT_FAILS,
    /** Once, the store answers as if another writer had just taken the entry's name. */
    NAME_TAKEN,
    /** The commit lands, but the answer is lost. */
    COMMIT_UNANSWERED
  }

  static final AtomicInteger CHANGES_LEFT = new AtomicInteger();
  static volatile Fault fault = Fault.NONE;

  /** Runs once, just before the next commit. */
  static final AtomicReference<Runnable> BEFORE_COMMIT = new AtomicReference<>();

  @Override
  public URI getUri() {
    return URI.create("failing:///");
  }

  @Override
  public String getScheme() {
    return "failing";
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path file, boolean append, FsPermission permission) throws IOException {
    change();
    return new FilterOutputStream(new FileOutputStream(pathToFile(file), append)) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length / 2);
        change();
        if (fault == Fault.FULL_DISK && file.getName().endsWith(".parquet")) {
          throw new IOException("No space left on device");
        }
        out.write(bytes, offset + length / 2, length - length / 2);
      }
    };
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Optional.ofNullable(BEFORE_COMMIT.getAndSet(null)).ifPresent(Runnable::run);
    change();
    if (fault == Fault.COMMIT_FAILS) {
      throw new IOException("Connection refused");
    }
    if (fault == Fault.NAME_TAKEN) {
      fault = Fault.NONE;
      throw new org.apache.hadoop.fs.FileAlreadyExistsException(to.toString());
    }
    boolean renamed = !exists(to) && super.rename(from, to);
    if (fault == Fault.COMMIT_UNANSWERED) {
      throw new IOException("Connection reset");
    }
    return renamed;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    change();
    return super.delete(path, recursive);
  }

  private static void change() throws IOException {
    if (fault == Fault.DEATH && CHANGES_LEFT.getAndDecrement() <= 0) {
      throw new IOException("The process is dead");
    }
  }
}
