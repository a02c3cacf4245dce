package io.oddment.benchmarks.faults;

/** A column other than the time. Its index is its place among the cells of a {@link Line}. */
record Column(int index, String name, Type type) {
  enum Type {
    NUMBER,
    TEXT
  }
}
