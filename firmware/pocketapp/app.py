"""The key loop: a stack of screens, and the one step that takes a key.

A tab keeps its place in the session, so it can be dropped for a menu or another tab, and on a
small heap its code with it. That is why tabs and their menus are imported where they are opened.
"""

from pocketfit.exact.errors import FitError
from pocketplot.colours import ACCENT, ALERT, PAPER
from pocketstore.files import explain
from pocketstore.memory import MemorySet
from pocketstore.shelf import Shelf

from .errorlog import log_error
from .heap import Heap
from .session.state import Session
from .widgets.display import DATA, FIT, TABS, Display

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pocketstore.dataset import DataSet
    from pocketstore.importing import Options

    from .widgets.board import Board
    from .widgets.screen import Screen

_NO_MEMORY = "Out of memory. The data are kept."
_TAB_ROOM = 90000  # bytes: a tab and the models' code, on 64 bits
_JOB_ROOM = 150000  # a search


class App:
    def __init__(self, board: "Board") -> None:
        self.board = board
        self.display = Display(board.canvas, board.key_names)
        self.shelf = Shelf(board.data_folder, self.display.progress)
        self.running = True
        self._heap = Heap()
        self._stack: "list[Screen]" = []
        self._next: "tuple[Any, ...]" = ()
        self.say("")
        self.use(self._first_data_set())

    def run(self) -> None:
        key = ""
        while self.running:
            try:
                self.step(key)
                key = self.board.read_key(True) if self.running else ""
            except MemoryError:
                if not key:
                    raise
                # A screen can fit and leave no room to send it to the display. Data is small.
                self.session.starve()
                self.open_tab(DATA)
                self.say(_NO_MEMORY, ALERT)
                key = ""

    def step(self, key: str) -> None:
        """Act on one key, or on none, and redraw."""
        if key:
            self.say("")
            self.send(key)
        while self._next:
            job, self._next = self._next, ()
            self._guarded(*job)
        if all(screen.title in TABS and screen.entry is None for screen in self._stack):
            self._guarded(self.session.data.tidy)
        if not (self._guarded(self._draw) or self._guarded(self._draw)):
            # A screen that twice cannot be drawn gives way to Data, with the reason.
            self.open_tab(DATA)
            self._guarded(self._draw)
        if self.notice:
            self.display.banner(self.notice, PAPER, self._notice_colour)
        self.display.canvas.show()

    def say(self, notice: str, colour: int = ACCENT) -> None:
        """Show a message until the next key."""
        self.notice = notice
        self._notice_colour = colour

    def send(self, key: str) -> None:
        """Hand a key to whichever screen is on top once the present key is done with."""
        self._next = (self._dispatch, key)

    def with_room(self, job: "Callable[..., None]", *arguments: object) -> None:
        """Leave all screens, and run a large job once the present key is done with."""
        self._stack = []
        self._next = (self._run_large, job, arguments)

    def common_key(self, key: str) -> None:
        """The keys that work on any screen that has no other use for them."""
        screen = self._stack[-1]
        if key in ("tab", "backtab"):
            self.open_tab((self._tab + (1 if key == "tab" else -1)) % len(TABS))
        elif key == "quit":
            self.running = False
        elif key == "help":
            from .widgets.keyhelp import show_keys

            show_keys(self)
        elif screen.title not in TABS:
            if key == "back":
                self.close(screen)
        elif key in ("menu", "enter") or key.isdigit():
            self._stack = []
            self._next = (self._open_menu, key)
        elif key == "undo":
            self.say(self.session.undo())

    def push(self, screen: "Screen") -> None:
        self._stack.append(screen)

    def close(self, screen: "Screen") -> None:
        if screen in self._stack:  # what it did may have opened another tab
            self._stack.remove(screen)

    def open_tab(self, tab: int) -> None:
        self._tab = tab
        self._stack = []
        self.session.scroll = 0

    def use(self, data: "DataSet") -> None:
        """Make a data set the open one."""
        self.session = Session(data, self.display.progress)
        self.open_tab(DATA)
        self._guarded(self.session.line_fit)  # from here on, no key needs a pass for the lines

    def open_data_set(self, name: str, notice: str = "") -> None:
        data = self.shelf.open(name)
        self.session.data.close()
        self.use(data)
        self.say(data.trouble() or notice, ALERT if data.trouble() else ACCENT)

    def import_file(self, path: str, options: "Options") -> None:
        self.with_room(self._import, path, options)

    def _import(self, path: str, options: "Options") -> None:
        from .data.importing import import_or_ask

        import_or_ask(self, path, options)

    def _first_data_set(self) -> "DataSet":
        problem = "No storage."
        if self.board.data_folder:
            try:
                data, notice = self.shelf.resume()
                self.say(notice, ALERT)
                return data
            except OSError as error:
                problem = explain(error)
        self.say(problem + " Rows are kept in RAM only.")
        return MemorySet(["x", "y"])

    def _make_room(self, size: int) -> None:
        if not self._heap.has_room(size):
            self.session.model_fit = None
            self._heap.unload()

    def _run_large(self, job: "Callable[..., None]", arguments: "tuple[object, ...]") -> None:
        self._make_room(_JOB_ROOM)
        job(*arguments)

    def _top_screen(self) -> "Screen":
        if not self._stack:
            self._make_room(_TAB_ROOM)
            self.push(self._new_tab())
        return self._stack[-1]

    def _new_tab(self) -> "Screen":
        if self._tab == DATA:
            from .data.tab import DataTab

            return DataTab(self)
        if self._tab == FIT:
            from .fit.tab import FitTab

            return FitTab(self)
        from .graph.tab import GraphTab

        return GraphTab(self)

    def _open_menu(self, key: str) -> None:
        """A digit also picks that item."""
        self._make_room(_TAB_ROOM)
        if self._tab == DATA:
            from .data.menu import data_menu as open_menu
        elif self._tab == FIT:
            from .fit.menu import fit_menu as open_menu
        else:
            from .graph.menu import graph_menu as open_menu
        open_menu(self)
        if key.isdigit():
            self.send(key)

    def _dispatch(self, key: str) -> None:
        screen = self._top_screen()
        if key.startswith("soft"):
            key = screen.soft_keys()[int(key[4])]
        if screen.entry is None:
            key = {"m": "menu", "u": "undo", "?": "help", "q": "quit"}.get(key, key)
        screen.key(key)

    def _draw(self) -> None:
        screen = self._top_screen()
        self.display.clear()
        screen.draw()
        self.display.frame(screen.title, screen.hints())

    def _guarded(self, job: "Callable[..., object]", *arguments: object) -> bool:
        """Run a job. What goes wrong becomes a message, and the data stay."""
        try:
            job(*arguments)
            return True
        except FitError as error:
            message = str(error)
        except OSError as error:
            message = explain(error)
        except MemoryError:
            self.session.starve()
            # What is being typed stays, to be entered again once there is room.
            self._stack = self._stack[-1:] if self._stack and self._stack[-1].entry else []
            message = _NO_MEMORY
        except Exception as error:
            self._stack = []
            message = "Internal error. The data are kept." + log_error(self.board, error)
        self.say(message, ALERT)
        return False


def run(board: "Board") -> None:
    """Run the app until the user quits. Rows that were not stored are then printed."""
    app = None
    try:
        app = App(board)
        app.run()
    finally:
        board.close()
        if app and not app.session.data.is_stored:
            for _, row in app.session.data.rows(0):
                print(",".join(row))
