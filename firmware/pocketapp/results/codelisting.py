"""The model as code, to copy into firmware or a spreadsheet."""

from pocketapp.widgets.listing import Listing
from pocketplot.text import wrapped
from pocketstore.exporting import save_lines

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketapp.widgets.screen import Hints, Shell


class Code(Listing):
    """The model in each language, followed by its inverse if there is one."""

    def __init__(self, app: "Shell") -> None:
        self.lines = app.session.texts["code"]
        super().__init__(app, "Code", self._wrapped())

    def key(self, key: str) -> None:
        if key != "enter":
            super().key(key)
            return
        folders, name = self.app.board.file_folders(), self.session.data.name
        self.app.say_of_files("Saved as " + save_lines(folders, name, "-code.txt", self.lines))

    def hints(self) -> "Hints":
        hints = super().hints()
        return hints[:1] + (("enter", "save"),) + hints[1:]

    def _wrapped(self) -> "Iterator[str]":
        for line in self.lines:
            first, *rest = wrapped(line, self.display.columns - 1)
            yield first
            yield from (" " + part for part in rest)
