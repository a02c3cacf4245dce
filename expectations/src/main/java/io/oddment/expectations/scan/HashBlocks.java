package io.oddment.expectations.scan;

import io.oddment.core.stats.Hashes;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import scala.Tuple2;

/** Deals one column's hashes into parts, such that equal ones always land in the same part. */
final class HashBlocks {
  private static final int REMEMBERED = 1024;

  private final LongStream.Builder[] parts;
  // Third and later copies tell nothing more. These catch most in a column of few values.
  private final long[] recent = new long[REMEMBERED];
  private final int[] copies = new int[REMEMBERED];

  HashBlocks(int partCount) {
    this.parts =
        Stream.generate(LongStream::builder).limit(partCount).toArray(LongStream.Builder[]::new);
  }

  void add(long hash) {
    long mixed = Hashes.mix(hash);
    int slot = (int) mixed & (REMEMBERED - 1);
    copies[slot] = recent[slot] == hash ? copies[slot] + 1 : 1;
    recent[slot] = hash;
    if (copies[slot] <= 2) {
      parts[(int) (((mixed >>> Integer.SIZE) * parts.length) >>> Integer.SIZE)].add(hash);
    }
  }

  /** The parts that are not empty, numbered from the given one. */
  Stream<Tuple2<Integer, long[]>> finish(int firstNumber) {
    return IntStream.range(0, parts.length)
        .mapToObj(part -> new Tuple2<>(firstNumber + part, atMostTwice(parts[part].build())))
        .filter(block -> block._2().length > 0);
  }

  /** Sorted, and without third and later copies. */
  static long[] atMostTwice(LongStream hashes) {
    long[] sorted = hashes.toArray();
    Arrays.sort(sorted);
    int kept = 0;
    for (long hash : sorted) {
      if (kept < 2 || sorted[kept - 2] != hash) {
        sorted[kept++] = hash;
      }
    }
    return Arrays.copyOf(sorted, kept);
  }
}
