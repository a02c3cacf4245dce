"""Oddment's expectations. Their arguments are those of the SQL functions, with `column` for `value`.

An argument that is left out has the SQL default. A length of time is a `timedelta`, or text such as
"30 minutes". `baseline`, `model`, `history` and `feedback` name a table or view of the session,
and `holidays` a region.
"""

import datetime
from typing import TYPE_CHECKING, ClassVar

from great_expectations.compatibility import pydantic
from great_expectations.expectations.model_field_types import MostlyField

from oddment._base import DetectorExpectation

if TYPE_CHECKING:
    Span = int | float | str | datetime.timedelta
    Time = str | datetime.date
else:
    # Strict, or pydantic would turn 0.5 into 0, and 7 into "7".
    Span = pydantic.StrictInt | pydantic.StrictFloat | pydantic.StrictStr
    Time = str


class _RowExpectation(DetectorExpectation):
    """Expects at most the share `1 - mostly` of the judged rows to be flagged."""

    mostly: MostlyField = 1


class _ColumnExpectation(_RowExpectation):
    column: str


class ExpectColumnValuesToBeWithinSigma(_ColumnExpectation):
    """Expect `outlier_sigma` to flag no value."""

    claim: ClassVar[str] = "values must lie within the usual band around their centre"

    method: str | None = None
    k: float | None = None
    direction: str | None = None
    min_change: float | None = None
    min_change_percent: float | None = None
    min_rows: int | None = None
    order_by: str | None = None
    window: Span | None = None
    season: str | None = None
    baseline: str | None = None
    model: str | None = None


class ExpectColumnValuesToFollowForecast(_ColumnExpectation):
    """Expect `arima_anomaly` to flag no reading."""

    claim: ClassVar[str] = "values must follow the forecast from their neighbours"

    order_by: str
    method: str | None = None
    window: int | None = None
    confidence: float | None = None
    pdq: list[int] | None = None
    min_change: float | None = None
    min_change_percent: float | None = None
    sensitivity: str | None = None
    season_length: Span | None = None
    lookahead: int | None = None
    direction: str | None = None
    states: int | None = None
    min_probability: float | None = None
    baseline: str | None = None
    holidays: str | None = None


class ExpectColumnValuesToPassSensorRules(_ColumnExpectation):
    """Expect `rule_anomaly` to flag no reading."""

    claim: ClassVar[str] = "values must pass the sensor rules"

    order_by: str
    min_value: float | None = None
    max_value: float | None = None
    max_rate: float | None = None
    per: Span | None = None
    flat_for: Span | None = None
    flat_tolerance: float | None = None
    max_gap: Span | None = None


class ExpectRowsToFitClusters(_RowExpectation):
    """Expect `kmeans_anomaly` to flag no row."""

    claim: ClassVar[str] = "Rows must lie near the clusters that most rows form"

    features: str | list[str] | None = None
    exclude: str | list[str] | None = None
    k: int | None = None
    scoring: str | None = None
    sensitivity: str | None = None
    top_n: int | None = None
    contamination: float | None = None
    threshold: float | None = None
    engine: str | None = None
    seed: int | None = None
    runs: int | None = None
    max_iterations: int | None = None
    tolerance: float | None = None
    baseline: str | None = None
    model: str | None = None


class ExpectTableToMatchItsHistory(DetectorExpectation):
    """Expect `table_anomaly` to flag nothing in the last complete period."""

    claim: ClassVar[str] = "The last complete period must be like those before it"
    judges: ClassVar[str] = "metrics"

    order_by: str
    period: str | None = None
    columns: str | list[str] | None = None
    exclude: str | list[str] | None = None
    history: str | None = None
    until: Time | None = None
    sensitivity: str | None = None
    min_change_percent: float | None = None
    prefix: str | None = None
    since: Time | None = None
    metrics: str | list[str] | None = None
    feedback: str | None = None
    holidays: str | None = None


class ExpectTableToMatchBaseline(DetectorExpectation):
    """Expect `compare_tables` to flag nothing."""

    claim: ClassVar[str] = "The table must be like its baseline"
    judges: ClassVar[str] = "metrics"

    baseline: str
    key: str | list[str] | None = None
    columns: str | list[str] | None = None
    exclude: str | list[str] | None = None
    tolerance: float | None = None
    sensitivity: str | None = None
    prefix: str | None = None
