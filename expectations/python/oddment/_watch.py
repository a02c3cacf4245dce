"""What a watch does beyond SQL: its alerts and its status page."""

import os
from typing import Any, Literal, get_args

from pyspark.errors import IllegalArgumentException
from pyspark.sql import SparkSession

from oddment._report import Report
from oddment._session import OddmentError, active_session, is_connect, require_plugin

Channel = Literal["slack", "teams", "json"]


def notify(
    store: str | os.PathLike[str],
    channel: Channel,
    *,
    url: str | None = None,
    spark: SparkSession | None = None,
) -> int:
    """Posts one message about the incidents that were opened or have ended since the last one.

    Returns the number of those incidents, and sends nothing if it is 0. Raises `OddmentError` if the
    message was not delivered, in which case the next call sends it.

    Args:
        store: the folder of the watch.
        channel: the form of the message.
        url: the address of the webhook (default the environment variable ODDMENT_WEBHOOK_URL).
        spark: the session (default the active one).
    """
    if channel not in get_args(Channel):
        raise ValueError(f"channel must be one of {', '.join(get_args(Channel))}.")
    session = _classic(spark, "An alert", "oddment watch --notify")
    jvm: Any = session._jvm
    address = url or os.environ.get("ODDMENT_WEBHOOK_URL")
    try:
        alerts = jvm.io.oddment.watch.alert.Alerts
        return int(alerts.send(session._jsparkSession, os.fspath(store), channel, address))
    except IllegalArgumentException as problem:
        raise OddmentError(str(problem)) from None


def status_page(store: str | os.PathLike[str], *, spark: SparkSession | None = None) -> Report:
    """The page that says what is broken now.

    Args:
        store: the folder of the watch.
        spark: the session (default the active one).
    """
    session = _classic(spark, "A status page", "oddment report")
    jvm: Any = session._jvm
    return Report(jvm.io.oddment.cli.Reports.status(session._jsparkSession, os.fspath(store)))


def _classic(spark: SparkSession | None, what: str, command: str) -> SparkSession:
    session = spark or active_session()
    if is_connect(session):
        raise OddmentError(f"{what} needs a classic SparkSession. On Spark Connect, run `{command}`.")
    require_plugin(session)
    return session
