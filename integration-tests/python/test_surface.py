"""The Python names that were released must keep working."""

import inspect
import os
from pathlib import Path

import oddment

RELEASED = Path(__file__).with_name("released-surface.txt")


def facts():
    """One line each, cut so that an addition which breaks nobody only adds lines."""
    for name in oddment.__all__:
        member = getattr(oddment, name)
        if hasattr(member, "__fields__"):
            fields = member.__fields__.values()
            yield f"{name} is saved as {member.expectation_type}"
            yield f"{name} requires {sorted(field.name for field in fields if field.required)}"
            yield from (f"{name} takes {field.name}" for field in fields)
        elif inspect.isclass(member):
            yield from (f"{name} is a {parent.__name__}" for parent in member.__mro__[1:])
        else:
            parameters = inspect.signature(member).parameters.values()
            yield f"{name} requires {[each.name for each in parameters if each.default is each.empty]}"
            for place, each in enumerate(parameters):
                by_name = each.kind is each.KEYWORD_ONLY
                yield f"{name} takes {each.name} " + ("by name" if by_name else f"at {place}")


def test_nothing_that_was_released_has_changed():
    current = sorted(facts())
    assert [fact for fact in RELEASED.read_text().splitlines() if fact not in current] == []
    if os.environ.get("RECORD_SURFACE"):
        RELEASED.write_text("".join(fact + "\n" for fact in current))
