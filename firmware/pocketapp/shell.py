"""The stack of screens, the open data set, and all that a screen may ask of the app.

The class Shell in widgets/screen.py describes these methods.
"""

from pocketapp.state.history import History
from pocketapp.state.session import Session
from pocketapp.widgets.display import DATA, TABS, Display
from pocketapp.widgets.progress import Progress
from pocketplot.colours import ACCENT, ALERT
from pocketstore.files import explain
from pocketstore.shelf import Shelf

if False:  # for the type checker
    from typing import Any

    from pocketapp.widgets.board import Board
    from pocketapp.widgets.screen import Feature, Route, Screen
    from pocketstore.dataset import DataSet


class AppShell:
    """It only notes the job and the key that screens ask for. Its subclass App does them."""

    def __init__(self, board: "Board", display: Display, name: str) -> None:
        """Open the data set of this name, or else the last one."""
        self.board = board
        self.display = display
        self.progress = Progress(board, self.display)
        self.replaced: "DataSet | None" = None
        self._stack: "list[Screen]" = []
        self._tab = DATA
        self._job: "list[Any]" = []  # a feature with its arguments
        self._key = ""
        self._route: "Route" = []  # of a screen that is pushed now
        self.say("")
        self.session = Session(self._first_data_set(name), self.progress, History())

    def say(self, notice: str, colour: int = ACCENT) -> None:
        self.notice = notice
        self._notice_colour = colour

    def say_of_files(self, notice: str) -> None:
        trouble = self.board.file_trouble
        self.say((trouble + " " + notice).strip(), ALERT if trouble else ACCENT)

    def choose(self, words: str, settings: "dict[str, Any]") -> None:
        self.session.choose(words, settings)
        self.say(words)

    def send(self, key: str) -> None:
        self._key = key

    def start(self, feature: "Feature", *arguments: object) -> None:
        if self._stack and self._stack[0].title in TABS:
            self._stack = []
        self._job = [feature]
        self._job += arguments

    def common_key(self, key: str) -> None:
        screen = self._stack[-1]
        if key in ("tab", "backtab"):
            self.open_tab((self._tab + (1 if key == "tab" else -1)) % len(TABS))
        elif key.startswith("open "):
            self.open_tab(TABS.index(key[5:]))
        elif key.startswith("start "):
            self.start(key[6:])  # type: ignore[arg-type]
        elif key == "help":
            self.start("key_help")
        elif key.startswith("text "):
            self._stack = []
            self.start("paste", key[5:])
        elif screen.title not in TABS:
            if key in ("back", "close"):
                self._stack[-1:] = [screen.parent] if screen.parent and key == "back" else []
        elif key in ("menu", "enter"):
            self.start(("data_menu", "fit_menu", "graph_menu")[self._tab])
        elif key in ("undo", "redo"):
            self.start("undo", key == "undo")
        elif key.isdigit():
            self.say("Numbers go in Data")
        elif len(key) == 1 and (key.isalpha() or key > "~"):
            self.start("own_model", key)  # or the letters that follow would act as keys

    def screens(self) -> "list[Screen]":
        """Return the open screens. The last is on top."""
        return self._stack

    def push(self, screen: "Screen") -> None:
        screen.route = self._route
        self._stack.append(screen)

    def close(self, screen: "Screen") -> None:
        if screen in self._stack:  # what it did may have opened another tab
            self._stack.remove(screen)

    def open_tab(self, tab: int) -> None:
        self._tab, self._stack = tab, []
        self.session.scroll, self.session.refusal, self.session.is_aimed = 0, "", False

    def shelf(self) -> Shelf:
        return Shelf(self.board.data_folder, self.progress)

    def use(self, data: "DataSet") -> None:
        self.session.data.close()
        self.session = Session(data, self.progress, self.session.history)
        self.open_tab(DATA)

    def reread(self) -> None:
        """Take in what another program has done to the open data set's file."""
        session = self.session
        session.reread()
        if len(session.data.columns) != len(session.half_row):  # it is another of the same name
            session.history = History()
            self.use(session.data)
            self.say("This data set was replaced elsewhere.", ALERT)

    def _discard_deleted(self) -> bool:
        """Make room by dropping the deleted data set. Return whether there was one."""
        had_one, self.replaced = self.replaced is not None, None
        try:
            return had_one or self.session.data.is_stored and self.shelf().discard_deleted()
        except OSError:
            return False

    def _first_data_set(self, name: str) -> "DataSet":
        problem = "No storage."
        if self.board.data_folder:
            try:
                data, notice = self.shelf().resume(name)
                self.say(notice, ALERT)
                return data
            except OSError as error:
                problem = explain(error)
        from pocketstore.memory import MemorySet

        self.say(problem + " Rows are kept in RAM only.")
        return MemorySet(["x", "y"])
