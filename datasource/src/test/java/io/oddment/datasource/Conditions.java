package io.oddment.datasource;

import io.oddment.spark.TestSpark;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Random conditions on the rows of {@link StatementsModelTest}, for a table that is aliased {@code
 * t}.
 */
final class Conditions {
  private static final List<String> COMPARISONS = List.of("=", "<>", "<", "<=", ">", ">=", "<=>");
  private static final List<String> JOIN_HINTS =
      List.of("BROADCAST", "MERGE", "SHUFFLE_HASH", "SHUFFLE_REPLICATE_NL");

  /** In a condition, it stands for the name of the table that is being changed. */
  static final String SELF = "$self";

  private final Random random;
  private final boolean withSubqueries;

  /** The table {@code picks} has the columns {@code k} and {@code amount}, both with NULLs. */
  Conditions(Random random, boolean withSubqueries) {
    this.random = random;
    this.withSubqueries = withSubqueries;
  }

  String next(int lastId) {
    String first = random.nextInt(4) == 0 ? "NOT (" + part(lastId) + ")" : part(lastId);
    return switch (random.nextInt(4)) {
      case 0 -> "(" + first + ") OR (" + part(lastId) + " AND " + simple(lastId) + ")";
      case 1 -> first;
      default -> "(" + first + ") AND (" + part(lastId) + ")";
    };
  }

  private String part(int lastId) {
    return withSubqueries && random.nextBoolean() ? subquery(lastId) : simple(lastId);
  }

  private String simple(int lastId) {
    int id = random.nextInt(lastId + 1);
    String is = " " + oneOf(COMPARISONS) + " ";
    List<String> kinds =
        new ArrayList<>(
            List.of(
                column("id") + is + id,
                column("id") + " BETWEEN " + id + " AND " + (id + random.nextInt(30)),
                column("id") + " % " + (2 + random.nextInt(4)) + " = 0",
                column("is_anomaly"),
                column(oneOf(List.of("is_anomaly", "k", "place", "x"))) + " IS NULL",
                column("k") + " IN (1, 3" + oneOf(List.of(")", ", NULL)")),
                column("ts") + is + "timestamp_micros(" + StatementsModelTest.microsOf(id) + ")",
                column("day") + is + "date_add(DATE'1582-09-20', " + id + ")",
                column("x") + is + oneOf(List.of("0", "double('NaN')", id + " - 20")),
                column("price") + is + id / 4.0,
                column("code") + is + "'c" + id % 3 + "'",
                column("place") + "." + column("floor") + is + id % 4,
                column("place") + "." + column("room") + " LIKE '%" + id % 10 + "'",
                "is_even(" + column(oneOf(List.of("id", "k"))) + ")"));
    if (TestSpark.isSpark4()) {
      // The arguments are crossed, since the function's parameters are named like the columns.
      kinds.add("is_above(" + column("k") + " * 9, " + column("id") + ")");
      kinds.add("is_above(twice(" + column("id") + "), " + id + ")");
    }
    return oneOf(kinds);
  }

  private String subquery(int lastId) {
    String select = "SELECT /*+ " + oneOf(JOIN_HINTS) + "(p) */ ";
    String not = oneOf(List.of("", "NOT "));
    String id = "t." + column("id");
    String k = "t." + column("k");
    List<String> kinds =
        new ArrayList<>(
            List.of(
                id + " " + not + "IN (" + select + "amount FROM picks p WHERE amount > 0)",
                k + " " + not + "IN (" + select + "p.k FROM picks p WHERE amount % 9 = 4)",
                id + " " + not + "IN (" + select + "amount FROM picks p WHERE p.k = " + k + ")",
                not + "EXISTS (" + select + "1 FROM picks p WHERE amount = " + id + ")",
                not + "EXISTS (" + select + "1 FROM picks p WHERE amount > " + id + " * 3)",
                id + " < (SELECT avg(amount) / 4 FROM picks)",
                id + " % 9 = (SELECT count(*) FROM picks p WHERE p.k = " + k + ") % 9",
                id + " IN (SELECT min(id) FROM " + SELF + " GROUP BY k)",
                "EXISTS (SELECT 1 FROM "
                    + SELF
                    + " p WHERE p.id = "
                    + id
                    + " + 7 AND p.is_anomaly)",
                id
                    + " IN (WITH w AS (SELECT id * 5 n FROM range("
                    + lastId
                    + ")) SELECT n FROM w)"));
    if (TestSpark.isSpark4()) {
      kinds.add("times_picked(" + id + ") > 0");
    }
    return oneOf(kinds);
  }

  private String column(String name) {
    return random.nextInt(3) == 0 ? name.toUpperCase(Locale.ROOT) : name;
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
