# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from os import PathLike

from pyspark.sql import DataFrame, SparkSession

from oddment._calls import call


def anomaly_compact(
    source: str | PathLike[str],
    *,
    file_mb: int | None = None,
    spark: SparkSession | None = None,
) -> DataFrame:
    """Merges the small files of an anomaly table, such as a stream leaves. Every row keeps its
    _run_id.

    Args:
        source: the name or the path of an anomaly table (required).
        file_mb: the size of a merged file to aim for, in megabytes; files under a quarter of it are
            merged (default 128).
        spark: the session (default the active one).
    """
    arguments = {
        "source": source,
        "file_mb": file_mb,
    }
    return call("anomaly_compact", arguments, spark)
