# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from typing import Literal

from pyspark.sql import DataFrame

from oddment._calls import call


def compare_tables(
    df: DataFrame,
    *,
    baseline: DataFrame,
    key: str | Sequence[str] | None = None,
    columns: str | Sequence[str] | None = None,
    exclude: str | Sequence[str] | None = None,
    group_by: str | Sequence[str] | None = None,
    tolerance: float | None = None,
    sensitivity: Literal["low", "normal", "high"] | None = None,
    prefix: str | None = None,
    details: bool | None = None,
) -> DataFrame:
    """Compares a table with a baseline: its volume, its schema, the contents of each column and,
    with a key, its rows.

    Args:
        df: the rows, as TABLE(name or query) (required).
        baseline: the table to compare the input with, as TABLE(...) (required).
        key: the columns that identify a row in both tables (optional).
        columns: the columns to compare; a struct stands for its fields too (default every column).
        exclude: the columns to leave out (optional).
        group_by: the columns whose values each get a result of their own (optional).
        tolerance: the amount by which two numbers may differ and still be equal (default 0).
        sensitivity: how readily rows are flagged, where 'high' flags the most: one of 'low',
            'normal', 'high' (default 'normal').
        prefix: text to put in front of each added column's name (default '').
        details: adds anomaly_strength and anomaly_kind (default false).
    """
    arguments = {
        "input": df,
        "baseline": baseline,
        "key": key,
        "columns": columns,
        "exclude": exclude,
        "group_by": group_by,
        "tolerance": tolerance,
        "sensitivity": sensitivity,
        "prefix": prefix,
        "details": details,
    }
    return call("compare_tables", arguments)
