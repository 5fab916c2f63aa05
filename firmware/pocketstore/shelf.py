"""The folder of data sets: their names, and which one is open."""

import os

from pocketfit.data.names import is_name_character, printable
from pocketfit.exact.errors import FitError

from .files import PARTIAL, WHOLE, exists, explain, finish_replacing, replace_file, write_pieces
from .journal import Journal
from .records import whole_file

if False:  # for the type checker
    from collections.abc import Iterable

    from .dataset import Progress

SUFFIX = ".pfit"
LONGEST_NAME = 16
_DELETED = ".deleted"  # follows the suffix
_CURRENT = "/current.txt"


def _is_name_character(char: str) -> bool:
    return (is_name_character(char) or char in "- ") and printable(char) == char != "\ufffd"


class Shelf:
    def __init__(self, folder: str, progress: "Progress") -> None:
        self._folder = folder
        self.progress = progress

    def resume(self, preferred: str = "") -> "tuple[Journal, str]":
        """Open the preferred or last data set, else another, else a new one. Add a notice."""
        make_folder(self._folder)
        self._recover()
        last = preferred.encode()
        if not last and exists(self._folder + _CURRENT):
            with open(self._folder + _CURRENT, "rb") as file:
                last = file.read(4 * LONGEST_NAME)
        notice = ""
        for name in sorted(self.names(), key=lambda name: name.encode() != last):
            try:
                data = self._load(name, False)  # there is nothing to go back to
                return data, notice or data.trouble()
            except FitError as error:
                notice = notice or str(error)
            except OSError as error:
                notice = notice or "%s: %s" % (name, explain(error))
            except MemoryError:
                notice = notice or name + " is too large for this board's memory."
        # A data set that would not open stays the current one, so the next start tries again.
        name = self.create(self.free_name("data", self.deleted()), ["x", "y"], {}, ())
        return self._load(name, False) if notice else self.open(name), notice

    def names(self) -> "list[str]":
        return self._names_with(SUFFIX)

    def free_name(self, wish: str, avoided: str = "") -> str:
        """Return a valid, unused name that is like the wish."""
        stem = (
            "".join(char if _is_name_character(char) else "_" for char in wish).strip() or "data"
        )
        name, number = stem[:LONGEST_NAME].strip(), 1
        taken = [other.lower() for other in self.names() + [avoided]]
        while name.lower() in taken or exists(self._path(name)):
            number += 1
            name = stem[: LONGEST_NAME - len(str(number))] + str(number)
        return name

    def open(self, name: str) -> Journal:
        data = self._load(name, True)
        self._note_current(name)
        return data

    def create(
        self,
        name: str,
        columns: "list[str]",
        settings: "dict[str, str]",
        rows: "Iterable[list[str]]",
    ) -> str:
        """Store a new data set, whole or not at all, and return its name."""
        self._check_new(name)
        write_pieces(self._path(name) + PARTIAL, whole_file(columns, settings, enumerate(rows, 1)))
        replace_file(self._path(name), False)
        return name

    def rename(self, data: Journal, name: str) -> None:
        if name == data.name:
            return
        if name.lower() != data.name.lower() or name in self.names():
            self._check_new(name)
        data.move(self._path(name), name)
        self._note_current(name)

    def delete(self, name: str) -> None:
        """Set a data set aside, in place of the one that was deleted before."""
        if exists(self._path(name)):
            self.discard_deleted()
            os.rename(self._path(name), self._path(name) + _DELETED)

    def remove(self, name: str) -> None:
        """Delete a data set for good."""
        os.remove(self._path(name))

    def deleted(self) -> str:
        """Return the name of the data set that can be brought back, or ""."""
        return "".join(self._names_with(SUFFIX + _DELETED)[:1])

    def bring_back(self) -> Journal:
        """Open the deleted data set. If another has its name by now, it gets a like one."""
        name = self.deleted()
        data = Journal(self._path(name) + _DELETED, name, self.progress, True)
        name = self.free_name(name)
        data.move(self._path(name), name)
        self._note_current(name)
        return data

    def discard_deleted(self) -> bool:
        """Remove the deleted data set for good, and return whether there was one."""
        names = self._names_with(SUFFIX + _DELETED)
        for name in names:
            os.remove(self._path(name) + _DELETED)
        return bool(names)

    def _names_with(self, ending: str) -> "list[str]":
        files = os.listdir(self._folder)
        return sorted(name[: -len(ending)] for name in files if name.endswith(ending))

    def _recover(self) -> None:
        """Finish or discard what a power cut left."""
        for name in os.listdir(self._folder):
            stem, _, ending = (self._folder + "/" + name).rpartition(SUFFIX)
            try:
                if stem and ending in (WHOLE, PARTIAL):
                    finish_replacing(stem + SUFFIX)
                    os.remove(stem + SUFFIX + ending)
            except OSError:
                pass  # it has just taken the old file's place, or the storage is read-only

    def _load(self, name: str, can_stop: bool) -> Journal:
        return Journal(self._path(name), name, self.progress, can_stop)

    def _path(self, name: str) -> str:
        return self._folder + "/" + name + SUFFIX

    def _check_new(self, name: str) -> None:
        if not 0 < len(name) <= LONGEST_NAME or not all(map(_is_name_character, name)):
            raise FitError("Use 1 to 16 letters, digits, spaces, - or _")
        # FAT, and some desktops, take no notice of case.
        if name.lower() in [other.lower() for other in self.names()] or exists(self._path(name)):
            raise FitError("There is a data set named " + name)

    def _note_current(self, name: str) -> None:
        try:
            with open(self._folder + _CURRENT, "wb") as file:
                file.write(name.encode())
        except OSError:
            pass  # full storage must not stop a data set from being opened and read


def make_folder(folder: str) -> None:
    parts = folder.split("/")
    for depth in range(1, len(parts) + 1):
        path = "/".join(parts[:depth])
        if path and not exists(path):
            os.mkdir(path)
