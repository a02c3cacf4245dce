# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from datetime import timedelta

from pyspark.sql import DataFrame

from oddment._calls import call


def anomaly_events(
    df: DataFrame,
    *,
    order_by: str | Sequence[str],
    group_by: str | Sequence[str] | None = None,
    max_gap: float | timedelta | str | None = None,
    prefix: str | None = None,
) -> DataFrame:
    """Merges consecutive flagged rows of a detector's output into events.

    Args:
        df: the rows, as TABLE(name or query) (required).
        order_by: the timestamp, date or number that orders a series (required).
        group_by: the columns whose values each get a result of their own (optional).
        max_gap: flagged rows this close in time are one event, even with normal rows between
            (optional).
        prefix: the prefix that the detector was given (default '').
    """
    arguments = {
        "input": df,
        "order_by": order_by,
        "group_by": group_by,
        "max_gap": max_gap,
        "prefix": prefix,
    }
    return call("anomaly_events", arguments)
