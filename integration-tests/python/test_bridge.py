"""The expectation classes in an ordinary Great Expectations project."""

import datetime
import decimal
import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import great_expectations as gx
import pytest
from pyspark.errors import AnalysisException, PySparkException

import oddment

ROWS = """
    SELECT date_add(DATE'2024-01-01', int(id)) AS day,
      IF(id % 2 = 0, '<img src=x onerror=alert(1)>', 'b') AS tag,
      CAST(IF(id = 150, 40.25, sin(id * id)) AS DECIMAL(9, 2)) AS `level.m`
    FROM range(300)"""


def four_expectations():
    series = {"column": "level.m", "order_by": "day"}
    return [
        oddment.ExpectColumnValuesToBeWithinSigma(column="level.m", k=4),
        oddment.ExpectColumnValuesToFollowForecast(**series, mostly=0.99),
        oddment.ExpectColumnValuesToPassSensorRules(
            **series, max_value=5, max_gap=datetime.timedelta(days=2)
        ),
        oddment.ExpectRowsToFitClusters(features=["level.m", "tag"], top_n=1),
    ]


def in_new_process(script, *arguments):
    done = subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-4000:]
    return done.stdout


def test_checkpoint_and_data_docs(spark, context, whole_frame, tmp_path, page):
    suite = context.suites.add(gx.ExpectationSuite(name="gauges", expectations=four_expectations()))
    definition = context.validation_definitions.add(
        gx.ValidationDefinition(name="v", data=whole_frame, suite=suite)
    )
    actions = [gx.checkpoint.UpdateDataDocsAction(name="docs")]
    checkpoint = context.checkpoints.add(
        gx.Checkpoint(name="c", validation_definitions=[definition], actions=actions)
    )
    (outcome,) = checkpoint.run(batch_parameters={"dataframe": spark.sql(ROWS)}).run_results.values()
    assert [(each.success, each.result["unexpected_count"]) for each in outcome.results] == [
        (False, 1),
        (True, 1),
        (False, 1),
        (False, 1),
    ]

    (report,) = (tmp_path / "gx/uncommitted/data_docs/local_site/validations").rglob("*.html")
    page.goto(report.as_uri())
    text = page.inner_text("body")
    assert "values must lie within the usual band around their centre (k 4.0)" in text
    assert "1 of 300 judged rows flagged; lower bound" in text
    assert "level.m is 40.25, above the upper limit of 5." in text
    assert page.locator("img[src=x]").count() == 0

    script = """if True:
        import sys, oddment
        spark = oddment.spark_session({"spark.master": "local[1]", "spark.ui.enabled": "false"})
        assert "great_expectations" not in sys.modules
        import great_expectations as gx
        spark.conf.set("spark.sql.shuffle.partitions", "1")
        checkpoint = gx.get_context(mode="file", project_root_dir=sys.argv[1]).checkpoints.get("c")
        (outcome,) = checkpoint.run({"dataframe": spark.sql(sys.argv[2])}).run_results.values()
        print([each.success for each in outcome.results])"""
    assert "[False, True, False, False]" in in_new_process(script, tmp_path, ROWS)


def test_a_saved_suite_is_never_loaded_without_our_expectations(context, tmp_path):
    stock = gx.expectations.ExpectColumnToExist(column="day")
    context.suites.add(gx.ExpectationSuite(name="gauges", expectations=[stock, *four_expectations()]))
    saved = json.loads((tmp_path / "gx/expectations/gauges.json").read_text())
    assert len(gx.ExpectationSuite(name="copy", expectations=saved["expectations"]).expectations) == 5

    # Python reads oddment.pth only from a site folder, where pip would normally put it.
    script = """if True:
        import site, sys
        for folder in sys.argv[2:]:
            site.addsitedir(folder)
        import great_expectations as gx
        context = gx.get_context(mode="file", project_root_dir=sys.argv[1])
        print(len(context.suites.get("gauges").expectations))"""
    assert in_new_process(script, tmp_path, Path(oddment.__file__).parents[1]) == "5\n"
    without = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        [sys.executable, "-c", script, tmp_path], capture_output=True, text=True, env=without
    )
    assert (done.returncode, done.stdout) == (1, "")
    assert "This expectation needs Oddment" in done.stderr


def test_a_table_is_judged_by_its_history(spark, whole_frame):
    rows = spark.sql("""
        SELECT date_add(DATE'2024-01-01', int(id DIV 50)) AS day, IF(id < 2950, id % 5, NULL) AS amount
        FROM range(3000)""")
    batch = whole_frame.get_batch({"dataframe": rows})
    earlier = oddment.ExpectTableToMatchItsHistory(order_by="day", until=datetime.date(2024, 2, 29))
    assert batch.validate(earlier).success
    result = batch.validate(oddment.ExpectTableToMatchItsHistory(order_by="day", sensitivity="low"))
    worst = result.result["details"]["anomalies"][0]
    assert (result.success, worst["column_name"], worst["metric"]) == (False, "amount", "null_rate")
    assert result.result["partial_unexpected_list"][0] == worst["anomaly_reason"]


def test_a_table_is_judged_by_its_baseline_in_a_saved_suite(spark, context, whole_frame):
    spark.sql("SELECT id, id % 5 AS amount FROM range(400)").createOrReplaceTempView("released")
    rows = spark.sql("SELECT id, IF(id = 7, 3, amount) AS amount FROM released")
    batch = whole_frame.get_batch({"dataframe": rows})
    assert batch.validate(oddment.ExpectTableToMatchBaseline(baseline="released")).success

    by_key = oddment.ExpectTableToMatchBaseline(baseline="released", key=["id"])
    context.suites.add(gx.ExpectationSuite("release", expectations=[by_key]))
    (saved,) = context.suites.get("release").expectations
    result = batch.validate(saved)
    flagged = {each["metric"]: each["metric_value"] for each in result.result["details"]["anomalies"]}
    assert (result.success, flagged) == (False, {"changed_rows": 1, "changed_values": 1})
    assert "amount differs from the baseline in 1 row." in result.result["partial_unexpected_list"]
    assert "judged metrics flagged" in saved._diagnostic_observed_value_renderer(result=result)
    assert batch.validate(saved, result_format="BOOLEAN_ONLY").result == {}


def test_result_formats_keep_values_intact(spark, whole_frame):
    batch = whole_frame.get_batch({"dataframe": spark.sql(ROWS)})
    sigma = four_expectations()[0]
    assert batch.validate(sigma, result_format="BOOLEAN_ONLY").result == {}
    complete = {"result_format": "COMPLETE", "unexpected_index_column_names": ["day"]}
    result = batch.validate(sigma, result_format=complete).result
    assert result["unexpected_list"] == [decimal.Decimal("40.25")]
    assert result["unexpected_index_list"] == [{"day": datetime.date(2024, 5, 30)}]
    upper = spark.sql(f"SELECT avg(double(`level.m`)) + 4 * stddev(`level.m`) FROM ({ROWS})").first()[0]
    assert result["details"]["bounds"]["upper_bound"]["max"] == pytest.approx(upper)


def test_counts_are_exact_however_many_rows_fail(spark, whole_frame):
    rules = oddment.ExpectColumnValuesToPassSensorRules(column="id", order_by="id", max_value=99)
    result = whole_frame.get_batch({"dataframe": spark.range(50_000)}).validate(rules).result
    assert (result["unexpected_count"], len(result["partial_unexpected_list"])) == (49_900, 20)


def test_a_wrong_call_arrives_as_our_message(spark):
    with pytest.raises(AnalysisException, match="Did you mean 'level'") as refusal:
        spark.sql("SELECT * FROM outlier_sigma(TABLE(SELECT 1 level, 2 `<x>`), value => 'levle')")
    assert refusal.value.getSqlState() == "P0001"


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("CREATE TABLE lost USING anomaly LOCATION '{folder}'", "There is no anomaly table at"),
        ("CREATE TABLE bare USING anomaly AS SELECT 1 AS id", "An anomaly table needs a BOOLEAN column"),
        (
            "CREATE TABLE noisy USING anomaly OPTIONS (max_anomaly_rate '0') AS SELECT true AS is_anomaly",
            "The run was refused",
        ),
        (
            "SELECT * FROM clean_series(TABLE(SELECT id, 'x' t FROM range(9)), value => id, order_by => t)",
            "clean_series cannot read the time 'x'",
        ),
        (
            "SELECT * FROM kmeans_fit(TABLE(SELECT id, 1 v FROM range(20000)), group_by => id)",
            "group_by gives more than",
        ),
    ],
)
def test_errors_of_tables_and_tasks_arrive_as_our_message(spark, tmp_path, statement, message):
    with pytest.raises(PySparkException) as failure:
        spark.sql(statement.format(folder=tmp_path)).collect()
    assert str(failure.value).startswith(message)
    assert "\tat " not in str(failure.value)


def test_a_stock_expectation_calls_our_functions(spark, whole_frame):
    query = "SELECT * FROM outlier_sigma(TABLE({batch}), value => 'level.m') WHERE is_anomaly"
    stock = gx.expectations.UnexpectedRowsExpectation(unexpected_rows_query=query)
    assert whole_frame.get_batch({"dataframe": spark.sql(ROWS)}).validate(stock).result["observed_value"] == 1


VALIDATE = """
import sys, great_expectations as gx, oddment
from pyspark.sql import SparkSession
spark = {session}
asset = gx.get_context(mode="ephemeral").data_sources.add_spark("s", persist=False).add_dataframe_asset("a")
batch = asset.add_batch_definition_whole_dataframe("all").get_batch(dict(dataframe=spark.sql(sys.argv[1])))
result = batch.validate(oddment.ExpectColumnValuesToBeWithinSigma(column="level.m"))
print(type(spark).__module__, result.result.get("partial_unexpected_list"), result.exception_info)
"""


def test_spark_connect():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings = {
        "spark.plugins": "org.apache.spark.sql.connect.SparkConnectPlugin",
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.connect.grpc.binding.port": str(port),
        "spark.master": "local[1]",
        "spark.ui.enabled": "false",
    }
    client = VALIDATE.format(session=f"SparkSession.builder.remote('sc://127.0.0.1:{port}').getOrCreate()")
    client += """if True:
        import datetime
        rows = spark.sql(sys.argv[1]).withColumnRenamed("tag", "{it's}")
        series = dict(value="level.m", order_by="day", group_by=["{it's}"])
        flagged = oddment.outlier_sigma(rows, **series, window=datetime.timedelta(days=99), k=4.5)
        model = oddment.sigma_fit(rows.selectExpr("`level.m` AS value"), value="value")
        stream = oddment.outlier_sigma(spark.readStream.format("rate").load(), model=model)
        print(flagged.where("is_anomaly").count(), stream.isStreaming, spark.catalog.listTables())"""
    server = f"""if True:
        import subprocess, sys, oddment
        spark = oddment.spark_session({settings})
        sys.exit(subprocess.run([sys.executable, "-c", *sys.argv[1:]]).returncode)"""
    printed = in_new_process(server, client, ROWS)
    assert "pyspark.sql.connect.session [Decimal('40.25')]" in printed
    assert "1 True []" in printed


def test_a_session_without_the_plugin_says_how_to_add_it():
    plain = "SparkSession.builder.master('local[1]').config('spark.ui.enabled', 'false').getOrCreate()"
    assert "call oddment.spark_session()" in in_new_process(VALIDATE.format(session=plain), ROWS)
