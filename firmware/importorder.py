"""Make every import load its modules one at a time, in an order that the build has worked out.

Left to itself, an import nests the imports of its dependencies, which overflows a Pico's 8 KB of
stack. It also fragments the heap, unless garbage is collected along the way.
"""

import builtins
import gc

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

# For each module that is imported on first use, a file here lists the modules to load.
_ORDERS = __file__.rpartition("importorder")[0] + "pocketorder/"
_BATCH = 5  # modules between collections; on a Pico, one takes as long as loading a module
_plain_import = builtins.__import__
_seen: "set[str]" = set()
_before_batch: "Callable[[], object]" = gc.collect


def install() -> None:
    builtins.__import__ = _ordered_import  # type: ignore[assignment]


def before_each_batch(check: "Callable[[], object]") -> None:
    """Have `check` called before every few modules. It must collect garbage, and may raise."""
    global _before_batch
    _before_batch = check


def _ordered_import(name: str, *arguments: "Any") -> "Any":
    """Import a module after its dependencies.

    The name must be absolute: MicroPython 1.25 does not tell a hook who is importing.
    """
    if name in _seen:
        return _plain_import(name, *arguments)
    builtins.__import__ = _plain_import
    try:
        missing = [module for module in _dependencies(name) if module not in _seen]
        for count, module in enumerate(missing):
            if not count % _BATCH:
                _before_batch()
            # The module's own name takes no more heap, as this copy of it would.
            _seen.add(_plain_import(module, None, None, ("__name__",)).__name__)
        found = _plain_import(name, *arguments)
        _seen.add(name)
        return found
    finally:
        install()


def _dependencies(name: str) -> "list[str]":
    try:
        file = open(_ORDERS + name, "rb")  # noqa: SIM115  # a file of the archive takes no `with`
    except OSError:
        return []  # there are no lists when the app runs from source, or is frozen into firmware
    names = file.read().decode().split()
    file.close()
    return names
