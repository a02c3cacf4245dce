"""Registers Oddment's expectations as soon as Great Expectations is imported.

Great Expectations drops the types that it does not know from a suite, and has no plugin hook. So
`oddment.pth` imports this module whenever Python starts, and it must import nothing that takes time.
"""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

_WATCHED = "great_expectations"


class _Watcher:
    """Finds the watched package as Python would, and adds a step to its loading."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name != _WATCHED:
            return None
        others = (finder for finder in sys.meta_path if finder is not self and hasattr(finder, "find_spec"))
        found = (finder.find_spec(name, None) for finder in others)
        spec = next(filter(None, found), None)
        if spec is None or spec.loader is None:
            return spec
        load = spec.loader.exec_module

        def load_and_register(module: ModuleType) -> None:
            load(module)
            if module.__name__ == _WATCHED:
                _register()

        spec.loader.exec_module = load_and_register  # type: ignore[method-assign]
        return spec


def _register() -> None:
    try:
        importlib.import_module("oddment.expectations")
    except Exception as problem:
        # Whatever has changed in it, Great Expectations must stay usable for the programs that do not
        # need Oddment.
        message = f"Oddment's expectations are not available, and suites may load without them: {problem!r}"
        try:
            importlib.import_module("warnings").warn(message, stacklevel=2)
        except UserWarning:  # Warnings have been turned into errors.
            print(message, file=sys.stderr)


if _WATCHED in sys.modules:
    _register()
else:
    sys.meta_path.insert(0, _Watcher())
