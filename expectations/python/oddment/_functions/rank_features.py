# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def rank_features(
    df: DataFrame,
    *,
    label: str | Sequence[str],
) -> DataFrame:
    """Ranks numeric columns by the difference of their means between true and false rows.

    Args:
        df: the rows, as TABLE(name or query) (required).
        label: the truth: BOOLEAN, or a number where 0 is false (required).
    """
    arguments = {
        "input": df,
        "label": label,
    }
    return call("rank_features", arguments)
