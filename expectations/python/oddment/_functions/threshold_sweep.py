# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def threshold_sweep(
    df: DataFrame,
    *,
    score: str | Sequence[str],
    label: str | Sequence[str],
    thresholds: float | Sequence[float] | None = None,
) -> DataFrame:
    """Counts true and false positives and negatives at each threshold of a score.

    Args:
        df: the rows, as TABLE(name or query) (required).
        score: the numeric column of scores; a row counts as flagged if its score is at or above the
            threshold (required).
        label: the column with the known answer for each row: BOOLEAN, or a number where 0 is false
            (required).
        thresholds: the thresholds to try, as an array of numbers (default every distinct score).
    """
    arguments = {
        "input": df,
        "score": score,
        "label": label,
        "thresholds": thresholds,
    }
    return call("threshold_sweep", arguments)
