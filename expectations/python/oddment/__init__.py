"""Oddment's anomaly detectors as Great Expectations expectations on Spark.

Import this package before loading a suite that uses them: the import registers their types.
"""

from oddment._session import OddmentError, jar_path, spark_session
from oddment.expectations import (
    ExpectColumnValuesToBeWithinSigma,
    ExpectColumnValuesToFollowForecast,
    ExpectColumnValuesToPassSensorRules,
    ExpectRowsToFitClusters,
)

__all__ = [
    "ExpectColumnValuesToBeWithinSigma",
    "ExpectColumnValuesToFollowForecast",
    "ExpectColumnValuesToPassSensorRules",
    "ExpectRowsToFitClusters",
    "OddmentError",
    "jar_path",
    "spark_session",
]
