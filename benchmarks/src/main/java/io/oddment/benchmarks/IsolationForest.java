package io.oddment.benchmarks;

import static java.util.stream.Collectors.toCollection;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The isolation forest of Liu, Ting and Zhou (2008) with the paper's defaults, as a peer for {@code
 * kmeans_anomaly}. It is written here, and is not a published library.
 */
final class IsolationForest implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int TREES = 100;
  private static final int ROWS_PER_TREE = 256;

  /** A leaf has no children, and holds the expected length of a path that ends in it. */
  private record Node(int column, double value, @Nullable Node below, @Nullable Node above)
      implements Serializable {}

  private final List<Node> trees = new ArrayList<>();
  private final int rowsPerTree;

  private IsolationForest(List<double[]> sample, Random random) {
    rowsPerTree = Math.min(ROWS_PER_TREE, sample.size());
    for (int tree = 0; tree < TREES; tree++) {
      Collections.shuffle(sample, random);
      trees.add(grow(sample.subList(0, rowsPerTree), 0, random));
    }
  }

  /**
   * Fits a forest on some numeric columns of the reference, and returns a row's score as a column.
   */
  static Column fit(Dataset<Row> reference, List<String> columns) {
    Column values =
        functions.array(
            columns.stream()
                .map(name -> functions.col(name).cast("double"))
                .toArray(Column[]::new));
    List<double[]> sample =
        reference
            .orderBy(functions.rand(1))
            .limit(TREES * ROWS_PER_TREE)
            .select(values)
            .collectAsList()
            .stream()
            .map(row -> unbox(row.getList(0)))
            .collect(toCollection(ArrayList::new));
    IsolationForest forest = new IsolationForest(sample, new Random(1));
    UDF1<Row, Double> score = row -> forest.score(unbox(row.getList(0)));
    return functions.udf(score, DataTypes.DoubleType).apply(functions.struct(values));
  }

  private static double[] unbox(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private double score(double[] row) {
    double lengths = 0;
    for (Node tree : trees) {
      Node node = tree;
      while (node.below() != null && node.above() != null) {
        node = row[node.column()] < node.value() ? node.below() : node.above();
      }
      lengths += node.value();
    }
    return Math.pow(2, -lengths / TREES / averagePath(rowsPerTree));
  }

  private Node grow(List<double[]> rows, int depth, Random random) {
    int[] varying =
        rows.isEmpty() || 1 << depth >= rowsPerTree
            ? new int[0]
            : IntStream.range(0, rows.get(0).length)
                .filter(c -> rows.stream().anyMatch(row -> row[c] != rows.get(0)[c]))
                .toArray();
    if (varying.length == 0) {
      return new Node(0, depth + averagePath(rows.size()), null, null);
    }
    int column = varying[random.nextInt(varying.length)];
    DoubleSummaryStatistics range =
        rows.stream().mapToDouble(row -> row[column]).summaryStatistics();
    double split = random.nextDouble(range.getMin(), range.getMax());
    return new Node(
        column,
        split,
        grow(rows.stream().filter(row -> row[column] < split).toList(), depth + 1, random),
        grow(rows.stream().filter(row -> row[column] >= split).toList(), depth + 1, random));
  }

  /** The mean length of a failed search in a binary tree of this many rows. */
  private static double averagePath(int rows) {
    return rows <= 2
        ? Math.max(0, rows - 1)
        : 2 * (Math.log(rows - 1) + Gamma.GAMMA) - 2.0 * (rows - 1) / rows;
  }
}
