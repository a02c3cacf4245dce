# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from os import PathLike

from pyspark.sql import DataFrame, SparkSession

from oddment._calls import call


def anomaly_incidents(
    store: str | PathLike[str],
    *,
    spark: SparkSession | None = None,
) -> DataFrame:
    """Lists the incidents of a watch, each with its reason, its cause and a query for its rows.

    Args:
        store: the folder in which the watch stores its measurements and incidents (required).
        spark: the session (default the active one).
    """
    arguments = {
        "store": store,
    }
    return call("anomaly_incidents", arguments, spark)
