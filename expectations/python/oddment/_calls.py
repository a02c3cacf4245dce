"""Calling a table function. Values travel beside the call, never as SQL text."""

import datetime
import decimal
import json
import numbers
import os
from collections.abc import Mapping
from typing import Any

from pyspark.sql import DataFrame, SparkSession

from oddment import _wording
from oddment._session import active_session, is_connect, require_plugin

Json = dict[str, Any]


def call(function: str, arguments: Mapping[str, object], spark: SparkSession | None = None) -> DataFrame:
    """Plans the call, and starts no job. An argument that is None is left out."""
    given = {name: value for name, value in arguments.items() if value is not None}
    tables = {name: value for name, value in given.items() if _is_frame(value)}
    if "input" in arguments and "input" not in tables:
        raise TypeError(f"{function}: df must be a Spark DataFrame, but it is {_kind(arguments['input'])}.")
    values = {
        name: _plain(value, f"{function}: {name}") for name, value in given.items() if name not in tables
    }
    session = spark or _session_of(tables)
    require_plugin(session)
    return (_over_connect if is_connect(session) else _over_py4j)(session, function, tables, values)


def to_json(value: object) -> str:
    """JSON in which a Decimal keeps every digit, and times and lengths of time are text."""
    match value:
        case decimal.Decimal() if value.is_finite():
            return str(value)
        case Mapping():
            members = (f"{_json_name(name)}: {to_json(each)}" for name, each in value.items())
            return f"{{{', '.join(members)}}}"
        case list() | tuple() | set() | frozenset():
            return f"[{', '.join(map(to_json, value))}]"
    if hasattr(type(value), "tolist"):
        return to_json(value.tolist())  # type: ignore[attr-defined]
    return json.dumps(_plain(value, "A value in the JSON"))


def _json_name(name: object) -> str:
    return json.dumps(name if isinstance(name, str) else json.dumps(name))


def _is_frame(value: object) -> bool:
    # Before Spark 4 the DataFrame of Connect was not a subclass.
    return any(
        kind.__name__ == "DataFrame" and kind.__module__.startswith("pyspark.sql")
        for kind in type(value).__mro__
    )


def _kind(value: object) -> str:
    return f"of the type {type(value).__module__}.{type(value).__name__}"


def _session_of(tables: Json) -> SparkSession:
    session: SparkSession = next(iter(tables.values())).sparkSession if tables else active_session()
    return session


def _plain(value: object, role: str) -> Any:
    """A string, a boolean, a number or a list of them. Every function reads times from text."""
    match value:
        case None | str() | bool():
            return value
        case numbers.Integral():
            return int(value)
        case decimal.Decimal() if value.is_finite() and value == int(value) and int(value).bit_length() < 64:
            return int(value)  # A function takes a BIGINT exactly, and any other number as a DOUBLE.
        case numbers.Real() | decimal.Decimal():
            return float(value)
        case datetime.timedelta() | datetime.date():
            return _wording.spelled(value)
        case os.PathLike():
            return os.fspath(value)
        case Mapping():
            return to_json(value)
        case list() | tuple() | range() | set() | frozenset():
            return [_plain(each, role) for each in value]
    if hasattr(type(value), "tolist"):
        return _plain(value.tolist(), role)  # type: ignore[attr-defined]
    raise TypeError(f"{role} cannot be {_kind(value)}. Give a plain value, and a column by its name.")


def _over_py4j(session: SparkSession, function: str, tables: Json, values: Json) -> DataFrame:
    jvm: Any = session._jvm
    frames = jvm.java.util.LinkedHashMap()
    for name, table in tables.items():
        frames.put(name, table._jdf)
    planned = jvm.io.oddment.expectations.Bridge.call(
        session._jsparkSession, function, frames, json.dumps(values)
    )
    return DataFrame(planned, session)


def _over_connect(session: SparkSession, function: str, tables: Json, values: Json) -> DataFrame:
    """Only the names of the declaration are in the text."""
    arguments = [f"`{name}` => TABLE({{{name}}})" for name in tables]
    markers: Json = {}

    def marker(value: object) -> str:
        if isinstance(value, list):
            return f"array({', '.join(map(marker, value))})"
        name = f"value{len(markers)}"
        markers[name] = value
        return f":{name}"

    arguments += [f"`{name}` => {marker(value)}" for name, value in values.items()]
    return session.sql(f"SELECT * FROM {function}({', '.join(arguments)})", markers, **tables)
