package io.oddment.spark.catalyst;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.types.StructType;

/** Collects the models, broadcasts them, and annotates each row by the model of its group. */
record ModelOperator(Stage.ModelFunction function) implements Operator {
  @Override
  public boolean keepsInput() {
    return true;
  }

  @Override
  public JavaRDD<InternalRow> execute(JavaRDD<InternalRow> input, StageExec stage) {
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
      Iterator<InternalRow> rows,
      StageLayout layout,
      int keyWidth,
      Map<InternalRow, String> models) {
    UnsafeProjection groups = layout.projectGroups();
    UnsafeProjection arguments = layout.projectArguments();
    UnsafeProjection output = layout.projectOutput();
    JoinedRow joined = new JoinedRow();
    UnaryOperator<InternalRow> withoutModel = function.open(null);
    IdentityHashMap<String, UnaryOperator<InternalRow>> opened = new IdentityHashMap<>();
    return Lazily.map(
        rows,
        row -> {
          String model = models.get(groups.apply(row).getStruct(0, keyWidth));
          UnaryOperator<InternalRow> annotator =
              model == null ? withoutModel : opened.computeIfAbsent(model, function::open);
          return output.apply(joined.apply(row, annotator.apply(arguments.apply(row))));
        });
  }

  @Override
  public String toString() {
    return function.getClass().getSimpleName();
  }
}
