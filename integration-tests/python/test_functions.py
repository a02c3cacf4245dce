"""The table functions, the report and the command, as PySpark users meet them."""

import datetime
import inspect
import json
import socket
import subprocess
import time
from pathlib import Path

import pytest
from pyhive import hive
from pyspark.errors import AnalysisException

import oddment

ODD_NAME = "x') OR {1} = :a --"
ROWS = f"""
    SELECT timestamp_seconds(1700000000 + 600 * id) AS ts, id % 2 AS g,
      IF(id = 150, 40, sin(id * id)) AS `{ODD_NAME}`
    FROM range(300)"""
COMMAND = Path(oddment.__file__).parents[1] / "bin/oddment"


def test_a_call_is_the_sql_call_and_leaves_nothing_behind(spark):
    rows = spark.sql(ROWS).cache()
    views = spark.catalog.listTables()
    spark.sparkContext.setJobGroup("planning", "")
    flagged = oddment.outlier_sigma(
        rows, value=ODD_NAME, group_by=["g"], order_by="ts", window=datetime.timedelta(hours=9), k=4
    )
    assert spark.sparkContext.statusTracker().getJobIdsForGroup("planning") == []
    assert (spark.catalog.listTables(), rows.storageLevel.useMemory) == (views, True)

    expected = spark.sql(
        f"SELECT * FROM outlier_sigma(TABLE({ROWS}), value => :v, group_by => g,"
        " order_by => ts, window => INTERVAL 9 HOURS, k => 4)",
        {"v": ODD_NAME},
    )
    assert flagged.schema == expected.schema
    assert sorted(flagged.collect()) == sorted(expected.collect())
    assert flagged.where("is_anomaly").count() == 1
    rows.unpersist()


def test_tables_are_arguments_and_a_stream_stays_a_stream(spark, tmp_path):
    rows = spark.sql(ROWS).withColumnRenamed(ODD_NAME, "v")
    rows.write.parquet(str(tmp_path / "rows"))
    model = oddment.sigma_fit(rows.where("v < 2"), value="v")
    assert oddment.outlier_sigma(rows, value="v", baseline=rows).where("is_anomaly").count() == 1
    stream = spark.readStream.schema(rows.schema).parquet(str(tmp_path / "rows"))
    flagged = oddment.outlier_sigma(stream, model=model).where("is_anomaly")
    flagged.writeStream.format("memory").queryName("alerts").trigger(
        availableNow=True
    ).start().awaitTermination()
    assert [row.v for row in spark.table("alerts").collect()] == [40]


def test_a_forecast_takes_steps_or_a_length_of_time(spark):
    days = spark.sql("SELECT date_add(DATE'2026-01-01', int(id)) AS day, 10 + 2 * id AS v FROM range(31)")
    for horizon, steps in ((3, 3), (datetime.timedelta(days=7), 7), ("1 month", 28)):
        rows = oddment.forecast_series(days, value="v", order_by="day", horizon=horizon).collect()
        assert (len(rows), rows[0].day) == (steps, datetime.date(2026, 2, 1))
        assert rows[0].expected_value == pytest.approx(72, abs=0.1)


def test_two_tables_are_compared_and_their_change_is_explained(spark):
    before = spark.sql("SELECT id, 'shop ' || id % 4 AS shop FROM range(2000)")
    now = before.where("shop <> 'shop 3'")
    causes = oddment.explain_change(now, baseline=before).collect()
    assert [(row.segment, row.actual, row.expected) for row in causes] == [({"shop": "shop 3"}, 0, 500)]
    assert oddment.compare_rows(now, baseline=before, key="id").where("change = 'removed'").count() == 500
    counts = oddment.compare_tables(now, baseline=before, key=["id"]).where("metric = 'removed_rows'")
    assert [(row.metric_value, row.is_anomaly) for row in counts.collect()] == [(500, True)]


def test_a_path_is_an_argument(spark, tmp_path):
    file = tmp_path / "it's.csv"
    file.write_text("a;b\n1;-999\n2;0,5\n")
    assert [tuple(row) for row in oddment.read_csv(file, missing=[-999]).collect()] == [(1, None), (2, 0.5)]


def test_wrong_calls_say_what_is_wrong(spark):
    rows = spark.sql(ROWS)
    with pytest.raises(AnalysisException, match="outlier_sigma: k must be"):
        oddment.outlier_sigma(rows, value="g", k=-1)
    with pytest.raises(TypeError, match="a column by its name"):
        oddment.outlier_sigma(rows, value=rows.g)
    with pytest.raises(TypeError, match="df must be a Spark DataFrame"):
        oddment.outlier_sigma("rows", value="g")


@pytest.mark.parametrize(
    ("expectation", "function"),
    [
        ("ExpectColumnValuesToBeWithinSigma", "outlier_sigma"),
        ("ExpectColumnValuesToFollowForecast", "arima_anomaly"),
        ("ExpectColumnValuesToPassSensorRules", "rule_anomaly"),
        ("ExpectRowsToFitClusters", "kmeans_anomaly"),
        ("ExpectTableToMatchBaseline", "compare_tables"),
        ("ExpectTableToMatchItsHistory", "table_anomaly"),
    ],
)
def test_an_expectation_takes_all_the_arguments_of_its_function(expectation, function):
    # A suite validates a batch, and forget_after is only for streams.
    not_for_suites = {"df", "value", "prefix", "forget_after"}
    arguments = set(inspect.signature(getattr(oddment, function)).parameters) - not_for_suites
    assert arguments - set(getattr(oddment, expectation).__fields__) == set()


def test_a_report_shows_inline(spark, page, tmp_path):
    flagged = oddment.arima_anomaly(spark.sql(ROWS), value=ODD_NAME, order_by="ts")
    notebook = tmp_path / "notebook.html"
    notebook.write_text(oddment.report(flagged)._repr_html_(), encoding="utf-8")
    page.goto(notebook.as_uri())
    frame = page.frame_locator("iframe")
    frame.locator("canvas").wait_for()
    assert f"{ODD_NAME} is 40" in frame.locator("body").inner_text()
    assert (page.problems, page.remote) == ([], [])


def run(folder, *words):
    return subprocess.run([COMMAND, *words], cwd=folder, capture_output=True, text=True)


def test_the_command_needs_no_checkout(tmp_path):
    assert run(tmp_path, "jar").stdout == f"{oddment.jar_path()}\n"
    (tmp_path / "t.csv").write_text("n\n1\né\n", encoding="utf-8")
    suite = {
        "expectations": [
            {
                "type": "expect_column_values_to_match_json_schema",
                "kwargs": {"column": "n", "json_schema": {"$PARAMETER": "schema"}},
            }
        ]
    }
    (tmp_path / "suite.json").write_text(json.dumps(suite))
    done = run(
        tmp_path,
        "validate",
        "--suite=suite.json",
        "--table=t=t.csv",
        "--format=json",
        '--parameters={"schema": {"minimum": 0}}',
    )
    assert (done.returncode, done.stderr) == (1, "0 passed, 1 failed, 0 could not run\n")
    assert json.loads(done.stdout)["results"][0]["result"]["partial_unexpected_list"] == ["é"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["suite.json", "t.csv"]


def test_the_thrift_server_stays_on_loopback_and_outlives_a_client(tmp_path):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with subprocess.Popen([COMMAND, "thrift", f"--port={port}"], cwd=tmp_path) as server:
        try:
            while f":{port:04X} " not in listening():
                assert server.poll() is None
                time.sleep(0.5)
            (address,) = (line.split()[1] for line in listening().splitlines() if f":{port:04X} " in line)
            assert address.endswith(f"0100007F:{port:04X}")
            for function in ("outlier_sigma(TABLE({}), value => id)", "kmeans_anomaly(TABLE({}))"):
                with hive.connect("127.0.0.1", port) as client, client.cursor() as cursor:
                    cursor.execute(
                        f"SELECT count(is_anomaly) FROM {function}".format("SELECT * FROM range(9)")
                    )
                    assert cursor.fetchall() == [(9,)]
        finally:
            server.terminate()


def listening():
    """Linux's lines for the sockets that listen."""
    tables = [Path("/proc/net", name) for name in ("tcp", "tcp6")]
    lines = [line for table in tables if table.exists() for line in table.read_text().splitlines()]
    return "\n".join(line for line in lines if line.split()[3] == "0A")
