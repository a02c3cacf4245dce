"""Running expectations in the JVM."""

import datetime
import decimal
import json
from collections.abc import Callable, Iterator
from typing import Any

from pyspark.sql import DataFrame, types

from oddment._calls import Json, call, to_json
from oddment._session import OddmentError, is_connect, require_plugin


def validate(frame: DataFrame, expectation: Json) -> Json:
    """The `success` and `result` of an expectation in the form that a suite stores."""
    (outcome,) = run(frame, {"expectations": [expectation]})
    if outcome["exception_info"]["raised_exception"]:
        raise OddmentError(outcome["exception_info"]["exception_message"])
    return {"success": outcome["success"], "result": outcome["result"]}


def run(frame: DataFrame, suite: Json) -> list[Json]:
    """The validation result of each expectation, in the suite's order."""
    if frame.isStreaming:
        raise OddmentError("A suite cannot run on a stream. Validate each batch, inside foreachBatch.")
    if is_connect(frame.sparkSession):
        texts = [row.result for row in call("validate_suite", {"input": frame, "suite": suite}).collect()]
    else:
        require_plugin(frame.sparkSession)
        jvm: Any = frame.sparkSession._jvm
        texts = jvm.io.oddment.expectations.Bridge.validate(frame._jdf, to_json(suite))
    kinds = dict(_fields(frame.schema))
    results = []
    for text in texts:
        outcome = json.loads(text, parse_float=decimal.Decimal)
        column = str(outcome["expectation_config"]["kwargs"].get("column"))
        results.append({**_plain(outcome), "result": _restore(outcome["result"], kinds, kinds.get(column))})
    return results


def _fields(struct: types.StructType, parent: str = "") -> Iterator[tuple[str, types.DataType]]:
    for field in struct.fields:
        yield parent + field.name, field.dataType
        if isinstance(field.dataType, types.StructType):
            yield from _fields(field.dataType, f"{parent}{field.name}.")


def _restore(result: Json, kinds: dict[str, types.DataType], judged: types.DataType | None) -> Json:
    """Gives the table's values their own types back; every other number becomes a float."""

    def typed(value: Any, kind: types.DataType | None) -> Any:
        convert = next((to for of, to in _CONVERSIONS if isinstance(kind, of)), _plain)
        try:
            return None if value is None else convert(value)
        except (TypeError, ValueError):
            return _plain(value)  # Python has no date beyond the year 9999.

    def walk(node: Any, key: str) -> Any:
        if isinstance(node, list):
            return [walk(each, key) for each in node]
        if key in _VALUES:
            return typed(node, judged)
        if key in _ROWS:
            return {name: typed(value, kinds.get(name)) for name, value in node.items()}
        if isinstance(node, dict):
            return {name: walk(value, "" if key == "parameters" else name) for name, value in node.items()}
        return _plain(node)

    return dict(walk(result, ""))


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    if isinstance(value, list):
        return [_plain(each) for each in value]
    return float(value) if isinstance(value, decimal.Decimal) else value


_VALUES = {"value", "partial_unexpected_list", "unexpected_list"}
_ROWS = {"index", "row", "partial_unexpected_index_list", "unexpected_index_list", "unexpected_rows"}
_CONVERSIONS: list[tuple[Any, Callable[[Any], Any]]] = [
    (types.DecimalType, decimal.Decimal),
    (types.FractionalType, float),
    (types.DateType, datetime.date.fromisoformat),
    ((types.TimestampType, types.TimestampNTZType), datetime.datetime.fromisoformat),
]
