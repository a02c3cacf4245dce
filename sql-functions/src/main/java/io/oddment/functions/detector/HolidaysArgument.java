package io.oddment.functions.detector;

import static org.apache.spark.sql.functions.lit;

import io.oddment.core.calendar.Holidays;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;

/** The argument {@code holidays}: a region, or a table of days that is read at analysis. */
public final class HolidaysArgument {
  public static final Parameter<Object> PARAMETER =
      Parameter.of(
          "holidays",
          "days that are not ordinary: a region such as 'US' or 'DE-BY', or TABLE(...) with a DATE"
              + " column day and, if wanted, name",
          "a region such as 'US' or 'DE-BY', or TABLE(name or query)",
          value ->
              Optional.of(value)
                  .filter(given -> given instanceof String || given instanceof Argument.Table));

  /** The same argument, once it is known to be a table. */
  private static final Parameter<Argument.Table> TABLE =
      Parameter.table(PARAMETER.name(), PARAMETER.description());

  /** The days travel with every task. This allows 50 a year for 400 years. */
  private static final int MAX_ROWS = 20_000;

  /** Names are quoted in reasons. */
  private static final int LONGEST_NAME = 200;

  private HolidaysArgument() {}

  /** {@link Holidays#NONE} if the argument is left out. */
  public static Holidays of(Call call) {
    return call.find(PARAMETER)
        .map(value -> value instanceof String region ? HolidayRegions.of(region) : ofTable(call))
        .orElse(Holidays.NONE);
  }

  /** Likewise for a series, whose times must then be dates or timestamps. */
  public static Holidays of(Call call, TimeColumn time) {
    if (call.has(PARAMETER)) {
      time.requireTemporal(call, PARAMETER);
    }
    return of(call);
  }

  private static Holidays ofTable(Call call) {
    Map<LocalDate, String> names = new HashMap<>();
    Map<LocalDate, String> unnamed = new HashMap<>();
    for (InternalRow row : collect(call)) {
      if (row.isNullAt(0)) {
        throw call.error(
            "holidays has a row whose day is NULL. Mend it, or add WHERE day IS NOT NULL.");
      }
      LocalDate day = LocalDate.ofEpochDay(row.getInt(0));
      String name = Rows.text(row, 1);
      if (name == null || name.isBlank()) {
        unnamed.put(day, HolidayRegions.unnamed(day));
      } else if (name.length() > LONGEST_NAME) {
        throw call.error(
            "holidays has a name of more than "
                + LONGEST_NAME
                + " characters, "
                + Values.show(name)
                + ". Shorten it.");
      } else {
        names.merge(day, name.strip(), HolidayRegions::firstName);
      }
    }
    unnamed.forEach(names::putIfAbsent);
    return Holidays.of(names);
  }

  /** The day and the name of each row. */
  private static List<InternalRow> collect(Call call) {
    if (call.get(TABLE).readsOuterCte()) {
      throw call.error(
          "holidays is read before the query runs, so it cannot come from a WITH clause. Use a"
              + " table, a view, or TABLE(SELECT ...).");
    }
    Input table = call.table(TABLE);
    InputColumn day = table.resolve(TABLE.name(), "day");
    if (!day.type().equals(DataTypes.DateType)) {
      throw call.wrongType(
          TABLE, day, "a table whose day is a DATE", "CAST it inside TABLE(SELECT ...).");
    }
    List<InternalRow> rows =
        Rows.collect(table.rows().select(day.column(), nameIn(call, table)).limit(MAX_ROWS + 1));
    if (rows.size() > MAX_ROWS) {
      throw call.error(
          "holidays has more than "
              + MAX_ROWS
              + " rows. List each day once, and only the years at hand.");
    }
    return rows;
  }

  private static Column nameIn(Call call, Input table) {
    InputColumn name = table.find("name").orElse(null);
    if (name == null || name.type().equals(DataTypes.NullType)) {
      return lit(null).cast(DataTypes.StringType);
    }
    if (!name.isText()) {
      throw call.wrongType(
          TABLE, name, "a table whose name is text", "CAST it inside TABLE(SELECT ...).");
    }
    return name.column();
  }
}
