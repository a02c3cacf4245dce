# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from datetime import date
from typing import Literal

from pyspark.sql import DataFrame

from oddment._calls import call


def table_anomaly(
    df: DataFrame,
    *,
    order_by: str | Sequence[str],
    period: Literal["hour", "day", "week", "month"] | None = None,
    columns: str | Sequence[str] | None = None,
    exclude: str | Sequence[str] | None = None,
    group_by: str | Sequence[str] | None = None,
    history: DataFrame | None = None,
    until: date | str | None = None,
    sensitivity: Literal["low", "normal", "high"] | None = None,
    min_change_percent: float | None = None,
    prefix: str | None = None,
    since: date | str | None = None,
    metrics: str | Sequence[str] | None = None,
    feedback: DataFrame | None = None,
    holidays: DataFrame | str | None = None,
    details: bool | None = None,
) -> DataFrame:
    """Watches a whole table from period to period: its volume, its schema and the contents of each
    column.

    Args:
        df: the rows, as TABLE(name or query) (required).
        order_by: the timestamp or date that puts a row in a period (required).
        period: the length of a period, in the session's time zone: one of 'hour', 'day', 'week',
            'month' (default 'day').
        columns: the columns to watch; a struct stands for its fields too (default every other
            column).
        exclude: the columns to leave out (optional).
        group_by: the columns whose values each get a result of their own (optional).
        history: the stored output of earlier calls to learn from, as TABLE(...); only the input's
            periods are then returned (optional).
        until: the time before which all rows should have arrived; rows at or after it are left out
            (default the end of the last period with rows, or now if that is sooner).
        sensitivity: how readily rows are flagged, where 'high' flags the most: one of 'low',
            'normal', 'high' (default 'normal').
        min_change_percent: a value within this percentage of expected_value is never flagged
            (default 0).
        prefix: text to put in front of each added column's name (default '').
        since: the start of the first period that the input covers; earlier rows are only counted,
            as late_rows (default the first period with rows, or that after the history if it is
            sooner).
        metrics: SQL aggregates to judge too, each with a name, such as 'sum(quantity * price) AS
            revenue' (optional).
        feedback: your verdicts on earlier flags, as TABLE(...) of period_start, column_name,
            verdict ('new_normal', 'one_off' or 'fault') and, if wanted, metric and the group
            columns (optional).
        holidays: days that are not ordinary: a region such as 'US' or 'DE-BY', or TABLE(...) with a
            DATE column day and, if wanted, name (optional).
        details: adds anomaly_strength and anomaly_kind (default false).
    """
    arguments = {
        "input": df,
        "order_by": order_by,
        "period": period,
        "columns": columns,
        "exclude": exclude,
        "group_by": group_by,
        "history": history,
        "until": until,
        "sensitivity": sensitivity,
        "min_change_percent": min_change_percent,
        "prefix": prefix,
        "since": since,
        "metrics": metrics,
        "feedback": feedback,
        "holidays": holidays,
        "details": details,
    }
    return call("table_anomaly", arguments)
