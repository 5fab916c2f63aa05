"""Fit the app into a small heap by unloading the code of screens that were left."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

APP_COMFORT = 60000  # bytes free, above which nothing is unloaded
_COMMAND_COMFORT = 300000
_COLLECT_EVERY = 20000  # bytes allocated
_GRAPH_RESERVE = 14000  # what Graph needs beyond Data


def loaded_modules() -> "tuple[str, ...]":
    return tuple(sys.modules)


def is_tight(comfort: int) -> bool:
    if not hasattr(gc, "mem_free"):
        return False  # CPython, running the command line
    gc.collect()
    return bool(gc.mem_free() < comfort)


def unload_all_but(kept: "tuple[str, ...]") -> None:
    for name in sorted(sys.modules, reverse=True):
        if name not in kept:
            _forget(name)
    gc.collect()


def unload(modules: str, comfort: int = _COMMAND_COMFORT) -> None:
    """If RAM is short, unload modules by the last part of their names, split by spaces."""
    if not is_tight(comfort):
        return
    # Frequent collections keep what lasts packed together, and the free space in large pieces.
    gc.threshold(_COLLECT_EVERY)  # type: ignore[attr-defined]
    for name in loaded_modules():
        if " %s " % name.rpartition(".")[2] in " %s " % modules:
            _forget(name)
    gc.collect()


def patiently(job: "Callable[[], Any]") -> "Any":
    """Run a job that can be repeated. If it runs out of memory, try it slower and tighter."""
    try:
        return job()
    except MemoryError:
        if not hasattr(gc, "threshold"):
            raise
    gc.threshold(_COLLECT_EVERY // 8)
    gc.collect()
    return job()


def _forget(name: str) -> None:
    del sys.modules[name]
    package, _, child = name.rpartition(".")
    if hasattr(sys.modules.get(package), child):
        delattr(sys.modules[package], child)


def has_room_for_a_row() -> bool:
    gc.collect()
    return bool(gc.mem_free() > _GRAPH_RESERVE)  # type: ignore[attr-defined]
