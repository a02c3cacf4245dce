# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Mapping
from os import PathLike
from typing import Any

from pyspark.sql import DataFrame

from oddment._calls import call


def validate_suite(
    df: DataFrame,
    *,
    suite: str | PathLike[str] | Mapping[str, Any],
    parameters: str | Mapping[str, Any] | None = None,
) -> DataFrame:
    """Runs a Great Expectations suite, and returns a row for each expectation.

    Args:
        df: the rows, as TABLE(name or query) (required).
        suite: the JSON of a Great Expectations suite, or its path (required).
        parameters: a JSON object with a value for each $PARAMETER that the suite refers to (default
            the suite's own).
    """
    arguments = {
        "input": df,
        "suite": suite,
        "parameters": parameters,
    }
    return call("validate_suite", arguments)
