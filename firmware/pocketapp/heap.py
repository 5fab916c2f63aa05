"""Make room in a small heap. This is the only place that unloads code."""

import gc
import sys

_LAUNCHER = "pocketcli"  # on the desktop it has read the options, and is done


class Heap:
    """What is loaded when this is made stays. All that a door lets in later can go again."""

    def __init__(self) -> None:
        self._resident = tuple(name for name in sys.modules if not name.startswith(_LAUNCHER))

    def has_room(self, size: int) -> bool:
        self.pack(size)
        return bool(gc.mem_free() >= size)  # type: ignore[attr-defined]

    def pack(self, room: int) -> None:
        """If less is free, collect. What comes next then fills gaps, and spares large pieces."""
        if gc.mem_free() < room:  # type: ignore[attr-defined]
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
