package io.oddment.datasource.log;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;

/**
 * The scheme {@code careless:}, which offers a conditional create and then ignores the condition.
 */
public final class CarelessFileSystem extends CopyingFileSystem {
  @Override
  public URI getUri() {
    return URI.create("careless:///");
  }

  @Override
  FSDataOutputStream createIfAbsent(Path path) throws IOException {
    // As on S3, the file appears whole when it is closed.
    return new FSDataOutputStream(
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            java.nio.file.Path file = pathToFile(path).toPath();
            java.nio.file.Path part =
                Files.createDirectories(file.getParent()).resolve("." + UUID.randomUUID());
            Files.move(Files.write(part, toByteArray()), file, StandardCopyOption.ATOMIC_MOVE);
          }
        },
        null);
  }
}
