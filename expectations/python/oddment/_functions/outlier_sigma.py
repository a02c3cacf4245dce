# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from datetime import timedelta
from typing import Literal

from pyspark.sql import DataFrame

from oddment._calls import call


def outlier_sigma(
    df: DataFrame,
    *,
    value: str | Sequence[str] | None = None,
    group_by: str | Sequence[str] | None = None,
    method: Literal["stddev", "mad", "iqr"] | None = None,
    k: float | None = None,
    direction: Literal["both", "above", "below"] | None = None,
    min_change: float | None = None,
    min_change_percent: float | None = None,
    min_rows: int | None = None,
    order_by: str | Sequence[str] | None = None,
    season: Literal["hour_of_day", "day_of_week", "hour_of_week", "month", "day_of_month"] | None = None,
    window: int | timedelta | str | None = None,
    baseline: DataFrame | None = None,
    model: DataFrame | None = None,
    prefix: str | None = None,
    details: bool | None = None,
) -> DataFrame:
    """Flags values outside a band around their group's mean or median.

    Args:
        df: the rows, as TABLE(name or query) (required).
        value: the numeric column (required).
        group_by: the columns whose values each get a result of their own (optional).
        method: whether the band comes from the mean and standard deviation, the median and its
            absolute deviation, or the quartiles: one of 'stddev', 'mad', 'iqr' (default 'stddev').
        k: how far the band reaches to each side, in deviations, or for 'iqr' in interquartile
            ranges beyond the quartiles (default 3, or 1.5 for 'iqr').
        direction: whether to flag values above the expected value, below it, or both: one of
            'both', 'above', 'below' (default 'both').
        min_change: a value this close to expected_value is never flagged (default 0).
        min_change_percent: a value within this percentage of expected_value is never flagged
            (default 0).
        min_rows: the fewest values that a band may be computed from; with fewer, a row gets the
            status too_few_rows (default 5, or window if smaller).
        order_by: the time column, which window and season need (optional).
        season: compares a row only with rows from the same part of the calendar: one of
            'hour_of_day', 'day_of_week', 'hour_of_week', 'month', 'day_of_month' (optional).
        window: judge each row by only this many earlier values, or this INTERVAL of them
            (optional).
        baseline: the rows to learn from, as TABLE(...) (default the input).
        model: the rows that sigma_fit or kmeans_fit returned, as TABLE(...); they supply the
            columns and settings (optional).
        prefix: text to put in front of each added column's name (default '').
        details: adds anomaly_strength and anomaly_kind (default false).
    """
    arguments = {
        "input": df,
        "value": value,
        "group_by": group_by,
        "method": method,
        "k": k,
        "direction": direction,
        "min_change": min_change,
        "min_change_percent": min_change_percent,
        "min_rows": min_rows,
        "order_by": order_by,
        "season": season,
        "window": window,
        "baseline": baseline,
        "model": model,
        "prefix": prefix,
        "details": details,
    }
    return call("outlier_sigma", arguments)
