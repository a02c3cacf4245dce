# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence
from os import PathLike
from typing import Literal

from pyspark.sql import DataFrame, SparkSession

from oddment._calls import call


def describe_csv(
    path: str | PathLike[str],
    *,
    delimiter: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    missing: float | str | Sequence[str | float] | None = None,
    types: str | None = None,
    multiline: bool | None = None,
    table: int | None = None,
    skip: int | None = None,
    union_by_name: bool | None = None,
    escape: Literal["doubled", "backslash"] | None = None,
    spark: SparkSession | None = None,
) -> DataFrame:
    """Shows what read_csv detects with the same arguments, and each line that it passes over.

    Args:
        path: a file, a folder or a pattern such as 'logs/*.csv' (required).
        delimiter: the characters that separate the fields of a line (default detected).
        header: whether a row names the columns (default detected).
        encoding: the character encoding, such as 'UTF-8' or 'windows-1252' (default detected).
        decimal: the decimal mark of numbers, '.' or ',' (default detected).
        date_order: how to read dates such as 03/04/2024: one of 'dmy', 'mdy', 'ymd' (default what
            the dates themselves show).
        missing: the texts or numbers that stand for no value (default '?', 'NA', 'NULL' and the
            like).
        types: the types of some columns, as in 'level DOUBLE, code STRING' (default detected).
        multiline: whether quoted text may hold line breaks even though the lines that were sampled
            have none (default false).
        table: which table to read from a file that holds several, counted from 1 (default the one
            that holds most of the rows).
        skip: the number of lines to skip at the start of each file (default 0).
        union_by_name: whether files may differ in their columns; one that a file lacks is NULL in
            its rows (default false).
        escape: how a quote is written inside quoted text: one of 'doubled', 'backslash' (default
            detected).
        spark: the session (default the active one).
    """
    arguments = {
        "path": path,
        "delimiter": delimiter,
        "header": header,
        "encoding": encoding,
        "decimal": decimal,
        "date_order": date_order,
        "missing": missing,
        "types": types,
        "multiline": multiline,
        "table": table,
        "skip": skip,
        "union_by_name": union_by_name,
        "escape": escape,
    }
    return call("describe_csv", arguments, spark)
