"""Make room in a small heap. This is the only place that unloads code."""

import gc
import sys

_PIECE = 1280 * (11 if sys.maxsize >> 32 else 7)  # bytes by which the table of names grows
_PLENTY = 400000


class Heap:
    """What is loaded when this is made stays. All that a door lets in later can go again."""

    def __init__(self, *spent: str) -> None:
        """So can the `spent` packages, which have done their part."""
        self._resident = tuple(
            name for name in sys.modules if not any(map(name.startswith, spent))
        )

    def has_room(self, size: int) -> bool:
        """So much is free, and not all of it in crumbs."""
        self.pack(size)
        try:
            return free() >= size and bool(bytearray(_PIECE))
        except MemoryError:
            return False

    def pack(self, room: int) -> None:
        """If less is free, collect. What comes next then fills gaps, and spares large pieces."""
        if free() < room:
            gc.collect()

    def unload(self) -> None:
        """Drop the tabs and the heavy packages, each whole. Nothing of them may be in use."""
        # No list of the names is made, since this is the way out of a full heap.
        while len(sys.modules) > len(self._resident):
            for name in sys.modules:
                if name not in self._resident:
                    break
            # Emptied, since one stale word on the stack would keep it and all that it imports.
            sys.modules.pop(name).__dict__.clear()
            package, _, child = name.rpartition(".")
            if package in sys.modules and hasattr(sys.modules[package], child):
                delattr(sys.modules[package], child)
        gc.collect()


def load(*names: str) -> None:
    """Import in turn. Each fills the gaps that the last one left, and imports nest less."""
    for name in names:
        if name not in sys.modules:
            __import__(name)
            gc.collect()


def expect_names(count: int) -> None:
    """Have the table of names grow now, if it must: later there may be no piece so large."""
    if free() > _PLENTY:
        return
    gc.collect()
    for start in range(0, count if free() > _PIECE else 0, 16):
        before = free()
        for number in range(start, start + 16):
            hasattr(count, "%x.%x" % (count, number))
        if before - free() > _PIECE // 3:
            return
        gc.collect()  # or the pieces that hold the names would be strewn over the heap


def expect_characters() -> None:
    """Each one that a text is taken apart into becomes a name too."""
    for code in range(32, 127):
        chr(code)


def free() -> int:
    """As on a 32-bit board. The same code takes half as much again on 64 bits."""
    if not hasattr(gc, "mem_free"):
        return sys.maxsize  # CPython
    free: int = gc.mem_free()
    return free * 2 // 3 if sys.maxsize >> 32 else free
