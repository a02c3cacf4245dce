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
    """Flags readings that are out of range, change too fast, are stuck at one value, or come after
    a gap.

    Args:
        df: the rows, as TABLE(name or query) (required).
        value: the numeric column (required).
        order_by: the timestamp, date or number that orders a series (required).
        group_by: the columns whose values each get a result of their own (optional).
        min_value: a value below this is flagged, by the rule 'range' (optional).
        max_value: a value above this is flagged, by the rule 'range' (optional).
        max_rate: a change of more than this in the length of time per is flagged, by the rule
            'rate' (optional).
        per: the length of time that max_rate applies to (default one reading to the next).
        flat_for: a value that has not changed for this length of time is flagged, by the rule
            'flat' (optional).
        flat_tolerance: the largest change that flat_for still counts as no change (default 0).
        max_gap: a reading that comes more than this length of time after the previous one is
            flagged, by the rule 'gap' (optional).
        prefix: text to put in front of each added column's name (default '').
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
