"""A whole suite in the JVM, with Great Expectations' own result."""

import datetime
import decimal
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import great_expectations as gx
from great_expectations.core import (
    ExpectationSuiteValidationResult,
    ExpectationValidationResult,
    RunIdentifier,
)
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration
from pyspark.sql import DataFrame

from oddment import _engine
from oddment._calls import Json
from oddment._session import OddmentError


def validate(
    df: DataFrame,
    suite: gx.ExpectationSuite | Mapping[str, Any] | str | os.PathLike[str],
    *,
    parameters: Mapping[str, Any] | None = None,
    result_format: str | Mapping[str, Any] | None = None,
) -> ExpectationSuiteValidationResult:
    """Runs a suite in a few shared scans. An expectation that cannot run fails, and says why.

    Args:
        df: the rows.
        suite: the suite, or its saved JSON as a dict, as text or as a local file.
        parameters: the values for `$PARAMETER`, which overrule the suite's own.
        result_format: overrules that of each expectation.
    """
    saved = _load(suite)
    values = {
        **(saved.get("evaluation_parameters") or {}),
        **(saved.get("suite_parameters") or {}),
        **(parameters or {}),
    }
    expectations = saved["expectations"]
    if result_format is not None:
        chosen = result_format if isinstance(result_format, str) else dict(result_format)
        expectations = [
            {**each, "kwargs": {**(each.get("kwargs") or {}), "result_format": chosen}}
            for each in expectations
        ]
    results = [
        ExpectationValidationResult(
            **{**each, "expectation_config": ExpectationConfiguration(**each["expectation_config"])}
        )
        for each in _engine.run(df, {"expectations": expectations, "suite_parameters": values})
    ]
    passed = sum(bool(each.success) for each in results)
    now = datetime.datetime.now(datetime.timezone.utc)
    return ExpectationSuiteValidationResult(
        success=passed == len(results),
        results=results,
        suite_name=saved.get("name") or saved.get("expectation_suite_name") or "suite",
        suite_parameters=values,
        statistics={
            "evaluated_expectations": len(results),
            "successful_expectations": passed,
            "unsuccessful_expectations": len(results) - passed,
            "success_percent": passed / len(results) * 100 if results else None,
        },
        meta={
            "great_expectations_version": gx.__version__,
            "run_id": RunIdentifier(run_time=now),
            "validation_time": now,
        },
    )


def _load(suite: gx.ExpectationSuite | Mapping[str, Any] | str | os.PathLike[str]) -> Json:
    """A file is read as JSON, since Great Expectations would drop what it does not know."""
    if isinstance(suite, gx.ExpectationSuite):
        kwargs = [{"kwargs": each.configuration.kwargs} for each in suite.expectations]
        original = {"expectations": kwargs, "suite_parameters": suite.suite_parameters}
        return dict(_with_decimals(suite.to_json_dict(), original))
    if isinstance(suite, Mapping):
        saved = dict(suite)
    elif isinstance(suite, str) and suite.lstrip().startswith("{"):
        saved = json.loads(suite, parse_float=_number)
    else:
        saved = json.loads(Path(suite).read_text(encoding="utf-8-sig"), parse_float=_number)
    if not isinstance(saved, dict) or not isinstance(saved.get("expectations"), list):
        raise OddmentError(
            'The suite has no list named "expectations". Use the file that Great Expectations saved.'
        )
    return saved


def _number(text: str) -> float | decimal.Decimal:
    """A float, unless that would lose digits."""
    exact = decimal.Decimal(text)
    return float(text) if decimal.Decimal(repr(float(text))) == exact else exact


def _with_decimals(saved: Any, original: Any) -> Any:
    """Puts back the Decimals, which Great Expectations saves as floats."""
    if isinstance(saved, dict) and isinstance(original, Mapping):
        return {name: _with_decimals(each, original.get(name)) for name, each in saved.items()}
    if isinstance(saved, list) and isinstance(original, list | tuple | set) and len(saved) == len(original):
        return [_with_decimals(*pair) for pair in zip(saved, original, strict=True)]
    return original if isinstance(original, decimal.Decimal) else saved
