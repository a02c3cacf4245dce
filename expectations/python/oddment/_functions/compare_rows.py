# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def compare_rows(
    df: DataFrame,
    *,
    baseline: DataFrame,
    key: str | Sequence[str],
    columns: str | Sequence[str] | None = None,
    exclude: str | Sequence[str] | None = None,
    tolerance: float | None = None,
) -> DataFrame:
    """Returns the rows that were added, removed or changed between a baseline and the input.

    Args:
        df: the rows, as TABLE(name or query) (required).
        baseline: the table to compare the input with, as TABLE(...) (required).
        key: the columns that identify a row in both tables (required).
        columns: the columns to compare; a struct stands for its fields too (default every column).
        exclude: the columns to leave out (optional).
        tolerance: the amount by which two numbers may differ and still be equal (default 0).
    """
    arguments = {
        "input": df,
        "baseline": baseline,
        "key": key,
        "columns": columns,
        "exclude": exclude,
        "tolerance": tolerance,
    }
    return call("compare_rows", arguments)
