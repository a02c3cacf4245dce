"""The sentences in Data Docs. It inserts text as HTML, so whatever comes from data is escaped."""

import datetime
import html
from typing import Any

_LIMITS = {"lower_bound": "lower bound", "upper_bound": "upper bound", "anomaly_threshold": "score limit"}
_UNITS = {"days": 86_400, "hours": 3_600, "minutes": 60}


def interval(length: datetime.timedelta) -> str:
    seconds = length.total_seconds()
    whole = (f"{seconds / size:.0f} {unit}" for unit, size in _UNITS.items() if seconds % size == 0)
    return next(whole, f"{seconds:f} seconds")


def spelled(value: object) -> object:
    """Times and lengths of time as text, and anything else as it is."""
    if isinstance(value, datetime.timedelta):
        return interval(value)
    return value.isoformat() if isinstance(value, datetime.date) else value


def claim(text: str, kwargs: dict[str, Any], *, with_column: bool) -> tuple[str, dict[str, str]]:
    """A template and its parameters."""
    params = {name: _text(", ".join(map(str, v)) if isinstance(v, list) else v) for name, v in kwargs.items()}
    template = f"$column {text}" if with_column and "column" in params else text
    if kwargs.get("mostly", 1) < 1:
        params["mostly"] = f"{100 * kwargs['mostly']:g}"
        template += ", at least $mostly % of the time"
    settings = [f"{name} ${name}" for name in params if name not in ("column", "mostly")]
    return template + (f" ({', '.join(settings)})." if settings else "."), params


def observed(result: dict[str, Any], judges: str) -> str:
    details = result.get("details")
    if not details:
        return "--"
    judged = f"{judges} of {details['period_start']}" if "period_start" in details else judges
    parts = [f"{result['unexpected_count']} of {details['judged_count']} judged {judged} flagged"]
    parts += [
        f"{count} {status.replace('_', ' ')}"
        for status, count in details["status_counts"].items()
        if count and status != "ok"
    ]
    for name, span in details.get("bounds", {}).items():
        if span["min"] is not None:
            ends = dict.fromkeys(f"{span[end]:.6g}" for end in ("min", "max"))
            parts.append(f"{_LIMITS[name]} {' to '.join(ends)}")
    return "; ".join(parts)


def anomalies(result: dict[str, Any]) -> list[list[str]]:
    listed = result.get("details", {}).get("anomalies", [])
    return [[f"{each['anomaly_score']:.3g}", _text(each["anomaly_reason"])] for each in listed]


def _text(value: object) -> str:
    # A dollar sign would start a placeholder in Data Docs' templates.
    return html.escape(str(value)).replace("$", "&#36;")
