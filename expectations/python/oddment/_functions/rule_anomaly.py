# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from datetime import timedelta

from pyspark.sql import DataFrame

from oddment._calls import call


def rule_anomaly(
    df: DataFrame,
    *,
    value: str | Sequence[str],
    order_by: str | Sequence[str],
    group_by: str | Sequence[str] | None = None,
    min_value: float | None = None,
    max_value: float | None = None,
    max_rate: float | None = None,
    per: float | timedelta | str | None = None,
    flat_for: float | timedelta | str | None = None,
    flat_tolerance: float | None = None,
    max_gap: float | timedelta | str | None = None,
    prefix: str | None = None,
    details: bool | None = None,
) -> DataFrame:
    """Flags readings that are out of range, too fast, stuck, or after a gap.

    Args:
        df: the rows, as TABLE(name or query) (required).
        value: the numeric column (required).
        order_by: the timestamp, date or number that orders a series (required).
        group_by: the columns whose values each get a result of their own (optional).
        min_value: range: the lowest possible value (optional).
        max_value: range: the highest possible value (optional).
        max_rate: rate: the largest possible change (optional).
        per: the time that max_rate applies to (default one reading to the next).
        flat_for: flat: how long a value may stay put (optional).
        flat_tolerance: the movement that still counts as staying put (default 0).
        max_gap: gap: the longest time between readings (optional).
        prefix: goes in front of each added column's name (default '').
        details: adds anomaly_strength and anomaly_kind (default false).
    """
    arguments = {
        "input": df,
        "value": value,
        "order_by": order_by,
        "group_by": group_by,
        "min_value": min_value,
        "max_value": max_value,
        "max_rate": max_rate,
        "per": per,
        "flat_for": flat_for,
        "flat_tolerance": flat_tolerance,
        "max_gap": max_gap,
        "prefix": prefix,
        "details": details,
    }
    return call("rule_anomaly", arguments)
