"""The place: where the person is and what is to be done next, as text that outlasts a restart.

It is no stored format. Only the run that follows at once reads it.
"""

import gc
import json
from binascii import crc32

if False:  # for the type checker
    from typing import Any

    Place = dict[str, Any]

_SPARE_SHARE = 10  # a job needs at least one part in so many of the heap to work in


def encode(place: "Place") -> str:
    text = json.dumps(place)
    return "%08x" % crc32(text.encode()) + text


def decode(text: str) -> "Place":
    """Return the place, or an empty one if the text is damaged."""
    body = text[8:]
    return json.loads(body) if body and text[:8] == "%08x" % crc32(body.encode()) else {}


def is_heap_low() -> bool:
    """Return whether so little is free that a job would spend its time collecting garbage."""
    gc.collect()
    free, used = gc.mem_free(), gc.mem_alloc()  # type: ignore[attr-defined]
    return free * _SPARE_SHARE < free + used
