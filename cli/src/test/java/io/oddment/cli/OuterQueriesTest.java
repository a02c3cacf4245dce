package io.oddment.cli;

import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.function.Plugin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any query must give the same rows over a call as over the call's stored result. The queries are
 * drawn from a seed; {@code -Dqueries=N} draws more for each call, and {@code -Dseed=N} others.
 */
class OuterQueriesTest {
  private static final int QUERIES = Integer.getInteger("queries", 2);
  private static final long SEED = Long.getLong("seed", 0);

  /** X is the call, and A and B are two of its columns, of one type if there are such. */
  private static final List<String> SHAPES =
      List.of(
          "SELECT A, count(*) FROM X GROUP BY 1 UNION ALL SELECT B, count(*) FROM X GROUP BY 1",
          "SELECT A FROM X UNION SELECT B FROM X",
          "SELECT A FROM X EXCEPT ALL SELECT B FROM X",
          "SELECT count(*), count(x.A), count(y.B) FROM X x FULL JOIN X y ON x.A = y.B",
          "SELECT A, B FROM X WHERE A IN (SELECT B FROM X)",
          "SELECT B FROM X x WHERE NOT EXISTS (SELECT * FROM X y WHERE y.B = x.A)",
          "WITH c AS (SELECT * FROM X) SELECT (SELECT max(A) FROM c), (SELECT max(B) FROM c)",
          "WITH c AS (SELECT * FROM X) SELECT count(*), min(y.B) FROM c x JOIN c y ON x.A <=> y.A",
          "SELECT A, rank() OVER (PARTITION BY B ORDER BY A), count(*) OVER (ORDER BY B) FROM X",
          "SELECT A, B FROM X WHERE B IS NULL OR A IS NOT NULL ORDER BY 1, 2 LIMIT 9");

  /**
   * Spark drops the aliases of a call's columns under some of these, which leaves the plan node's
   * own columns to be told apart.
   */
  private static final List<String> WRAPPERS =
      List.of(
          "SELECT * FROM %s",
          "SELECT * FROM %s WHERE hash(A, B) IS NOT NULL DISTRIBUTE BY A",
          "SELECT * FROM %s WHERE length(string(C)) IN (SELECT id FROM range(100000))");

  @BeforeAll
  static void createInputs() {
    Calls.createInputs();
  }

  static List<String> calls() {
    return Calls.ALL;
  }

  @Test
  void everyFunctionHasACall() {
    assertThat(Calls.ALL.stream().map(Calls::functionOf).distinct())
        .containsExactlyInAnyOrderElementsOf(
            Plugin.all().stream()
                .flatMap(plugin -> plugin.tableFunctions().stream())
                .map(function -> function.signature().name())
                .toList());
  }

  @ParameterizedTest
  @MethodSource("calls")
  void aCallActsAsItsResult(String template) {
    String call = template.formatted("sample");
    Dataset<Row> result = sql("SELECT * FROM " + call);
    spark()
        .createDataFrame(result.collectAsList(), result.schema().asNullable())
        .createOrReplaceTempView("result");
    Random random = new Random(SEED + template.hashCode());
    int firstShape = random.nextInt(SHAPES.size());
    for (int i = 0; i < QUERIES; i++) {
      UnaryOperator<String> named = columnsFrom(result.schema(), random);
      String wrapper = named.apply(WRAPPERS.get(random.nextInt(WRAPPERS.size())));
      String query = named.apply(SHAPES.get((firstShape + i) % SHAPES.size()));
      boolean cached = random.nextInt(4) == 0;
      withSetting(
          "spark.sql.adaptive.enabled",
          Boolean.toString(i % 2 == 0),
          () ->
              assertThat(run(query, wrapper.formatted(call), cached))
                  .as("%s where X is %s, cached: %s", query, wrapper, cached)
                  .isEqualTo(run(query, wrapper.formatted("result"), false)));
    }
  }

  private static List<String> run(String query, String source, boolean cached) {
    view("X", source);
    if (cached) {
      sql("CACHE LAZY TABLE X");
    }
    try {
      return rows(query).stream().sorted().toList();
    } finally {
      spark().catalog().clearCache();
    }
  }

  private static UnaryOperator<String> columnsFrom(StructType schema, Random random) {
    List<StructField> fields = new ArrayList<>(List.of(schema.fields()));
    StructField first = fields.get(0);
    Collections.shuffle(fields, random);
    List<StructField> alike =
        fields.stream()
            .map(a -> fields.stream().filter(b -> b.dataType().equals(a.dataType())).toList())
            .filter(same -> same.size() > 1)
            .findFirst()
            .orElse(List.of(fields.get(0), fields.get(0)));
    Map<String, StructField> roles = Map.of("A", alike.get(0), "B", alike.get(1), "C", first);
    return text ->
        Pattern.compile("\\b[ABC]\\b")
            .matcher(text)
            .replaceAll(role -> "`" + roles.get(role.group()).name() + "`");
  }
}
