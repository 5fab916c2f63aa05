"""The folder of data sets: their names, and which one is open."""

import os

from pocketfit.exact.errors import FitError

from .journal import Journal, explain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

SUFFIX = ".pfit"
LONGEST_NAME = 16
_CURRENT = "/current.txt"


def is_name_character(char: str) -> bool:
    return char < "\x7f" and (char.isalpha() or char.isdigit() or char in "-_ ")


def trouble(data: Journal) -> str:
    """What the user should know of a data set that was just opened."""
    index = data.index
    if index.damaged:
        return "%s: %d damaged line%s left out, from line %d. The file is kept." % (
            data.name,
            index.damaged,
            "s" * (index.damaged > 1),
            index.first_damaged,
        )
    return "The last, unfinished change was dropped." if index.is_torn else ""


class Shelf:
    def __init__(self, folder: str, progress: "Callable[[str, int], None]") -> None:
        self._folder = folder
        self._progress = progress

    def resume(self) -> "tuple[Journal, str]":
        """Open the data set that was open last, else another, else a new one. Add a notice."""
        from .rewrite import exists, make_folder, recover

        make_folder(self._folder)
        recover(self._folder, SUFFIX)
        last = b""
        if exists(self._folder + _CURRENT):
            with open(self._folder + _CURRENT, "rb") as file:
                last = file.read(4 * LONGEST_NAME)
        notice = ""
        for name in sorted(self.names(), key=lambda name: name.encode() != last):
            try:
                data = self._load(name)
                return data, notice or trouble(data)
            except FitError as error:
                notice = notice or str(error)
            except OSError as error:
                notice = notice or "%s: %s" % (name, explain(error))
            except MemoryError:
                notice = notice or name + " is too large for this board's memory."
        return self.open(self.create(self.free_name("data"), ["x", "y"], {}, ())), notice

    def names(self) -> "list[str]":
        files = os.listdir(self._folder)
        return sorted(name[: -len(SUFFIX)] for name in files if name.endswith(SUFFIX))

    def free_name(self, wish: str) -> str:
        """A valid name like the wish that no data set has."""
        stem = "".join(char if is_name_character(char) else "_" for char in wish).strip() or "data"
        name, number = stem[:LONGEST_NAME].strip(), 1
        taken = [other.lower() for other in self.names()]
        while name.lower() in taken:
            number += 1
            name = stem[: LONGEST_NAME - len(str(number))] + str(number)
        return name

    def open(self, name: str) -> Journal:
        data = self._load(name)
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
        from .rewrite import replace_file, write_data_set

        self._check_new(name)
        write_data_set(self._path(name), columns, settings, enumerate(rows, 1))
        replace_file(self._path(name), False)
        return name

    def rename(self, data: Journal, name: str) -> None:
        if name == data.name:
            return
        self._check_new(name)
        data.close()
        try:
            os.rename(data.path, self._path(name))
            data.path, data.name = self._path(name), name
        finally:
            data.index.file = open(data.path, "rb")  # noqa: SIM115
        self._note_current(name)

    def delete(self, name: str) -> None:
        os.remove(self._path(name))

    def _load(self, name: str) -> Journal:
        from .indexing import load

        return load(Journal(self._path(name), name, self._progress))

    def _path(self, name: str) -> str:
        return self._folder + "/" + name + SUFFIX

    def _check_new(self, name: str) -> None:
        if not 0 < len(name) <= LONGEST_NAME or not all(map(is_name_character, name)):
            raise FitError("Use 1 to 16 letters, digits, spaces, - or _")
        # FAT, and some desktops, take no notice of case.
        if name.lower() in [other.lower() for other in self.names()]:
            raise FitError("There is a data set named " + name)

    def _note_current(self, name: str) -> None:
        try:
            with open(self._folder + _CURRENT, "wb") as file:
                file.write(name.encode())
        except OSError:
            pass  # full storage must not stop a data set from being opened and read
