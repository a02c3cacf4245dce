"""The same saved suite through real Great Expectations on Spark and through Oddment."""

import datetime
import decimal
import json
import re
from pathlib import Path

import great_expectations as gx
import great_expectations.expectations as gxe
import pytest
from great_expectations.core.expectation_validation_result import ExpectationValidationResultSchema
from great_expectations.core.suite_parameters import parse_suite_parameter
from great_expectations.expectations.registry import (
    get_expectation_impl,
    list_registered_expectation_implementations,
)
from great_expectations.expectations.row_conditions import Column

import oddment

MANUAL = (Path(__file__).parents[2] / "docs/expectations.md").read_text()
NOT_RUN = {"expect_column_values_to_be_dateutil_parseable", "expect_query_results_to_match_comparison"}
ROWS = """
    SELECT id, IF(id % 10 = 0, NULL, id % 7) AS n, IF(id % 15 = 0, NULL, id % 5) AS m,
      IF(id = 3, 50, sin(id)) AS x, IF(id % 9 = 0, NULL, repeat('ab', int(id % 4))) AS s,
      date_add(DATE'2024-01-01', int(id)) AS day, double(NULL) AS blank,
      CASE id WHEN 5 THEN double('NaN') WHEN 6 THEN NULL ELSE id DIV 2 END AS odd,
      float(id % 4 / 10) AS f, CAST(id % 4 / 10 AS DECIMAL(9, 2)) AS price,
      timestamp_seconds(1711843200 + 1800 * id) AS ts,
      named_struct('zip', IF(id = 7, NULL, 'z' || id % 3)) AS addr,
      element_at(array('{"a": 1}', '{"a": "x"}', '[NaN]', '{}', NULL), int(id % 5) + 1) AS doc
    FROM range(0, 60, 1, 2)"""
COLUMNS = ["id", "n", "m", "x", "s", "day", "blank", "odd", "f", "price", "ts", "addr", "addr.zip", "doc"]
PARAMETERS = {"top": 4, "wanted": ["", "ab"]}
#: A sample in no particular order. It is compared only where it is complete.
SAMPLES = {"partial_unexpected_list": "unexpected_count", "partial_missing_list": "missing_count"}


def about_rows():
    n, s, odd = {"column": "n"}, {"column": "s"}, {"column": "odd"}
    return [
        gxe.ExpectColumnValuesToBeNull(**n, mostly=0.1),
        gxe.ExpectColumnValuesToNotBeNull(**n, mostly=0.91, severity="warning"),
        gxe.ExpectColumnValuesToNotBeNull(column="addr.zip"),
        gxe.ExpectColumnValuesToBeBetween(**n, min_value=0, max_value=6, strict_min=True, strict_max=True),
        gxe.ExpectColumnValuesToBeBetween(**n, max_value={"$PARAMETER": "top + 1"}),
        gxe.ExpectColumnValuesToBeBetween(**odd, max_value=28),
        gxe.ExpectColumnValuesToBeBetween(column="day", max_value=datetime.date(2024, 2, 20), mostly=0.85),
        gxe.ExpectColumnValuesToBeBetween(column="day", min_value=datetime.datetime(2024, 1, 2, 12)),
        gxe.ExpectColumnValuesToBeBetween(
            column="ts", min_value=datetime.datetime(2024, 3, 31, 2, tzinfo=datetime.timezone.utc)
        ),
        gxe.ExpectColumnValuesToBeBetween(column="blank", min_value=1),
        gxe.ExpectColumnValuesToBeBetween(column="f", max_value=0.3),
        gxe.ExpectColumnValuesToBeBetween(column="price", min_value=0.1, max_value=0.3),
        gxe.ExpectColumnValuesToBeInSet(**s, value_set={"$PARAMETER": "wanted"}),
        gxe.ExpectColumnValuesToNotBeInSet(**n, value_set=[1, 9], mostly=0.8),
        gxe.ExpectColumnValuesToBeUnique(**n),
        gxe.ExpectColumnValuesToBeUnique(column="id"),
        gxe.ExpectColumnValuesToMatchRegex(**s, regex="ba"),
        gxe.ExpectColumnValuesToMatchRegex(**s),
        gxe.ExpectColumnValuesToNotMatchRegex(**s, regex="^$"),
        gxe.ExpectColumnValuesToMatchRegexList(**s, regex_list=["^$", "ba"]),
        gxe.ExpectColumnValuesToMatchRegexList(**s, regex_list=["^a", "ba"], match_on="all"),
        gxe.ExpectColumnValuesToNotMatchRegexList(column="addr.zip", regex_list=["0", "9"]),
        gxe.ExpectColumnValueLengthsToBeBetween(**s, min_value=2, max_value=6, strict_max=True),
        gxe.ExpectColumnValueLengthsToEqual(**s, value=2),
        gxe.ExpectColumnValueZScoresToBeLessThan(column="x", threshold=3, double_sided=True),
        gxe.ExpectColumnValueZScoresToBeLessThan(**n, threshold=1, double_sided=False, mostly=0.5),
        gxe.ExpectColumnValuesToNotBeOutliers(column="x"),
        gxe.ExpectColumnValuesToNotBeOutliers(**odd, multiplier=0.4),
        gxe.ExpectColumnValuesToNotBeOutliers(column="price", method="std", multiplier=1),
        gxe.ExpectColumnValuesToBeIncreasing(**n),
        gxe.ExpectColumnValuesToBeIncreasing(**odd, strictly=True),
        gxe.ExpectColumnValuesToBeDecreasing(column="day"),
        gxe.ExpectColumnValuesToBeJsonParseable(**s),
        gxe.ExpectColumnValuesToBeJsonParseable(column="doc"),
        gxe.ExpectColumnValuesToMatchJsonSchema(
            column="doc", json_schema={"required": ["a"], "properties": {"a": {"type": "integer"}}}
        ),
        gxe.ExpectColumnValuesToMatchStrftimeFormat(column="addr.zip", strftime_format="z%m"),
    ]


def about_several_columns():
    pair, both = {"column_A": "n", "column_B": "m"}, {"column_list": ["n", "m"]}
    return [
        gxe.ExpectColumnPairValuesAToBeGreaterThanB(**pair),
        gxe.ExpectColumnPairValuesAToBeGreaterThanB(**pair, or_equal=True, ignore_row_if="neither"),
        gxe.ExpectColumnPairValuesAToBeGreaterThanB(**pair, ignore_row_if="either_value_is_missing"),
        gxe.ExpectColumnPairValuesToBeEqual(**pair),
        gxe.ExpectColumnPairValuesToBeInSet(
            column_A="n", column_B="s", value_pairs_set=[(1, "ab"), (None, "")]
        ),
        gxe.ExpectCompoundColumnsToBeUnique(**both),
        gxe.ExpectCompoundColumnsToBeUnique(column_list=["n", "s"], ignore_row_if="any_value_is_missing"),
        gxe.ExpectMulticolumnSumToEqual(**both, sum_total=4),
        gxe.ExpectMulticolumnValuesToBeEqual(**both, ignore_row_if="never"),
        gxe.ExpectSelectColumnValuesToBeUniqueWithinRecord(column_list=["n", "m", "id"]),
    ]


def about_columns():
    n, odd = {"column": "n"}, {"column": "odd"}
    ranges = {"quantiles": [0.0, 0.25, 0.5, 1.0], "value_ranges": [[None, 0], [8, 9], [0, None], [0, 29]]}
    bins = {"bins": [0.5, 2, 3, 5], "weights": [0.5, 0, 0.5]}
    return [
        gxe.ExpectColumnMinToBeBetween(**n, min_value=0, strict_min=True),
        gxe.ExpectColumnMaxToBeBetween(column="day", min_value=datetime.date(2024, 2, 29)),
        gxe.ExpectColumnMaxToBeBetween(column="blank", min_value=0),
        gxe.ExpectColumnMaxToBeBetween(column="f", max_value=0.3),
        gxe.ExpectColumnMaxToBeBetween(column="price", min_value=0.3),
        gxe.ExpectColumnMaxToBeBetween(**odd, min_value=0),
        gxe.ExpectColumnMeanToBeBetween(**n, min_value=2, max_value=4),
        gxe.ExpectColumnMeanToBeBetween(column="price", min_value=0.1),
        gxe.ExpectColumnMedianToBeBetween(column="x", max_value=0),
        gxe.ExpectColumnStdevToBeBetween(column="x", min_value=6),
        gxe.ExpectColumnSumToBeBetween(column="id", max_value=1770, strict_max=True),
        gxe.ExpectColumnQuantileValuesToBeBetween(**odd, quantile_ranges=ranges),
        gxe.ExpectColumnUniqueValueCountToBeBetween(column="s", min_value=4, max_value=4),
        gxe.ExpectColumnProportionOfUniqueValuesToBeBetween(**odd, min_value=0.5),
        gxe.ExpectColumnProportionOfNonNullValuesToBeBetween(**n, min_value=0.9, strict_min=True),
        gxe.ExpectColumnMostCommonValueToBeInSet(column="price", value_set=[0]),
        gxe.ExpectColumnMostCommonValueToBeInSet(column="m", value_set=[1], ties_okay=True),
        gxe.ExpectColumnDistinctValuesToBeInSet(**n, value_set=[0, 1, 2, 99]),
        gxe.ExpectColumnDistinctValuesToContainSet(column="addr.zip", value_set=["z0", "z9"]),
        gxe.ExpectColumnDistinctValuesToContainSet(**n, value_set=[1.0, 2.5]),
        gxe.ExpectColumnDistinctValuesToEqualSet(column="m", value_set=[0, 1, 2, 3, 4]),
        gxe.ExpectColumnKLDivergenceToBeLessThan(
            column="s",
            partition_object={"values": ["ab", "c", "", "abab"], "weights": [0.4, 0.2, 0.2, 0.2]},
            threshold=2,
            tail_weight_holdout=0.1,
        ),
        gxe.ExpectColumnKLDivergenceToBeLessThan(
            **n, partition_object=bins, threshold=0.1, tail_weight_holdout=0.1, internal_weight_holdout=0.05
        ),
        gxe.ExpectColumnKLDivergenceToBeLessThan(**n, partition_object=bins, threshold=9),
    ]


def about_the_table():
    return [
        gxe.ExpectColumnToExist(column="m", column_index=2),
        gxe.ExpectColumnToExist(column="addr.zip"),
        gxe.ExpectColumnToExist(column="absent"),
        gxe.ExpectColumnTypeToBe(column="price", type_="FractionalType"),
        gxe.ExpectColumnValuesToBeOfType(column="addr.zip", type_="StringType"),
        gxe.ExpectColumnValuesToBeInTypeList(column="id", type_list=["IntegerType", "int64"]),
        gxe.ExpectColumnValuesToBeInTypeList(column="ts"),
        gxe.ExpectTableColumnsToMatchSet(column_set=["id", "n", "q"]),
        gxe.ExpectTableColumnsToMatchSet(column_set=["id", "n"], exact_match=None),
        gxe.ExpectTableColumnsToMatchOrderedList(column_list=COLUMNS),
        gxe.ExpectTableColumnsToMatchOrderedList(column_list=["id", "m"]),
        gxe.ExpectTableColumnCountToBeBetween(max_value=13),
        gxe.ExpectTableColumnCountToEqual(value=14),
        gxe.ExpectTableRowCountToBeBetween(min_value=1, max_value=60),
        gxe.ExpectTableRowCountToEqual(value=60),
        gxe.UnexpectedRowsExpectation(unexpected_rows_query="SELECT id FROM {batch} WHERE x > 1;"),
    ]


def with_conditions():
    low = Column("id") < 20
    conditions = [
        (Column("s").is_in(["ab", ""]) & Column("n").is_not_null()) | (Column("n") == Column("m")),
        Column("n").is_not_in([1, 2]) & (Column("day") >= "2024-02-01"),
    ]
    return [
        *(gxe.ExpectTableRowCountToEqual(value=9, row_condition=each) for each in conditions),
        gxe.ExpectColumnValuesToNotBeNull(
            column="n", row_condition="m > 0 AND s LIKE 'a%'", condition_parser="spark"
        ),
        gxe.ExpectColumnMeanToBeBetween(
            column="x", row_condition='col("s") == "ab"', condition_parser="great_expectations"
        ),
        gxe.ExpectColumnValuesToBeUnique(column="odd", row_condition=low),
        gxe.ExpectColumnValueZScoresToBeLessThan(
            column="n", threshold=1, double_sided=True, row_condition=low
        ),
        gxe.ExpectColumnPairValuesToBeEqual(
            column_A="n", column_B="m", ignore_row_if="neither", row_condition=low
        ),
    ]


def same(ours, theirs):
    if isinstance(theirs, dict):
        return isinstance(ours, dict) and all(
            same(ours.get(name), theirs.get(name)) for name in {*ours, *theirs}
        )
    if isinstance(theirs, list):
        return isinstance(ours, list) and len(ours) == len(theirs) and all(map(same, ours, theirs))
    return ours == (pytest.approx(theirs) if isinstance(theirs, float) else theirs)


def spelled_apart(config):
    return config.type == "expect_column_values_to_be_between" and config.kwargs["column"] in ("ts", "odd")


def comparable(result):
    figures = result.to_json_dict()["result"]
    if "unexpected_count" in figures:
        figures["unexpected_count"] = figures["unexpected_count"] or 0  # Its sum over no rows is NULL.
    if figures.get("element_count") == 0 or figures.get("missing_count", 0) == figures.get("element_count"):
        figures = {name: value for name, value in figures.items() if "percent" not in name}
    for sample, count in SAMPLES.items():
        listed = figures.pop(sample, [])
        # Times are on another clock there, and NaN is not listed.
        if len(listed) == figures.get(count) and not spelled_apart(result.expectation_config):
            figures[sample] = sorted(listed, key=json.dumps)
    return {"success": result.success, "severity": result.expectation_config.severity.value, **figures}


@pytest.fixture
def berlin(spark):
    """The rows' times cross its change of clocks."""
    spark.conf.set("spark.sql.session.timeZone", "Europe/Berlin")
    yield
    spark.conf.unset("spark.sql.session.timeZone")


@pytest.mark.parametrize("empty", [False, True], ids=["rows", "empty"])
def test_results_agree(spark, context, whole_frame, tmp_path, berlin, empty):
    frame = spark.sql(ROWS).where("false" if empty else "true")
    listed = about_rows() + about_several_columns() + about_columns() + about_the_table() + with_conditions()
    if empty:
        # One of each type. Great Expectations cannot take the median or the divergence of nothing.
        listed = [
            each
            for kind, each in {type(each).__name__: each for each in listed}.items()
            if not re.search("Median|KL", kind)
        ]
    suite = context.suites.add(gx.ExpectationSuite(name="saved", expectations=listed))
    batch = whole_frame.get_batch({"dataframe": frame})
    theirs = batch.validate(suite, expectation_parameters=PARAMETERS, result_format="BASIC")
    ours = oddment.validate(
        frame, tmp_path / "gx/expectations/saved.json", parameters=PARAMETERS, result_format="BASIC"
    )
    expected = {each.expectation_config.id: each for each in theirs.results}
    differences = []
    for result in ours.results:
        other = expected[result.expectation_config.id]
        assert result.exception_info["exception_message"] is None
        mine, wanted = comparable(result), comparable(other)
        differences += [
            (
                result.expectation_config.type,
                result.expectation_config.kwargs,
                name,
                mine.get(name),
                wanted.get(name),
                str(other.exception_info)[-300:],
            )
            for name in {*mine, *wanted}
            if not same(mine.get(name), wanted.get(name))
        ]
    assert differences == [], "\n".join(map(str, differences))
    assert (type(ours), ours.success, ours.statistics) == (type(theirs), theirs.success, theirs.statistics)
    assert ours.get_max_severity_failure() == theirs.get_max_severity_failure()


def test_complete_results_agree(spark, whole_frame):
    frame = spark.sql(ROWS).select("id", "n", "odd", "price").where("id < 5")
    complete = {
        "result_format": "COMPLETE",
        "unexpected_index_column_names": ["id"],
        "return_unexpected_index_query": False,
    }
    batch = whole_frame.get_batch({"dataframe": frame})
    for expectation in [
        gxe.ExpectColumnValuesToBeBetween(column="n", max_value=2),
        gxe.ExpectColumnValuesToBeUnique(column="odd"),
        gxe.UnexpectedRowsExpectation(unexpected_rows_query="SELECT id, n FROM {batch} WHERE id = 3"),
    ]:
        theirs = batch.validate(expectation, result_format=complete).to_json_dict()["result"]
        suite = {"expectations": [expectation.configuration.to_json_dict()]}
        ours = oddment.validate(frame, suite, result_format=complete).results[0].to_json_dict()["result"]
        for result in (ours, theirs):
            for value in result.values():
                if isinstance(value, list):
                    value.sort(key=lambda each: json.dumps(each, sort_keys=True))
        assert ours == theirs


def test_every_type_is_known_or_in_the_manual(spark):
    kinds = list_registered_expectation_implementations()
    rows = oddment.validate_suite(
        spark.range(1), suite={"expectations": [{"type": kind} for kind in kinds]}
    ).collect()
    assert {row.expectation_type for row in rows if "is not one that" in (row.error or "")} == NOT_RUN
    assert all(kind in MANUAL for kind in NOT_RUN)
    assert [
        ExpectationValidationResultSchema().load(json.loads(row.result)).expectation_config.type
        for row in rows
    ] == kinds

    listed = about_rows() + about_several_columns() + about_columns() + about_the_table()
    core = {kind for kind in kinds if get_expectation_impl(kind).__module__.startswith("great_expectations")}
    left = core - NOT_RUN - {each.configuration.type for each in listed}
    # Great Expectations has these only for SQL databases. The Java tests cover them.
    assert {kind for kind in left if not re.search("like_pattern|other_table", kind)} == set()


def test_time_formats_accept_what_python_accepts(spark):
    formats = [
        "%Y-%m-%d",
        "%d %b %y",
        "%Y%m%d",
        "%I:%M %p",
        "%Y-%m-%dT%H:%M:%S.%f%z",
        "%c",
        "%m/%d",
        "100%% %B",
    ]
    texts = [
        "",
        "2024-2-29",
        "2023-02-29",
        "0000-01-01",
        "2024-01-01 ",
        "31  JAN 68",
        "31 apr 00",
        "2024111",
        "2/29",
        "13:00 PM",
        "1:05 am",
        "100% may",
    ]
    texts += [
        f"2024-01-31T23:59:{end}"
        for end in ("59.1Z", "60.0+01:00", "00.1234567Z", "00.5-0530", "00.5z", "00.5+25:00")
    ]
    texts += [
        datetime.datetime(2024, 2, 9, 8, 7, 6, tzinfo=datetime.timezone.utc).strftime(each)
        for each in formats
    ]

    def fails(text, format):
        try:
            return not datetime.datetime.strptime(text, format)
        except ValueError:
            return True

    frame = spark.sql("SELECT explode(array(" + ", ".join(f"'{text}'" for text in texts) + ")) AS t")
    suite = gx.ExpectationSuite(
        "s",
        [gxe.ExpectColumnValuesToMatchStrftimeFormat(column="t", strftime_format=each) for each in formats],
    )
    results = oddment.validate(frame, suite, result_format="COMPLETE").results
    assert [sorted(each.result["unexpected_list"]) for each in results] == [
        sorted(text for text in texts if fails(text, each)) for each in formats
    ]


def test_parameter_expressions_agree(spark):
    values = {"a": 7, "b": 0.5, "start": "2024-02-28 06:00:00"}
    expressions = [
        "a",
        "-a ^ 2 + 2 ^ 3 ^ 2",
        "(a - 1) / 4 * b",
        "trunc(-a / 2) + round(2.5) + round(PI, 2)",
        "sgn(-b) * abs(sin(e)) + exp(1e-1)",
    ]
    expressions += ["start + timedelta(days=1, hours=b)", "datetime(2024, 3, 1) - timedelta(weeks=1) * 2"]
    listed = [
        {"type": "expect_table_row_count_to_equal", "kwargs": {"value": {"$PARAMETER": each}}}
        for each in expressions
    ]
    results = oddment.validate(spark.range(1), {"expectations": listed}, parameters=values).results
    ours = [each.expectation_config.kwargs["value"] for each in results]
    assert same(ours, [parse_suite_parameter(each, values) for each in expressions]), ours


def test_a_long_decimal_arrives_exactly(spark):
    low, high = (decimal.Decimal(f"1234567890123456789.0{last}") for last in (1, 2))
    frame = spark.sql(f"SELECT explode(array({low}, {high})) AS d")

    def saved(kind, **kwargs):
        return {"expectations": [{"type": f"expect_column_values_to_{kind}", "kwargs": kwargs}]}

    by_parameter = saved("be_between", column="d", max_value={"$PARAMETER": "top"})
    in_set = gxe.ExpectColumnValuesToBeInSet(column="d", value_set=[low])
    results = [
        oddment.validate(frame, saved("be_between", column="d", max_value=low)),
        oddment.validate(frame, by_parameter, parameters={"top": low}),
        oddment.validate(frame, json.dumps(by_parameter).replace('{"$PARAMETER": "top"}', str(low))),
        oddment.validate(frame, gx.ExpectationSuite("s", [in_set])),
    ]
    assert [each.results[0].result["partial_unexpected_list"] for each in results] == [[high]] * 4
    (row,) = oddment.validate_suite(frame, suite=saved("be_in_set", column="d", value_set=[low])).collect()
    assert row.unexpected_count == 1
