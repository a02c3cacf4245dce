"""Starting a SparkSession that has the plugin."""

from collections.abc import Mapping
from pathlib import Path

from pyspark.sql import SparkSession

EXTENSION = "io.oddment.spark.OddmentExtensions"


class OddmentError(RuntimeError):
    """A problem whose message names the cause and the remedy."""


def jar_path() -> Path:
    """The jar that this package carries, for `--jars` or `spark.jars`."""
    return Path(__file__).with_name("oddment.jar")


def spark_session(config: Mapping[str, str] | None = None) -> SparkSession:
    """A session with Oddment's functions. `config` holds any further Spark settings."""
    settings = dict(config or {})
    for key, ours in (("spark.jars", jar_path().as_uri()), ("spark.sql.extensions", EXTENSION)):
        settings[key] = ",".join(filter(None, [settings.get(key), ours]))
    builder = SparkSession.builder
    for key, value in settings.items():
        builder = builder.config(key, value)
    session = builder.getOrCreate()
    require_plugin(session)
    return session


def require_plugin(session: SparkSession) -> None:
    if not session.catalog.functionExists("validate_suite"):
        raise OddmentError(
            "This SparkSession was started without Oddment, and a running one cannot take it on. "
            "In a new process, call oddment.spark_session() before anything else starts Spark; "
            f"or start Spark with --jars {jar_path()} --conf spark.sql.extensions={EXTENSION}"
        )


def is_connect(session: SparkSession) -> bool:
    return type(session).__module__.startswith("pyspark.sql.connect")
