# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def explain_change(
    df: DataFrame,
    *,
    baseline: DataFrame,
    value: str | Sequence[str] | None = None,
    per: str | Sequence[str] | None = None,
    dimensions: str | Sequence[str] | None = None,
    baseline_by: str | Sequence[str] | None = None,
    group_by: str | Sequence[str] | None = None,
    top_n: int | None = None,
) -> DataFrame:
    """Returns the few segments that caused a change in a count, a sum or a ratio, and no row if
    nothing changed beyond chance.

    Args:
        df: the rows, as TABLE(name or query) (required).
        baseline: the rows to compare with, as TABLE(...) (required).
        value: the numeric column whose sum is explained (default the number of rows).
        per: a second numeric column, to explain the ratio sum(value) / sum(per) (optional).
        dimensions: the columns whose values divide the rows into segments, such as country and
            device (default the columns that look like categories).
        baseline_by: the column that divides the baseline into periods, each of which covers as much
            time as the input (optional).
        group_by: the columns whose values each get a result of their own (optional).
        top_n: the most segments to return for a group (default 10).
    """
    arguments = {
        "input": df,
        "baseline": baseline,
        "value": value,
        "per": per,
        "dimensions": dimensions,
        "baseline_by": baseline_by,
        "group_by": group_by,
        "top_n": top_n,
    }
    return call("explain_change", arguments)
