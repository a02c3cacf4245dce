# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def describe_columns(
    df: DataFrame,
    *,
    group_by: str | Sequence[str] | None = None,
) -> DataFrame:
    """Returns the counts, the mean, the standard deviation and the range of each numeric column.

    Args:
        df: the rows, as TABLE(name or query) (required).
        group_by: the columns whose values each get a result of their own (optional).
    """
    arguments = {
        "input": df,
        "group_by": group_by,
    }
    return call("describe_columns", arguments)
