"""Find a file's table, for the app and the command line alike, and leave the heap as it was."""

from pocketheap import Heap, expect_characters, load

if False:  # for the type checker
    from typing import BinaryIO

    from pockettable.layout import Layout

_ROOM = 200000  # bytes on a 32-bit board: with less, this code makes way for what comes next
_SURVEY = (  # in the order of need
    "dressing framing shapes survey.shape survey.runs survey.columns survey.asides survey.heading"
    " survey.whole"
)


def find_table(file: "BinaryIO", skip: int, last: int, mark: str, series: str) -> "Layout":
    load("pockettable.errors", "pockettable.layout", "pockettable.cells")
    expect_characters()
    heap = Heap()
    try:
        from pockettable.survey.bare import bare_table

        layout = None if last or series else bare_table(file, skip)
        if layout:
            return layout
        if not heap.has_room(_ROOM):
            heap.unload()
        load(*["pockettable." + name for name in _SURVEY.split()])
        from pockettable.survey.whole import survey

        return survey(file, skip, last, mark, series)
    finally:
        if not heap.has_room(_ROOM):
            heap.unload()
