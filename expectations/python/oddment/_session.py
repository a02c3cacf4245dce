"""Starting a SparkSession that has the plugin."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession

EXTENSION = "io.oddment.spark.OddmentExtensions"
_JARS = "spark.jars"
_EXTENSIONS = "spark.sql.extensions"


class OddmentError(RuntimeError):
    """A problem whose message names the cause and the remedy."""


def jar_path() -> Path:
    """The jar that this package carries, for `--jars` or `spark.jars`."""
    return Path(__file__).with_name("oddment.jar")


def spark_session(config: Mapping[str, str] | None = None) -> SparkSession:
    """A session with Oddment's functions. `config` holds any further Spark settings.

    Its jars and extensions, and Oddment's, are added to those of `spark-defaults.conf` and `spark-submit`.
    """
    settings = dict(config or {})
    settings[_JARS] = _joined(settings.get(_JARS), jar_path().as_uri())
    settings[_EXTENSIONS] = _joined(settings.get(_EXTENSIONS), EXTENSION)
    if not _is_remote(settings):
        settings |= _prepare_driver(settings)
    builder = SparkSession.builder
    for key, value in settings.items():
        builder = builder.config(key, value)
    session = builder.getOrCreate()
    require_plugin(session)
    return session


def _joined(*lists: str | None) -> str:
    items = (item.strip() for each in lists if each for item in each.split(","))
    return ",".join(dict.fromkeys(filter(None, items)))


def _is_remote(settings: Mapping[str, str]) -> bool:
    by_environment = "SPARK_REMOTE" in os.environ or "SPARK_CONNECT_MODE_ENABLED" in os.environ
    return by_environment or not settings.get("spark.remote", "local").startswith("local")


def _prepare_driver(settings: Mapping[str, str]) -> dict[str, str]:
    """Puts the jars on the driver's class path, and returns both lists with the site's entries first.

    Only the JVM knows the site's settings, and under `spark-submit` it is running already. So the JVM
    comes first, and the jars are then fetched and added with the calls that `spark-submit` itself makes.
    """
    from pyspark import SparkConf, SparkContext

    if SparkContext._active_spark_context is not None:
        return {}
    later = (_JARS, _EXTENSIONS, "spark.remote", "spark.api.mode")
    early = [(key, value) for key, value in settings.items() if key not in later]
    SparkContext._ensure_initialized(conf=SparkConf().setAll(early))

    jvm: Any = SparkContext._jvm
    spark = jvm.org.apache.spark
    site = SparkConf().setAll(early)
    hadoop = spark.deploy.SparkHadoopUtil.get().newConfiguration(site._jconf)
    folder = spark.util.Utils.createTempDir(jvm.System.getProperty("java.io.tmpdir"), "jars")
    dependencies = spark.util.DependencyUtils
    jars = dependencies.resolveGlobPaths(settings[_JARS], hadoop)
    for jar in dependencies.downloadFileList(jars, folder, site._jconf, hadoop).split(","):
        dependencies.addJarToClasspath(jar, jvm.Thread.currentThread().getContextClassLoader())
    return {
        _JARS: _joined(site.get(_JARS, ""), jars),
        _EXTENSIONS: _joined(site.get(_EXTENSIONS, ""), settings[_EXTENSIONS]),
    }


def active_session() -> SparkSession:
    session = SparkSession.getActiveSession()
    if session is None:
        raise OddmentError("There is no active SparkSession. Call oddment.spark_session(), or pass spark=.")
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
