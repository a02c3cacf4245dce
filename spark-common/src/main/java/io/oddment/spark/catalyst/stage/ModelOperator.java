package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Lazily;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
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
    BinaryOperator<InternalRow> output = layout.appendToInput();
    Function<Fields, InternalRow> annotator = annotator(layout, keyWidth, models);
    return Lazily.map(rows, fields -> output.apply(fields.input(), annotator.apply(fields)));
  }

  /** Opens each model once, when its group is first met. */
  private Function<Fields, InternalRow> annotator(
      StageLayout layout, int keyWidth, Map<InternalRow, String> models) {
    UnsafeProjection groups = layout.projectGroups();
    UnaryOperator<InternalRow> keyOf = row -> groups.apply(row).getStruct(0, keyWidth);
    boolean oneGroup = layout.groups().get(0).foldable();
    if (oneGroup) {
      return function.open(models.get(keyOf.apply(InternalRow.empty())));
    }
    IdentityHashMap<@Nullable String, Function<Fields, InternalRow>> opened =
        new IdentityHashMap<>();
    return fields ->
        opened
            .computeIfAbsent(models.get(keyOf.apply(fields.input())), function::open)
            .apply(fields);
  }

  @Override
  public String toString() {
    return function.getClass().getSimpleName();
  }
}
