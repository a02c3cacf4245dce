package io.oddment.functions.explain;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.core.OddmentException;
import io.oddment.core.cause.Cause;
import io.oddment.core.cause.Causes;
import io.oddment.core.cause.Measure;
import io.oddment.core.cause.Sums;
import io.oddment.core.cause.Tally;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.QueryException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;

/**
 * Tallies the {@link Cells} in the tasks, and finds each group's causes on the driver.
 *
 * @param picksDimensions true if the dimensions are only candidates
 */
record Explaining(Measure measure, List<Dimension> dimensions, boolean picksDimensions, int topN)
    implements Stage.FitFunction {
  /** Text with more values than this is not picked. Countries, shops and brands have fewer. */
  private static final int MOST_PICKED_TEXTS = 1000;

  /** The tally of some rows, and for each group's key a spelling of its values. */
  private static final class Part implements Serializable {
    private static final long serialVersionUID = 1;
    private final Tally tally;
    private final Map<String, String> groups = new HashMap<>();

    Part(Tally tally) {
      this.tally = tally;
    }

    /** Under a collation a group has several spellings. The least is the same in any order. */
    void spell(String key, String values) {
      groups.merge(key, values, (one, other) -> one.compareTo(other) <= 0 ? one : other);
    }

    Part merge(Part other) {
      other.groups.forEach(this::spell);
      reporting(() -> tally.merge(other.tally));
      return this;
    }
  }

  @Override
  public List<InternalRow> fit(JavaRDD<Fields> cells) {
    if (cells.getNumPartitions() == 0) {
      return List.of();
    }
    List<Dimension> banded = withBands(cells);
    Part whole =
        cells
            .mapPartitions(rows -> List.of(reporting(() -> tally(rows, banded))).iterator())
            .treeReduce(Part::merge);
    if (picksDimensions) {
      whole.tally.keepCategories();
    }
    Map<String, Dimension> byName = banded.stream().collect(toMap(Dimension::name, each -> each));
    Function<Cause.Condition, Dimension> dimensionOf =
        condition -> requireNonNull(byName.get(condition.dimension()));
    List<InternalRow> rows = new ArrayList<>();
    whole
        .tally
        .leavesByGroup()
        .forEach(
            (key, leaves) -> {
              byte[] group = HexFormat.of().parseHex(requireNonNull(whole.groups.get(key)));
              List<Cause> causes =
                  reporting(
                      () ->
                          Causes.find(
                              leaves,
                              measure,
                              topN,
                              condition -> dimensionOf.apply(condition).phrase(condition.value())));
              for (int i = 0; i < causes.size(); i++) {
                rows.add(rowOf(group, i + 1, causes.get(i), dimensionOf));
              }
            });
    return rows;
  }

  /** This extra pass reads Spark's shuffle of the sums, and not the tables again. */
  private List<Dimension> withBands(JavaRDD<Fields> cells) {
    if (picksDimensions
        || dimensions.stream().noneMatch(dimension -> dimension.kind().isOrdered())) {
      return dimensions;
    }
    Bands[] bands =
        cells
            .mapPartitions(rows -> Collections.singleton(sample(rows)).iterator())
            .treeReduce(
                (ours, theirs) -> {
                  for (int i = 0; i < ours.length; i++) {
                    ours[i].merge(theirs[i]);
                  }
                  return ours;
                });
    return IntStream.range(0, bands.length)
        .mapToObj(
            i ->
                dimensions
                    .get(i)
                    .withEdges(bands[i].edges(dimensions.get(i).kind(), dimensions.get(i).zone())))
        .toList();
  }

  private Bands[] sample(Iterator<Fields> rows) {
    Bands[] bands = Stream.generate(Bands::new).limit(dimensions.size()).toArray(Bands[]::new);
    while (rows.hasNext()) {
      Fields row = rows.next();
      for (int i = 0; i < bands.length; i++) {
        if (dimensions.get(i).kind().isOrdered()) {
          bands[i].add(row.text(Cells.FIRST_DIMENSION + i), row.number(Cells.FIRST_SUM));
        }
      }
    }
    return bands;
  }

  private Part tally(Iterator<Fields> rows, List<Dimension> banded) {
    Part part =
        new Part(
            new Tally(
                banded.stream().map(Dimension::name).toList(),
                banded.stream().mapToInt(this::mostValues).toArray()));
    double[] sums = new double[Cells.FIRST_DIMENSION - Cells.FIRST_SUM];
    int[] positions = IntStream.range(Cells.FIRST_SUM, Cells.FIRST_DIMENSION).toArray();
    while (rows.hasNext()) {
      Fields row = rows.next();
      String key = requireNonNull(row.text(Cells.GROUP_KEY));
      part.spell(key, requireNonNull(row.text(Cells.GROUP_VALUES)));
      row.numbers(positions, sums);
      part.tally.add(
          key,
          row.text(Cells.PERIOD),
          i -> banded.get(i).classify(row.text(Cells.FIRST_DIMENSION + i)),
          new Sums(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]));
    }
    return part;
  }

  private int mostValues(Dimension dimension) {
    if (!picksDimensions) {
      return Integer.MAX_VALUE;
    }
    return dimension.kind().isOrdered() ? Bands.MOST_PLAIN_VALUES : MOST_PICKED_TEXTS;
  }

  private static InternalRow rowOf(
      byte[] group, int rank, Cause cause, Function<Cause.Condition, Dimension> dimensionOf) {
    ObjectNode segment = JsonNodeFactory.instance.objectNode();
    StringJoiner filter = new StringJoiner(" AND ").setEmptyValue("true");
    for (Cause.Condition condition : cause.segment()) {
      Dimension dimension = dimensionOf.apply(condition);
      segment.put(dimension.name(), dimension.label(condition.value()));
      filter.add(dimension.filter(condition.value()));
    }
    return Rows.of(
        group,
        rank,
        segment.toString(),
        filter.toString(),
        cause.actual(),
        cause.expected(),
        cause.shareOfChange(),
        cause.reason());
  }

  /** Hands a problem that the user can mend to Spark, under the function's name. */
  private static <T> T reporting(Supplier<T> work) {
    try {
      return work.get();
    } catch (OddmentException problem) {
      throw new QueryException("explain_change: " + problem.getMessage(), problem);
    }
  }
}
