"""What the expectations share: one metric that runs a detector, and their rendering."""

import json
from typing import Any, ClassVar

from great_expectations.compatibility import pydantic
from great_expectations.core import ExpectationValidationResult
from great_expectations.core.metric_domain_types import MetricDomainTypes
from great_expectations.execution_engine import SparkDFExecutionEngine
from great_expectations.expectations.expectation import BatchExpectation
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration
from great_expectations.expectations.metrics.metric_provider import metric_value
from great_expectations.expectations.metrics.table_metric_provider import TableMetricProvider
from great_expectations.expectations.model_field_types import ConditionParser
from great_expectations.expectations.registry import list_registered_expectation_implementations
from great_expectations.expectations.row_conditions import RowConditionType
from great_expectations.render import (
    CollapseContent,
    LegacyDiagnosticRendererType,
    LegacyRendererType,
    RenderedStringTemplateContent,
    RenderedTableContent,
)
from great_expectations.render.renderer.renderer import renderer
from great_expectations.validator.metric_configuration import MetricConfiguration
from great_expectations.validator.validator import ValidationDependencies

from oddment import _engine, _guard, _wording

_METRIC = "table.oddment_detector"


class _DetectorMetric(TableMetricProvider):
    metric_name = _METRIC
    value_keys = ("expectation",)

    @metric_value(engine=SparkDFExecutionEngine)
    def _spark(
        cls,
        execution_engine: SparkDFExecutionEngine,
        metric_domain_kwargs: dict[str, Any],
        metric_value_kwargs: dict[str, Any],
        **_: Any,
    ) -> dict[str, Any]:
        frame, _compute, _accessor = execution_engine.get_compute_domain(
            metric_domain_kwargs, domain_type=MetricDomainTypes.TABLE
        )
        return _engine.validate(frame, json.loads(metric_value_kwargs["expectation"]))


class DetectorExpectation(BatchExpectation):
    """An expectation that runs a detector in the JVM."""

    group_by: str | list[str] | None = None
    details: bool | None = None
    row_condition: RowConditionType = None
    condition_parser: ConditionParser | None = None

    domain_keys: ClassVar[tuple[str, ...]] = ("batch_id", "row_condition", "condition_parser")
    #: Finishes the sentence that Data Docs shows, after the column's name.
    claim: ClassVar[str] = ""
    #: What Data Docs calls the things that the detector flags.
    judges: ClassVar[str] = "rows"

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        shared = {*BatchExpectation.__fields__, *cls.domain_keys}
        cls.success_keys = tuple(name for name in cls.__fields__ if name not in shared)

    @classmethod
    def is_abstract(cls) -> bool:
        """Keeps the base classes out of the registry of expectation types."""
        return not cls.claim

    @pydantic.root_validator(pre=True)
    def _spell_out_times(cls, values: dict[str, Any]) -> dict[str, Any]:
        """A suite is saved as JSON, which has no times and no lengths of time."""
        return {name: _wording.spelled(value) for name, value in values.items()}

    def get_validation_dependencies(
        self, execution_engine: Any = None, runtime_configuration: dict[str, Any] | None = None
    ) -> ValidationDependencies:
        dependencies = super().get_validation_dependencies(execution_engine, runtime_configuration)
        kwargs = {name: getattr(self, name) for name in self.success_keys}
        kwargs["result_format"] = dependencies.result_format
        expectation = json.dumps({"type": self.expectation_type, "kwargs": kwargs})
        domain = {name: getattr(self, name) for name in DetectorExpectation.domain_keys}
        metric = MetricConfiguration(_METRIC, domain, {"expectation": expectation})
        dependencies.set_metric_configuration(_METRIC, metric)
        return dependencies

    def _validate(
        self,
        metrics: dict[str, Any],
        runtime_configuration: dict[str, Any] | None = None,
        execution_engine: Any = None,
    ) -> dict[str, Any]:
        return dict(metrics[_METRIC])

    @classmethod
    @renderer(renderer_type=LegacyRendererType.PRESCRIPTIVE)
    def _prescriptive_renderer(
        cls,
        configuration: ExpectationConfiguration | None = None,
        result: ExpectationValidationResult | None = None,
        runtime_configuration: dict[str, Any] | None = None,
    ) -> list[RenderedStringTemplateContent]:
        source = configuration or (result.expectation_config if result else None)
        kwargs = source.kwargs if source else {}
        options = runtime_configuration or {}
        template, params = _wording.claim(
            cls.claim,
            {name: kwargs[name] for name in cls.success_keys if kwargs.get(name) is not None},
            with_column=options.get("include_column_name", True),
        )
        content = {"template": template, "params": params, "styling": options.get("styling")}
        return [RenderedStringTemplateContent(string_template=content)]

    @classmethod
    @renderer(renderer_type=LegacyDiagnosticRendererType.OBSERVED_VALUE)
    def _diagnostic_observed_value_renderer(
        cls,
        configuration: ExpectationConfiguration | None = None,
        result: ExpectationValidationResult | None = None,
        runtime_configuration: dict[str, Any] | None = None,
    ) -> str:
        return _wording.observed(result.result if result else {}, cls.judges)

    @classmethod
    @renderer(renderer_type=LegacyDiagnosticRendererType.UNEXPECTED_TABLE)
    def _diagnostic_unexpected_table_renderer(
        cls,
        configuration: ExpectationConfiguration | None = None,
        result: ExpectationValidationResult | None = None,
        runtime_configuration: dict[str, Any] | None = None,
    ) -> list[RenderedTableContent | CollapseContent] | None:
        rows = _wording.anomalies(result.result if result else {})
        styling = {"body": {"classes": ["table-bordered", "table-sm", "mt-3"]}}
        table = RenderedTableContent(table=rows, header_row=["Score", "Reason"], styling=styling)
        return [table] if rows else None


_guard.install(lambda kind: kind in list_registered_expectation_implementations(DetectorExpectation))
