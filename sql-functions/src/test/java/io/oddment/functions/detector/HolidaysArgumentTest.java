package io.oddment.functions.detector;

import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.oddment.core.calendar.Holidays;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

class HolidaysArgumentTest {

  /** A function that keeps what it was given. */
  private static final class Probe implements TableFunction {
    private Holidays holidays;
    private String recorded;

    static Probe given(Object value) {
      Probe probe = new Probe();
      Call.run(probe, List.of(new Argument("holidays", value)));
      return probe;
    }

    @Override
    public Signature signature() {
      return Signature.of("probe", "", "", Output.EMPTY, List.of(HolidaysArgument.PARAMETER));
    }

    @Override
    public Dataset<Row> plan(Call call) {
      holidays = HolidaysArgument.of(call);
      recorded = Provenance.of(call.settings()).parameters();
      return spark().emptyDataFrame();
    }
  }

  private static Probe ofTable(String query) {
    return Probe.given(new Argument.Table(sql(query)));
  }

  @Test
  void aRegionIsRecordedAndSurvivesBothSerializers() {
    Probe probe = Probe.given("US");
    assertThat(probe.recorded).isEqualTo("{\"holidays\":\"US\"}");
    ClassTag<Holidays> tag = ClassTag$.MODULE$.apply(Holidays.class);
    for (Serializer kind :
        List.of(new JavaSerializer(new SparkConf()), new KryoSerializer(new SparkConf()))) {
      SerializerInstance serializer = kind.newInstance();
      assertThat(serializer.deserialize(serializer.serialize(probe.holidays, tag), tag))
          .isEqualTo(probe.holidays);
    }
    assertThat(Probe.given(null).holidays).isEqualTo(Holidays.NONE);
  }

  @Test
  void aTableMayRepeatDaysAndLeaveOutNames() {
    Probe probe =
        ofTable(
            "SELECT date(d) AS Day, name FROM VALUES ('2024-03-12', 'Sale'), ('2024-03-12', NULL),"
                + " ('2024-03-12', 'Fair '), ('2024-05-01', ' ') AS t(d, name)");
    assertThat(probe.recorded).isEqualTo("{\"holidays\":\"TABLE(...)\"}");
    assertThat(probe.holidays)
        .isEqualTo(
            Holidays.of(
                Map.of(
                    LocalDate.of(2024, 3, 12),
                    "Fair",
                    LocalDate.of(2024, 5, 1),
                    "the holiday of 1 May")));
    assertThat(ofTable("SELECT DATE'2024-05-01' AS day").holidays.nameOf(LocalDate.of(2024, 5, 2)))
        .isEqualTo("the day after the holiday of 1 May");
    assertThat(ofTable("SELECT current_date AS day WHERE false").holidays).isEqualTo(Holidays.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT current_date AS d | day",
        "SELECT 'x' AS day | DATE",
        "SELECT date(NULL) AS day | IS NOT NULL",
        "SELECT current_date AS day, 1 AS name | is text",
        "SELECT current_date AS day, repeat('x', 201) AS name | Shorten",
        "SELECT current_date AS day FROM range(20001) | more than 20000 rows"
      })
  void aBadTableIsRefused(String query, String words) {
    assertThatThrownBy(() -> ofTable(query)).hasMessageContainingAll("holidays", words);
  }

  @Test
  void otherValuesAreRefused() {
    assertThatThrownBy(() -> Probe.given(7)).hasMessageContaining("holidays must be a region");
    assertThatThrownBy(() -> Probe.given("Atlantis"))
        .hasMessageContaining("probe: holidays => 'Atlantis'");
  }
}
