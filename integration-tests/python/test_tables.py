"""Anomaly tables changed by conditions that run in Python, against the same conditions on a list."""

import sys

import pandas as pd
import pytest
from pyspark import cloudpickle
from pyspark.sql import functions

# Spark's workers cannot import this file.
cloudpickle.register_pickle_by_value(sys.modules[__name__])


def is_even(number):
    return None if number == 28 else number % 2 == 0


def are_even(numbers: pd.Series) -> pd.Series:
    return numbers.map(is_even).astype("boolean")


UDFS = {
    "pickled": lambda: functions.udf(is_even, "boolean", useArrow=False),
    "arrow": lambda: functions.udf(is_even, "boolean", useArrow=True),
    "pandas": lambda: functions.pandas_udf(are_even, "boolean"),
}


@pytest.fixture
def table(spark, tmp_path):
    """Ids 0 to 29 in three small files, which one task reads one after another."""
    spark.conf.set("spark.sql.files.minPartitionNum", "1")
    spark.sql(
        f"CREATE TABLE numbers USING anomaly LOCATION '{tmp_path}' AS"
        " SELECT id, false AS is_anomaly FROM range(0, 30, 1, 3)"
    )
    yield lambda: sorted(row.id for row in spark.table("numbers").collect())
    spark.sql("DROP TABLE numbers")
    spark.conf.unset("spark.sql.files.minPartitionNum")


@pytest.mark.parametrize("kind", UDFS)
def test_a_python_udf_deletes_and_replaces_exactly_its_rows(spark, table, tmp_path, kind):
    spark.udf.register("is_even", UDFS[kind]())
    spark.sql("DELETE FROM numbers WHERE is_even(id)")
    assert table() == [each for each in range(30) if not is_even(each)]

    condition = "id > 12 AND NOT is_even(ID)"
    new = spark.sql("SELECT 99L AS id, true AS is_anomaly").write.format("anomaly").mode("overwrite")
    new.option("replaceWhere", condition).save(str(tmp_path))
    assert table() == [1, 3, 5, 7, 9, 11, 28, 99]


def test_a_dataframe_of_two_rows_names_the_rows_to_delete(spark, table):
    spark.createDataFrame([(4,), (21,)], "id long").createOrReplaceTempView("unwanted")
    spark.sql("DELETE FROM numbers WHERE id IN (SELECT id FROM unwanted)")
    assert table() == [each for each in range(30) if each not in (4, 21)]
