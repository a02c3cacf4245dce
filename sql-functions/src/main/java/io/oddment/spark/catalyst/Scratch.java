package io.oddment.spark.catalyst;

import java.io.File;

/** Temporary folders that Spark removes when the JVM exits. */
public final class Scratch {
  private Scratch() {}

  public static File folder() {
    return org.apache.spark.util.Utils.createTempDir(
        System.getProperty("java.io.tmpdir"), "oddment");
  }
}
