"""Makes a saved suite with Oddment's expectations fail to load where Oddment is missing.

Great Expectations drops an unknown type from a suite, which then passes bad data. But it refuses an
unknown field, so its store is made to save one with each of our expectations, and to load without it.
"""

import functools
import json
from collections.abc import Callable
from typing import Any

from great_expectations.data_context.store import ExpectationsStore

#: Great Expectations' error shows the field's name.
FIELD = "This expectation needs Oddment: pip install it, and import oddment before loading the suite"

#: The part of an expectation that the store checks, and that ExpectationSuite(**saved) lets pass.
_PLACE = "expectation_context"


def install(is_ours: Callable[[str], bool]) -> None:
    """Great Expectations Cloud takes suites as dicts and has a schema of its own. Those stay as they are."""
    serialize, deserialize = ExpectationsStore.serialize, ExpectationsStore.deserialize

    @functools.wraps(serialize)
    def serialize_with_field(store: ExpectationsStore, value: Any) -> Any:
        text = serialize(store, value)
        if not isinstance(text, str):
            return text
        saved = json.loads(text)
        ours = [each for each in saved.get("expectations", []) if is_ours(each["type"])]
        for each in ours:
            each[_PLACE] = {**(each.get(_PLACE) or {}), FIELD: True}
        return json.dumps(saved, indent=2, sort_keys=True) if ours else text

    @functools.wraps(deserialize)
    def deserialize_without_field(store: ExpectationsStore, value: Any) -> Any:
        if isinstance(value, str) and FIELD in value:
            value = json.loads(value)
            for each in value["expectations"]:
                # A type from a later Oddment keeps the field, and so is refused too.
                if is_ours(each["type"]) and each.get(_PLACE, {}).pop(FIELD, False) and not each[_PLACE]:
                    del each[_PLACE]
        return deserialize(store, value)

    ExpectationsStore.serialize = serialize_with_field  # type: ignore[method-assign]
    ExpectationsStore.deserialize = deserialize_without_field  # type: ignore[method-assign]
