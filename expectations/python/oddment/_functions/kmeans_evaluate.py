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
            (default every numeric, boolean and text column or field of a struct, but identifiers).
        exclude: columns to leave out (optional).
        group_by: the columns whose values each get a result of their own (optional).
        engine: fit on a weighted sample, or on every row: one of 'coreset', 'mllib' (default
            'coreset').
        seed: varies the sample and the starting centres (default 0).
        runs: restarts, of which the cheapest wins (default 1).
        max_iterations: of each run (default 20).
        tolerance: a run ends once no centre moves farther than this (default 0.0001).
        k: the numbers of centres to try (required).
        scoring: how distances become a score: one of 'mass', 'nearest', 'novelty' (default 'mass').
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
