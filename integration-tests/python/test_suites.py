"""The same saved suite through real Great Expectations on Spark and through validate_suite."""

import datetime
import json

import great_expectations as gx
import great_expectations.expectations as gxe
import pytest
from great_expectations.core.expectation_validation_result import ExpectationValidationResultSchema

ROWS = """
    SELECT id, IF(id % 10 = 0, NULL, id % 7) AS n, IF(id % 15 = 0, NULL, id % 5) AS m,
      IF(id = 3, 50, sin(id)) AS x, IF(id % 9 = 0, NULL, repeat('ab', int(id % 4))) AS s,
      date_add(DATE'2024-01-01', int(id)) AS day, double(NULL) AS blank
    FROM range(0, 60, 1, 1)"""
FIGURES = ["element_count", "unexpected_count", "unexpected_percent", "missing_count", "observed_value"]


def expectations():
    pair = {"column_A": "n", "column_B": "m"}
    return [
        gxe.ExpectColumnValuesToBeNull(column="n", mostly=0.1),
        gxe.ExpectColumnValuesToNotBeNull(column="n", mostly=0.91),
        gxe.ExpectColumnValuesToBeBetween(column="n", min_value=0, max_value=6),
        gxe.ExpectColumnValuesToBeBetween(
            column="n", min_value=0, max_value=6, strict_min=True, strict_max=True
        ),
        gxe.ExpectColumnValuesToBeBetween(column="day", max_value=datetime.date(2024, 2, 20), mostly=0.85),
        gxe.ExpectColumnValuesToBeBetween(column="blank", min_value=1),
        gxe.ExpectColumnValuesToBeInSet(column="s", value_set=["", "ab"]),
        gxe.ExpectColumnValuesToNotBeInSet(column="n", value_set=[1, 9], mostly=0.8),
        gxe.ExpectColumnValuesToBeUnique(column="n"),
        gxe.ExpectColumnValuesToBeUnique(column="id"),
        gxe.ExpectColumnValuesToMatchRegex(column="s", regex="ba"),
        gxe.ExpectColumnValuesToNotMatchRegex(column="s", regex="^$"),
        gxe.ExpectColumnValueLengthsToBeBetween(column="s", min_value=2, max_value=6, strict_max=True),
        gxe.ExpectColumnValueZScoresToBeLessThan(column="x", threshold=3, double_sided=True),
        gxe.ExpectColumnValueZScoresToBeLessThan(column="n", threshold=1, double_sided=False, mostly=0.5),
        gxe.ExpectColumnMinToBeBetween(column="n", min_value=0, strict_min=True),
        gxe.ExpectColumnMaxToBeBetween(column="day", min_value=datetime.date(2024, 2, 29)),
        gxe.ExpectColumnMaxToBeBetween(column="blank", min_value=0),
        gxe.ExpectColumnMeanToBeBetween(column="n", min_value=2, max_value=4),
        gxe.ExpectColumnMedianToBeBetween(column="x", max_value=0),
        gxe.ExpectColumnStdevToBeBetween(column="x", min_value=6),
        gxe.ExpectColumnSumToBeBetween(column="id", max_value=1770, strict_max=True),
        gxe.ExpectColumnUniqueValueCountToBeBetween(column="s", min_value=4, max_value=4),
        gxe.ExpectColumnPairValuesAToBeGreaterThanB(**pair),
        gxe.ExpectColumnPairValuesAToBeGreaterThanB(**pair, or_equal=True, ignore_row_if="neither"),
        gxe.ExpectColumnPairValuesAToBeGreaterThanB(**pair, ignore_row_if="either_value_is_missing"),
        gxe.ExpectCompoundColumnsToBeUnique(column_list=["n", "m"]),
        gxe.ExpectCompoundColumnsToBeUnique(column_list=["n", "s"], ignore_row_if="any_value_is_missing"),
        gxe.ExpectColumnToExist(column="m", column_index=2),
        gxe.ExpectColumnToExist(column="absent"),
        gxe.ExpectTableColumnsToMatchSet(column_set=["id", "n"]),
        gxe.ExpectTableColumnsToMatchSet(column_set=["id", "n"], exact_match=False),
        gxe.ExpectTableRowCountToBeBetween(min_value=1, max_value=60),
    ]


@pytest.mark.parametrize("condition", ["true", "false"], ids=["rows", "empty"])
def test_results_agree_and_load(spark, context, whole_frame, tmp_path, condition):
    frame = spark.sql(ROWS).where(condition)
    frame.createOrReplaceTempView("compared")
    listed = [each for each in expectations() if condition == "true" or "Median" not in type(each).__name__]
    suite = context.suites.add(gx.ExpectationSuite(name="saved", expectations=listed))
    results = whole_frame.get_batch({"dataframe": frame}).validate(suite).results
    theirs = {each.expectation_config.id: each.to_json_dict() for each in results}

    saved = str(tmp_path / "gx/expectations/saved.json")
    rows = spark.sql("SELECT * FROM validate_suite(TABLE(compared), suite => :s)", {"s": saved}).collect()
    assert [row.error for row in rows] == [None] * len(listed)
    differences = []
    for row in rows:
        ours = ExpectationValidationResultSchema().load(json.loads(row.result))
        expected = theirs[ours.expectation_config.id]
        kind = ours.expectation_config.type
        if ours.success != expected["success"]:
            differences.append((kind, "success", ours.success))
        for name in FIGURES:
            wanted = expected["result"].get(name)
            if name == "unexpected_count" and name in expected["result"]:
                wanted = wanted or 0  # Great Expectations sums over no rows, which gives NULL.
            close = pytest.approx(wanted) if isinstance(wanted, float) else wanted
            if ours.result.get(name) != close:
                differences.append((kind, name, ours.result.get(name), wanted))
    assert differences == []
