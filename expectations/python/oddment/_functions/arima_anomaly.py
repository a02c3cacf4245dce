# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from datetime import timedelta
from typing import Literal

from pyspark.sql import DataFrame

from oddment._calls import call


def arima_anomaly(
    df: DataFrame,
    *,
    value: str | Sequence[str],
    order_by: str | Sequence[str],
    group_by: str | Sequence[str] | None = None,
    method: Literal["robust", "classic"] | None = None,
    window: int | None = None,
    confidence: float | None = None,
    pdq: Sequence[int] | None = None,
    min_change: float | None = None,
    min_change_percent: float | None = None,
    sensitivity: Literal["low", "normal", "high"] | None = None,
    season_length: int | timedelta | str | None = None,
    lookahead: int | None = None,
    direction: Literal["both", "above", "below"] | None = None,
    states: int | None = None,
    min_probability: float | None = None,
    baseline: DataFrame | None = None,
    prefix: str | None = None,
    details: bool | None = None,
    holidays: DataFrame | str | None = None,
    forget_after: timedelta | str | None = None,
) -> DataFrame:
    """Flags readings of a series that an ARIMA forecast cannot explain.

    Args:
        df: the rows, as TABLE(name or query) (required).
        value: the numeric column (required).
        order_by: the timestamp, date or number that orders a series (required).
        group_by: the columns whose values each get a result of their own (optional).
        method: how a reading outside the forecast interval is confirmed as an anomaly: one of
            'robust', 'classic' (default 'robust').
        window: the number of earlier readings that a model is fitted on (default 256, or 6 for
            'classic').
        confidence: the share of ordinary readings that the forecast interval should hold (default
            0.9999, or 0.95 for 'classic').
        pdq: the order of the ARIMA model, as array(p, d, q) (default chosen from the data).
        min_change: the smallest change that matters, in the value's unit (default learned from the
            series, or none for 'classic').
        min_change_percent: a value within this percentage of expected_value is never flagged
            (default 0).
        sensitivity: 'robust' only: how readily readings are flagged, where 'high' flags the most:
            one of 'low', 'normal', 'high' (default 'normal').
        season_length: 'robust' only: the length of the pattern that repeats, as a number of
            readings or an INTERVAL; 0 for no pattern (default found from the series).
        lookahead: 'robust' only: how many later readings may be used to judge a reading; with 0, a
            verdict never changes when rows arrive (default the whole series).
        direction: whether to flag values above the expected value, below it, or both: one of
            'both', 'above', 'below' (default 'both').
        states: the number of levels, called states, that the classic method clusters the values
            into (default 12).
        min_probability: 'classic' only: a reading outside the forecast interval is flagged if its
            anomaly_probability is at least this (default 0.9).
        baseline: the rows to learn from, as TABLE(...) (default the input).
        prefix: text to put in front of each added column's name (default '').
        details: adds anomaly_strength and anomaly_kind (default false).
        holidays: days that are not ordinary: a region such as 'US' or 'DE-BY', or TABLE(...) with a
            DATE column day and, if wanted, name (optional).
        forget_after: streams only: drops the state of a series that has been silent this long, by
            the watermark (default never).
    """
    arguments = {
        "input": df,
        "value": value,
        "order_by": order_by,
        "group_by": group_by,
        "method": method,
        "window": window,
        "confidence": confidence,
        "pdq": pdq,
        "min_change": min_change,
        "min_change_percent": min_change_percent,
        "sensitivity": sensitivity,
        "season_length": season_length,
        "lookahead": lookahead,
        "direction": direction,
        "states": states,
        "min_probability": min_probability,
        "baseline": baseline,
        "prefix": prefix,
        "details": details,
        "holidays": holidays,
        "forget_after": forget_after,
    }
    return call("arima_anomaly", arguments)
