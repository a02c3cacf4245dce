# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def describe_series(
    df: DataFrame,
    *,
    value: str | Sequence[str],
    order_by: str | Sequence[str],
    group_by: str | Sequence[str] | None = None,
) -> DataFrame:
    """Shows what arima_anomaly learns about each series: its step, gaps, season and noise.

    Args:
        df: the rows, as TABLE(name or query) (required).
        value: the numeric column (required).
        order_by: the timestamp, date or number that orders a series (required).
        group_by: the columns whose values each get a result of their own (optional).
    """
    arguments = {
        "input": df,
        "value": value,
        "order_by": order_by,
        "group_by": group_by,
    }
    return call("describe_series", arguments)
