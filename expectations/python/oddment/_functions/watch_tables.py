# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Mapping, Sequence
from datetime import date
from os import PathLike
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from oddment._calls import call


def watch_tables(
    store: str | PathLike[str],
    *,
    tables: str | Sequence[str] | None = None,
    config: str | PathLike[str] | Mapping[str, Any] | None = None,
    until: date | str | None = None,
    spark: SparkSession | None = None,
) -> DataFrame:
    """Checks the periods of some tables that have ended since the last run, and opens and resolves
    their incidents. It returns a row for each table.

    Args:
        store: the folder in which the watch stores its measurements and incidents (required).
        tables: the tables and views to check, by name or by a pattern such as 'shop.*' (default
            those that config lists).
        config: the settings, as YAML or JSON, or the path of a file of them (optional).
        until: only periods that have ended by this time are checked (default now).
        spark: the session (default the active one).
    """
    arguments = {
        "store": store,
        "tables": tables,
        "config": config,
        "until": until,
    }
    return call("watch_tables", arguments, spark)
