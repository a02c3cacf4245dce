# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from typing import Literal

from pyspark.sql import DataFrame

from oddment._calls import call


def clean_series(
    df: DataFrame,
    *,
    value: str | Sequence[str],
    order_by: str | Sequence[str],
    group_by: str | Sequence[str] | None = None,
    time_format: str | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    missing: float | str | Sequence[str | float] | None = None,
    on_conflict: Literal["mean", "min", "max", "error"] | None = None,
) -> DataFrame:
    """Turns a raw export into sorted series with one value per time.

    Args:
        df: the rows, as TABLE(name or query) (required).
        value: the column of numbers, or of their text (required).
        order_by: the column of timestamps, dates, their text or digits, or of time since 1970; or a
            date and a time column; or year, month, day and so on (required).
        group_by: the columns whose values each get a result of their own (optional).
        time_format: how the times are written, as a Spark datetime pattern such as 'yyyyMMddHHmm'
            (default detected).
        date_order: how to read dates such as 03/04/2024: one of 'dmy', 'mdy', 'ymd' (default what
            the dates themselves show).
        missing: the texts or numbers that stand for no value (default '?', 'NA', 'NULL' and the
            like).
        on_conflict: what to do if a series has different values at the same time: one of 'mean',
            'min', 'max', 'error' (default 'mean').
    """
    arguments = {
        "input": df,
        "value": value,
        "order_by": order_by,
        "group_by": group_by,
        "time_format": time_format,
        "date_order": date_order,
        "missing": missing,
        "on_conflict": on_conflict,
    }
    return call("clean_series", arguments)
