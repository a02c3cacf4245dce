# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def rank_features(
    df: DataFrame,
    *,
    label: str | Sequence[str],
) -> DataFrame:
    """Ranks numeric columns by how much their mean differs between the rows whose label is true and
    those whose label is false.

    Args:
        df: the rows, as TABLE(name or query) (required).
        label: the column with the known answer for each row: BOOLEAN, or a number where 0 is false
            (required).
    """
    arguments = {
        "input": df,
        "label": label,
    }
    return call("rank_features", arguments)
