"""What can be undone and redone. data/undoing.py does that."""

import json

if False:  # for the type checker
    from typing import Any

    Part = list[Any]  # of a change: its kind, its subject, the value before and the value after

ROW, HALF_ROW, SETTING, COLUMNS, NAME, OPEN, CREATED, DELETED, LEFT_OUT = range(9)  # the kinds
HALF_ROW_TYPED = "Half row typed"
_DEPTH = 30


class History:
    """An entry has a change's words, a tab, and its parts in JSON. As text it takes little RAM."""

    def __init__(self) -> None:
        self.done: "list[str]" = []  # each change puts a new list here
        self.undone: "list[str]" = []

    def extended(self, words: str, parts: "list[Part]", ends_row: bool = False) -> "list[str]":
        """Return `done` with one more change, for `commit` once that change is made.

        A row that is whole replaces the steps in which its first cells were typed.
        """
        done = [old for old in self.done if not (ends_row and old.startswith(HALF_ROW_TYPED))]
        return done[1 - _DEPTH :] + [words + "\t" + json.dumps(parts)]

    def commit(self, done: "list[str]") -> None:
        """Take the new list. This needs no memory, so no change that is made goes unrecorded."""
        self.done = done
        self.undone.clear()
