# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from os import PathLike

from pyspark.sql import DataFrame, SparkSession

from oddment._calls import call


def anomaly_checks(
    store: str | PathLike[str],
    *,
    details: bool | None = None,
    spark: SparkSession | None = None,
) -> DataFrame:
    """Lists every metric that a watch has measured, for each table and period, with the latest
    verdict on it.

    Args:
        store: the folder in which the watch stores its measurements and incidents (required).
        details: adds anomaly_strength and anomaly_kind (default false).
        spark: the session (default the active one).
    """
    arguments = {
        "store": store,
        "details": details,
    }
    return call("anomaly_checks", arguments, spark)
