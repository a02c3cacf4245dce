# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from datetime import timedelta

from pyspark.sql import DataFrame

from oddment._calls import call


def forecast_series(
    df: DataFrame,
    *,
    value: str | Sequence[str],
    order_by: str | Sequence[str],
    group_by: str | Sequence[str] | None = None,
    horizon: int | timedelta | str,
    confidence: float | None = None,
    season_length: int | timedelta | str | None = None,
    holidays: DataFrame | str | None = None,
) -> DataFrame:
    """Forecasts each series: a row for each coming step, with the expected value and its bounds.

    Args:
        df: the rows, as TABLE(name or query) (required).
        value: the numeric column (required).
        order_by: the timestamp, date or number that orders a series (required).
        group_by: the columns whose values each get a result of their own (optional).
        horizon: how far to look ahead: a number of steps, or an INTERVAL; at most 10000 steps
            (required).
        confidence: the share of the coming values that the bounds should hold (default 0.95).
        season_length: the length of the pattern that repeats, as a number of readings or an
            INTERVAL; 0 for no pattern (default found from the series).
        holidays: days that are not ordinary: a region such as 'US' or 'DE-BY', or TABLE(...) with a
            DATE column day and, if wanted, name (optional).
    """
    arguments = {
        "input": df,
        "value": value,
        "order_by": order_by,
        "group_by": group_by,
        "horizon": horizon,
        "confidence": confidence,
        "season_length": season_length,
        "holidays": holidays,
    }
    return call("forecast_series", arguments)
