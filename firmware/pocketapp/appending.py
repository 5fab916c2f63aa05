"""Change a data set's file: append a record, or write it anew."""

import os

from pocketfit.exact.errors import FitError

from .indexing import load, read_on
from .records import encode

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .journal import Journal


def append(data: "Journal", fields: "list[str]") -> None:
    """On return the record is durable."""
    if os.stat(data.path)[6] != data.index.end:
        load(data)
        raise FitError("The file was changed elsewhere. It has been read again.")
    if data.index.damaged or data.index.is_torn:
        compact(data)
    index = data.index
    record = encode(fields)
    expected = index.end + len(record)
    data.close()
    try:
        with open(data.path, "ab") as file:
            file.write(record)
            file.flush()
    except OSError:
        read_on(data)
        if index.end < expected:
            raise
        raise FitError("Storage reported an error. Check the last change.")
    read_on(data)  # which both checks the write and brings the index up to date
    if index.end != expected or index.damaged or index.is_torn:
        raise FitError("Storage did not keep the change. It may be full.")


def tidy(data: "Journal") -> None:
    try:
        compact(data)
    except OSError:
        pass  # there is no room for a copy now, but records may still fit
    finally:
        data.index.waste = 0  # so that a failure is not tried again at every key


def compact(data: "Journal") -> None:
    """Write the file anew with the live rows alone. A damaged one is kept beside it."""
    from .rewrite import replace_file, write_data_set

    def rows() -> "Iterator[tuple[int, list[str]]]":
        for position, entry in enumerate(data.rows(0)):
            if position % 1000 == 400:
                data.progress("Tidying", 100 * position // len(data))
            yield entry

    data.retired_key = data.next_key() - 1
    write_data_set(data.path, data.columns, data.settings, rows())
    data.close()
    try:
        replace_file(data.path, bool(data.index.damaged))
    finally:
        load(data)
