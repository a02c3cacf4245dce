# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from os import PathLike
from typing import Literal

from pyspark.sql import DataFrame, SparkSession

from oddment._calls import call


def anomaly_acknowledge(
    store: str | PathLike[str],
    *,
    incident: int,
    verdict: Literal["new_normal", "one_off", "fault", "mute", "unmute"],
    note: str | None = None,
    spark: SparkSession | None = None,
) -> DataFrame:
    """Records your verdict on an incident, and returns the incident. The next run of the watch
    takes the verdict into account.

    Args:
        store: the folder in which the watch stores its measurements and incidents (required).
        incident: the incident_id that anomaly_incidents shows (required).
        verdict: what the incident turned out to be, or whether to stop or resume its alerts: one of
            'new_normal', 'one_off', 'fault', 'mute', 'unmute' (required).
        note: a comment to store with the incident (optional).
        spark: the session (default the active one).
    """
    arguments = {
        "store": store,
        "incident": incident,
        "verdict": verdict,
        "note": note,
    }
    return call("anomaly_acknowledge", arguments, spark)
