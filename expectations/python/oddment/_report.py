"""The report of `oddment report`, for a DataFrame."""

import dataclasses
import html
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pyspark.sql import DataFrame

from oddment._session import OddmentError, is_connect, require_plugin


@dataclasses.dataclass(frozen=True)
class Report:
    """One HTML page that works offline. A notebook shows it inline."""

    html: str = dataclasses.field(repr=False)
    #: Of its frame in a notebook, in pixels.
    height: int = 800

    def save(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and script apart from the notebook's.
        style = f"width: 100%; height: {int(self.height)}px; border: 0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'


def report(
    df: DataFrame,
    *,
    value: str | None = None,
    order_by: str | None = None,
    group_by: str | Sequence[str] | None = None,
    source: str = "a DataFrame",
) -> Report:
    """Runs a detector's query, and reduces its rows inside Spark to charts and the worst anomalies.

    Args:
        df: the rows that a detector returned, or an anomaly table.
        value: the column to chart, if it is not the detector's.
        order_by: the time column, likewise.
        group_by: the columns of a series, likewise.
        source: what the page says that the rows are.
    """
    if is_connect(df.sparkSession) or df.isStreaming:
        raise OddmentError(
            "A report needs a classic SparkSession and rows that are not a stream. "
            "Write the rows to files, and run `oddment report` on those."
        )
    require_plugin(df.sparkSession)
    if group_by is not None and not isinstance(group_by, str):
        group_by = ", ".join(_reference(name, df) for name in group_by)
    jvm: Any = df.sparkSession._jvm
    return Report(jvm.io.oddment.cli.Reports.render(df._jdf, source, value, order_by, group_by))


def _reference(name: str, df: DataFrame) -> str:
    return "`" + name.replace("`", "``") + "`" if name in df.columns else name
