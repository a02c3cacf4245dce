# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def kmeans_features(
    df: DataFrame,
    *,
    features: str | Sequence[str] | None = None,
    exclude: str | Sequence[str] | None = None,
    group_by: str | Sequence[str] | None = None,
    baseline: DataFrame | None = None,
) -> DataFrame:
    """Lists how kmeans_anomaly uses each column with the same arguments, or why it leaves it out.

    Args:
        df: the rows, as TABLE(name or query) (required).
        features: the columns to cluster by; a time counts as its time of day and day of week
            (default every numeric, boolean and text column or field of a struct, except
            identifiers).
        exclude: columns to leave out (optional).
        group_by: the columns whose values each get a result of their own (optional).
        baseline: the rows to learn from, as TABLE(...) (default the input).
    """
    arguments = {
        "input": df,
        "features": features,
        "exclude": exclude,
        "group_by": group_by,
        "baseline": baseline,
    }
    return call("kmeans_features", arguments)
