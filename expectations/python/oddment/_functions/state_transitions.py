# Generated from the Java declarations by PythonFunctionsTest. Do not edit.

from collections.abc import Sequence

from pyspark.sql import DataFrame

from oddment._calls import call


def state_transitions(
    df: DataFrame,
    *,
    value: str | Sequence[str],
    order_by: str | Sequence[str],
    group_by: str | Sequence[str] | None = None,
    states: int | None = None,
) -> DataFrame:
    """Clusters a series' values into states and counts the moves between them.

    Args:
        df: the rows, as TABLE(name or query) (required).
        value: the numeric column (required).
        order_by: the timestamp, date or number that orders a series (required).
        group_by: the columns whose values each get a result of their own (optional).
        states: the number of levels, called states, that the classic method clusters the values
            into (default 12).
    """
    arguments = {
        "input": df,
        "value": value,
        "order_by": order_by,
        "group_by": group_by,
        "states": states,
    }
    return call("state_transitions", arguments)
