"""Running one expectation in the JVM."""

import datetime
import decimal
import json
import uuid
from collections.abc import Callable
from typing import Any

from pyspark.sql import DataFrame, types

from oddment._session import OddmentError, require_plugin

Json = dict[str, Any]


def validate(frame: DataFrame, expectation: Json) -> Json:
    """The `success` and `result` of an expectation in the form that a suite stores."""
    require_plugin(frame.sparkSession)
    suite = json.dumps({"expectations": [expectation]})
    run = _over_sql if _is_connect(frame) else _over_py4j
    outcome = json.loads(run(frame, suite), parse_float=decimal.Decimal)
    if outcome["exception_info"]["raised_exception"]:
        raise OddmentError(outcome["exception_info"]["exception_message"])
    column = expectation["kwargs"].get("column")
    return {"success": outcome["success"], "result": _restore(outcome["result"], frame, column)}


def _is_connect(frame: DataFrame) -> bool:
    return type(frame).__module__.startswith("pyspark.sql.connect")


def _over_py4j(frame: DataFrame, suite: str) -> str:
    jvm: Any = frame.sparkSession._jvm
    return str(jvm.io.oddment.expectations.Bridge.validate(frame._jdf, suite)[0])


def _over_sql(frame: DataFrame, suite: str) -> str:
    view = f"oddment_{uuid.uuid4().hex}"
    frame.createTempView(view)
    try:
        query = f"SELECT result FROM validate_suite(TABLE({view}), suite => :suite)"
        return str(frame.sparkSession.sql(query, args={"suite": suite}).collect()[0][0])
    finally:
        frame.sparkSession.catalog.dropTempView(view)


def _restore(result: Json, frame: DataFrame, column: str | None) -> Json:
    """Gives the table's values their own types back; every other number becomes a float."""
    kinds = {field.name: field.dataType for field in frame.schema.fields}

    def typed(value: Any, kind: types.DataType | None) -> Any:
        convert = next((to for of, to in _CONVERSIONS if isinstance(kind, of)), _plain)
        return None if value is None else convert(value)

    def walk(node: Any, key: str) -> Any:
        if isinstance(node, list):
            return [walk(each, key) for each in node]
        if key in _VALUES:
            return typed(node, kinds.get(column or ""))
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
    (types.DateType, datetime.date.fromisoformat),
    ((types.TimestampType, types.TimestampNTZType), datetime.datetime.fromisoformat),
]
