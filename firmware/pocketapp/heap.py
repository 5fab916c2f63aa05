"""Fit the app into a small heap by unloading the code of screens that were left."""

import gc
import sys

APP_COMFORT = 100000  # bytes free, above which nothing is unloaded
COMMAND_COMFORT = 300000
_COLLECT_EVERY = 20000  # bytes allocated


def loaded_modules() -> "tuple[str, ...]":
    return tuple(sys.modules)


def is_tight(comfort: int) -> bool:
    if not hasattr(gc, "mem_free"):
        return False  # CPython, running the command line
    gc.collect()
    return bool(gc.mem_free() < comfort)


def unload_all_but(kept: "tuple[str, ...]") -> None:
    # No list of the names is made, since this is the way out of a full heap.
    while True:
        for name in sys.modules:
            if name not in kept:
                _forget(name)
                break
        else:
            gc.collect()
            return


def unload(modules: str, comfort: int = COMMAND_COMFORT) -> None:
    """If RAM is short, unload modules by the last part of their names, split by spaces."""
    if not is_tight(comfort):
        return
    # Frequent collections keep what lasts packed together, and the free space in large pieces.
    gc.threshold(min(_COLLECT_EVERY, gc.mem_free() // 8))  # type: ignore[attr-defined]
    for name in loaded_modules():
        if " %s " % name.rpartition(".")[2] in " %s " % modules:
            _forget(name)
    gc.collect()


def _forget(name: str) -> None:
    del sys.modules[name]
    package, _, child = name.rpartition(".")
    if package and hasattr(sys.modules.get(package), child):
        delattr(sys.modules[package], child)
