# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from typing import Literal

from pyspark.sql import DataFrame

from oddment._calls import call


def kmeans_evaluate(
    df: DataFrame,
    *,
    features: str | Sequence[str] | None = None,
    exclude: str | Sequence[str] | None = None,
    group_by: str | Sequence[str] | None = None,
    engine: Literal["coreset", "mllib"] | None = None,
    seed: int | None = None,
    runs: int | None = None,
    max_iterations: int | None = None,
    tolerance: float | None = None,
    k: int | Sequence[int],
    scoring: Literal["mass", "nearest", "novelty"] | None = None,
    label: str | Sequence[str] | None = None,
) -> DataFrame:
    """Fits several numbers of clusters and says how well each fits.

    Args:
        df: the rows, as TABLE(name or query) (required).
        features: the columns to cluster by; a time counts as its time of day and day of week
            (default every numeric, boolean and text column or field of a struct, except
            identifiers).
        exclude: columns to leave out (optional).
        group_by: the columns whose values each get a result of their own (optional).
        engine: whether to fit the clusters on a weighted sample ('coreset') or on every row
            ('mllib'): one of 'coreset', 'mllib' (default 'coreset').
        seed: the random seed that picks the sample and the starting centres (default 0).
        runs: how many times to cluster from different starting centres; the result that fits best
            is kept (default 1).
        max_iterations: the most times that a run moves the centres (default 20).
        tolerance: a run ends once no centre moves farther than this (default 0.0001).
        k: the numbers of clusters to try, as an array (required).
        scoring: how a row's distances from the centres become its score: one of 'mass', 'nearest',
            'novelty' (default 'mass').
        label: a column of known classes, to measure how well clusters separate them (optional).
    """
    arguments = {
        "input": df,
        "features": features,
        "exclude": exclude,
        "group_by": group_by,
        "engine": engine,
        "seed": seed,
        "runs": runs,
        "max_iterations": max_iterations,
        "tolerance": tolerance,
        "k": k,
        "scoring": scoring,
        "label": label,
    }
    return call("kmeans_evaluate", arguments)
