# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from typing import Literal

from pyspark.sql import DataFrame

from oddment._calls import call


def sigma_fit(
    df: DataFrame,
    *,
    value: str | Sequence[str],
    group_by: str | Sequence[str] | None = None,
    method: Literal["stddev", "mad", "iqr"] | None = None,
    k: float | None = None,
    direction: Literal["both", "above", "below"] | None = None,
    min_change: float | None = None,
    min_change_percent: float | None = None,
    min_rows: int | None = None,
    order_by: str | Sequence[str] | None = None,
    season: Literal["hour_of_day", "day_of_week", "hour_of_week", "month", "day_of_month"] | None = None,
) -> DataFrame:
    """Fits the bands of outlier_sigma and returns them as one JSON model per group.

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
    }
    return call("sigma_fit", arguments)
