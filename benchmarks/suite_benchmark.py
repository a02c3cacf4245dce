"""Validates a suite in Great Expectations' Spark engine for each line of input, which names it.

Takes a Parquet folder, and the folder to save the suites in.
"""

import json
import sys
from pathlib import Path

import great_expectations as gx
import great_expectations.expectations as gxe
from great_expectations.expectations.row_conditions import Column
from pyspark.sql import SparkSession

COMMON = [
    gxe.ExpectColumnValuesToBeNull(column="note"),
    gxe.ExpectColumnValuesToNotBeNull(column="items", mostly=0.98),
    gxe.ExpectColumnValuesToBeBetween(column="price", min_value=0, max_value=200),
    gxe.ExpectColumnValuesToBeInSet(column="state", value_set=["new", "paid", "sent"]),
    gxe.ExpectColumnValuesToNotBeInSet(column="items", value_set=[0]),
    gxe.ExpectColumnValuesToBeUnique(column="id"),
    gxe.ExpectColumnValuesToMatchRegex(column="customer", regex=r"^c\d+$"),
    gxe.ExpectColumnValuesToNotMatchRegex(column="state", regex=r"\s"),
    gxe.ExpectColumnValueLengthsToBeBetween(column="customer", min_value=2, max_value=6),
    gxe.ExpectColumnValueZScoresToBeLessThan(column="cost", threshold=4, double_sided=True, mostly=0.99),
    gxe.ExpectColumnMinToBeBetween(column="items", min_value=1),
    gxe.ExpectColumnMaxToBeBetween(column="price", max_value=200),
    gxe.ExpectColumnMeanToBeBetween(column="price", min_value=49, max_value=51),
    gxe.ExpectColumnStdevToBeBetween(column="cost", min_value=4, max_value=6),
    gxe.ExpectColumnSumToBeBetween(column="items", min_value=0),
    gxe.ExpectColumnUniqueValueCountToBeBetween(column="state", min_value=3, max_value=3),
    gxe.ExpectColumnPairValuesAToBeGreaterThanB(column_A="price", column_B="cost", mostly=0.9),
    gxe.ExpectColumnToExist(column="id"),
    gxe.ExpectColumnValuesToNotBeNull(column="customer"),
    gxe.ExpectTableRowCountToBeBetween(min_value=1),
]
SHARES = {"values": ["new", "paid", "sent"], "weights": [0.3, 0.3, 0.4]}
VARIED = [
    gxe.ExpectColumnValuesToBeOfType(column="id", type_="LongType"),
    gxe.ExpectColumnValuesToMatchRegexList(column="state", regex_list=["^n", "^p", "^s"]),
    gxe.ExpectColumnValuesToMatchStrftimeFormat(column="day", strftime_format="%Y-%m-%d"),
    gxe.ExpectColumnValuesToBeBetween(column="price", min_value=-10, row_condition=Column("state") == "paid"),
    gxe.ExpectColumnValuesToNotBeOutliers(column="cost", mostly=0.99),
    gxe.ExpectColumnDistinctValuesToEqualSet(column="state", value_set=["new", "paid", "sent"]),
    gxe.ExpectColumnMostCommonValueToBeInSet(column="state", value_set=["new"], ties_okay=True),
    gxe.ExpectColumnProportionOfUniqueValuesToBeBetween(column="id", min_value=1),
    gxe.ExpectColumnKLDivergenceToBeLessThan(column="state", partition_object=SHARES, threshold=0.1),
    gxe.ExpectSelectColumnValuesToBeUniqueWithinRecord(column_list=["price", "cost"], mostly=0.99),
]


def main(data: str, folder: str) -> None:
    settings = {
        "spark.ui.enabled": "false",
        "spark.sql.shuffle.partitions": "16",
        "spark.driver.memory": "2g",
    }
    spark = SparkSession.builder.master("local[2]").config(map=dict(settings)).getOrCreate()
    asset = gx.get_context(mode="ephemeral").data_sources.add_spark("spark").add_dataframe_asset("orders")
    batch = asset.add_batch_definition_whole_dataframe("all").get_batch(
        {"dataframe": spark.read.parquet(data)}
    )
    suites = {
        "common": gx.ExpectationSuite("common", COMMON),
        "varied": gx.ExpectationSuite("varied", VARIED),
    }
    for name, suite in suites.items():
        Path(folder, f"{name}.json").write_text(json.dumps(suite.to_json_dict()))
    for line in sys.stdin:
        # It caches the rows, and a round must read them as ours does.
        spark.catalog.clearCache()
        result = batch.validate(suites[line.strip()])
        if not all(each.result or each.success for each in result.results):
            sys.exit(f"Not every expectation ran: {result}")
        print("validated", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
