"""Anomaly detection on Spark: every SQL table function, reports, and Great Expectations suites.

Great Expectations is imported only when it is needed. Oddment's types are then registered with it.
"""

import importlib
from typing import TYPE_CHECKING, Any

from oddment import _functions
from oddment._functions import *  # noqa: F403
from oddment._report import Report, report
from oddment._session import OddmentError, jar_path, spark_session
from oddment._watch import notify, status_page

if TYPE_CHECKING:
    from oddment._suites import validate
    from oddment.expectations import (
        ExpectColumnValuesToBeWithinSigma,
        ExpectColumnValuesToFollowForecast,
        ExpectColumnValuesToPassSensorRules,
        ExpectRowsToFitClusters,
        ExpectTableToMatchBaseline,
        ExpectTableToMatchItsHistory,
    )

__all__ = [
    "ExpectColumnValuesToBeWithinSigma",
    "ExpectColumnValuesToFollowForecast",
    "ExpectColumnValuesToPassSensorRules",
    "ExpectRowsToFitClusters",
    "ExpectTableToMatchBaseline",
    "ExpectTableToMatchItsHistory",
    "OddmentError",
    "Report",
    "jar_path",
    "notify",
    "report",
    "spark_session",
    "status_page",
    "validate",
]
__all__ += _functions.__all__

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "expectations":
            return importlib.import_module("oddment.expectations")
        if name not in __all__:
            raise AttributeError(f"module 'oddment' has no attribute {name!r}")
        module = "oddment._suites" if name == "validate" else "oddment.expectations"
        return getattr(importlib.import_module(module), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


# Python reads oddment.pth only in its own site folders, not on PYTHONPATH.
importlib.import_module("_oddment_hook")
