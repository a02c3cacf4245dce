package io.oddment.datasource.log;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk under the scheme {@code copying:}. Like S3, it has a conditional create. */
public class CopyingFileSystem extends RawLocalFileSystem {
  private static final String CONDITIONAL = "fs.option.create.conditional.overwrite";

  @Override
  public URI getUri() {
    return URI.create("copying:///");
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return capability.equals(CONDITIONAL);
  }

  @Override
  public FSDataOutputStreamBuilder<?, ?> createFile(Path path) {
    return new Creation(this, path);
  }

  @Override
  public boolean rename(Path from, Path to) {
    throw new UnsupportedOperationException("A rename is not atomic on this store.");
  }

  FSDataOutputStream createIfAbsent(Path path) throws IOException {
    return create(path, false);
  }

  private static final class Creation
      extends FSDataOutputStreamBuilder<FSDataOutputStream, Creation> {
    Creation(CopyingFileSystem files, Path path) {
      super(files, path);
    }

    @Override
    public Creation getThisBuilder() {
      return this;
    }

    @Override
    public FSDataOutputStream build() throws IOException {
      return getMandatoryKeys().contains(CONDITIONAL)
          ? ((CopyingFileSystem) getFS()).createIfAbsent(getPath())
          : getFS().create(getPath(), true);
    }
  }
}
