# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from os import PathLike

from pyspark.sql import DataFrame, SparkSession

from oddment._calls import call


def anomaly_runs(
    source: str | PathLike[str],
    *,
    spark: SparkSession | None = None,
) -> DataFrame:
    """Lists the runs of an anomaly table, with their detector and counts.

    Args:
        source: the name or the path of an anomaly table (required).
        spark: the session (default the active one).
    """
    arguments = {
        "source": source,
    }
    return call("anomaly_runs", arguments, spark)
