"""Make every import load its modules one at a time, in an order that the build has worked out.

Left to itself, an import nests the imports of its dependencies, which overflows a Pico's 8 KB of
stack. It also fragments the heap, unless garbage is collected between modules.
"""

import builtins
import gc

if False:  # for the type checker
    from collections.abc import Callable, Iterator
    from typing import Any, TextIO

# It starts with a line for each module that is imported on first use: its name, and the offset of
# its list of modules to load. An empty line ends that index, and each list.
_ORDERS = __file__.rpartition("importorder")[0] + "importorder.lst"
_plain_import = builtins.__import__
_seen: "set[str]" = set()
_before_module: "Callable[[], object]" = gc.collect


def install() -> None:
    builtins.__import__ = _ordered_import  # type: ignore[assignment]


def before_each_module(check: "Callable[[], object]") -> None:
    """Have `check` called before a module is loaded. It must collect garbage, and may raise."""
    global _before_module
    _before_module = check


def _ordered_import(name: str, *arguments: "Any") -> "Any":
    """Import a module after its dependencies.

    The name must be absolute: MicroPython 1.25 does not tell a hook who is importing.
    """
    if name in _seen:
        return _plain_import(name, *arguments)
    builtins.__import__ = _plain_import
    try:
        for module in _dependencies(name):
            if module not in _seen:
                _before_module()
                # The module's own name takes no more heap, as this copy of it would.
                _seen.add(_plain_import(module, None, None, ("__name__",)).__name__)
        found = _plain_import(name, *arguments)
        _seen.add(name)
        return found
    finally:
        install()


def _dependencies(name: str) -> "list[str]":
    try:
        with open(_ORDERS) as file:
            for entry in _up_to_empty_line(file):
                if entry.startswith(name + " "):
                    file.seek(int(entry[len(name) :]))
                    return list(_up_to_empty_line(file))
    except OSError:
        pass  # there are no lists when the app runs from source, or is frozen into firmware
    return []


def _up_to_empty_line(file: "TextIO") -> "Iterator[str]":
    for line in file:
        if line == "\n":
            return
        yield line[:-1]
