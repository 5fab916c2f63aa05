"""Collect garbage before code is loaded on first use.

Code that MicroPython compiles amid garbage is strewn over the whole heap. A Pico then runs out of
memory with half of its heap free.
"""

import builtins
import gc

if False:  # for the type checker
    from typing import Any

_loaded = set()  # type: set[str]


class CollectingImports:
    """In a `with` block of this, the first import of each module starts with a collection."""

    def __enter__(self) -> None:
        self._plain_import = builtins.__import__
        if hasattr(gc, "mem_free"):  # CPython has no need
            builtins.__import__ = self._import  # type: ignore[assignment]

    def __exit__(self, *error: object) -> None:
        builtins.__import__ = self._plain_import

    def _import(self, name: str, *arguments: "Any") -> "Any":
        """Import by an absolute name. The module's own imports, some relative, pass this by."""
        if name not in _loaded:
            _loaded.add(name)
            gc.collect()
        self.__exit__()
        try:
            return self._plain_import(name, *arguments)
        finally:
            self.__enter__()
