# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from datetime import timedelta
from os import PathLike

from pyspark.sql import DataFrame, SparkSession

from oddment._calls import call


def anomaly_expire(
    source: str | PathLike[str],
    *,
    older_than: timedelta | str | None = None,
    keep_last: int | None = None,
    dry_run: bool | None = None,
    spark: SparkSession | None = None,
) -> DataFrame:
    """Expires old runs of an anomaly table and removes files that nothing needs. The current rows
    stay.

    Args:
        source: the name or the path of an anomaly table (required).
        older_than: a run expires if the next run was committed at least this long ago (default
            INTERVAL 7 days).
        keep_last: how many of the latest runs stay readable whatever their age (default 1).
        dry_run: whether only to count what would be removed, and change nothing (default false).
        spark: the session (default the active one).
    """
    arguments = {
        "source": source,
        "older_than": older_than,
        "keep_last": keep_last,
        "dry_run": dry_run,
    }
    return call("anomaly_expire", arguments, spark)
