package io.oddment.spark;

import java.io.Closeable;
import org.slf4j.LoggerFactory;

/**
 * When a client such as PyHive disconnects, Spark's Thrift server closes the class loader that
 * holds the jars of {@code --jars}. Classes that were not yet loaded then never can be.
 */
final class ThriftStart {
  private ThriftStart() {}

  static boolean isFragile(String command, ClassLoader loader) {
    return command.contains("HiveThriftServer2") && loader instanceof Closeable;
  }

  static void warnIfFragile() {
    if (isFragile(System.getProperty("sun.java.command", ""), ThriftStart.class.getClassLoader())) {
      LoggerFactory.getLogger(ThriftStart.class)
          .warn(
              "Oddment's jar is not on this Thrift server's own class path, so a client that"
                  + " disconnects can break Oddment for everybody. Start the server with"
                  + " --driver-class-path and the jar, as well as --jars.");
    }
  }
}
