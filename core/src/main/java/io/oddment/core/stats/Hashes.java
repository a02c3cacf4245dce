package io.oddment.core.stats;

import org.jspecify.annotations.Nullable;

/** Hashes that are the same on every JVM. Stored models depend on {@link #of(String)}. */
public final class Hashes {
  private Hashes() {}

  /** The finaliser of SplitMix64, a bijection. */
  public static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Folds one more value into a running hash, which {@link #mix} should finish. */
  public static long fold(long hash, long value) {
    long product = (hash ^ value) * 0x9e3779b97f4a7c15L;
    return product ^ (product >>> 32);
  }

  /** 64-bit FNV-1a over the UTF-16 code units; 0 for null. */
  public static long of(@Nullable String text) {
    if (text == null) {
      return 0;
    }
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }
}
