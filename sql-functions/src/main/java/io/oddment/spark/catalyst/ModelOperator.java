package io.oddment.spark.catalyst;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Collects the models, broadcasts them, and annotates each row by the model of its group. */
record ModelOperator(Stage.ModelFunction function) implements Operator {
  @Override
  public boolean keepsInput() {
    return true;
  }

  @Override
  public boolean readsFields() {
    return true;
  }

  @Override
  public JavaRDD<InternalRow> execute(StageExec stage) {
    JavaRDD<Fields> input = stage.inputFields();
    StageLayout layout = stage.layout();
    int keyWidth = ((StructType) layout.groups().get(0).dataType()).size();
    HashMap<InternalRow, String> collected = new HashMap<>();
    for (InternalRow row : stage.children().last().executeCollect()) {
      collected.put(row.getStruct(0, keyWidth).copy(), row.getUTF8String(1).toString());
    }
    Broadcast<HashMap<InternalRow, String>> models =
        JavaSparkContext.fromSparkContext(input.context()).broadcast(collected);
    return input.mapPartitions(rows -> annotate(rows, layout, keyWidth, models.value()));
  }

  private Iterator<InternalRow> annotate(
      Iterator<Fields> rows, StageLayout layout, int keyWidth, Map<InternalRow, String> models) {
    UnsafeProjection output = layout.projectOutput();
    JoinedRow joined = new JoinedRow();
    Function<InternalRow, Function<Fields, InternalRow>> annotators =
        annotators(layout, keyWidth, models);
    return Lazily.map(
        rows,
        fields ->
            output.apply(
                joined.apply(fields.input(), annotators.apply(fields.input()).apply(fields))));
  }

  /** Finds the annotator of a row. Each model is opened once, when it is first needed. */
  private Function<InternalRow, Function<Fields, InternalRow>> annotators(
      StageLayout layout, int keyWidth, Map<InternalRow, String> models) {
    UnsafeProjection groups = layout.projectGroups();
    Map<@Nullable String, Function<Fields, InternalRow>> opened = new IdentityHashMap<>();
    Function<InternalRow, Function<Fields, InternalRow>> byGroup =
        row ->
            opened.computeIfAbsent(
                models.get(groups.apply(row).getStruct(0, keyWidth)), function::open);
    if (!layout.groups().get(0).foldable()) {
      return byGroup;
    }
    Function<Fields, InternalRow> only = byGroup.apply(InternalRow.empty());
    return row -> only;
  }

  @Override
  public String toString() {
    return function.getClass().getSimpleName();
  }
}
