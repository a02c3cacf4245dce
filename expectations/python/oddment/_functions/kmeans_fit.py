# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from typing import Literal

from pyspark.sql import DataFrame

from oddment._calls import call


def kmeans_fit(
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
    k: int | None = None,
    scoring: Literal["mass", "nearest", "novelty"] | None = None,
    sensitivity: Literal["low", "normal", "high"] | None = None,
    top_n: int | None = None,
    contamination: float | None = None,
    threshold: float | None = None,
) -> DataFrame:
    """Fits the clusters and threshold of kmeans_anomaly and returns them as one JSON model per
    group.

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
        k: the number of clusters (default the square root of the row count, at most 100; for
            'novelty' a third of the rows, at most 400).
        scoring: how a row's distances from the centres become its score: one of 'mass', 'nearest',
            'novelty' (default 'mass').
        sensitivity: how readily the learned threshold flags rows, where 'high' flags the most: one
            of 'low', 'normal', 'high' (default 'normal').
        top_n: sets the threshold so that this many of the rows that the clusters are fitted on are
            flagged (optional).
        contamination: sets the threshold so that this share of the rows that the clusters are
            fitted on is flagged, from 0 to 1 (optional).
        threshold: the score above which a row is flagged (default learned from the scores).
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
        "sensitivity": sensitivity,
        "top_n": top_n,
        "contamination": contamination,
        "threshold": threshold,
    }
    return call("kmeans_fit", arguments)
