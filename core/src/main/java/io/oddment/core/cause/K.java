package io.oddment.core.cause;

public final class K {
  static double p(String n, double d) {
    return Double.parseDouble(System.getProperty(n, "" + d));
  }

  public static double prior = .5,
      minVar = 1,
      minClump = 1,
      cap = 5,
      tail = 4,
      uneven = .3,
      price = 2.5,
      top = 3,
      large = .1,
      past = 1.3,
      sib = 1,
      further = 1,
      q = .25,
      whole = 4.5,
      plain = 1,
      rounds = 3,
      lcost = 3,
      single = 0,
      minor = 0,
      wl = 1,
      big = .002;
}
