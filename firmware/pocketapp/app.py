"""The key loop: a stack of screens, and the one step that takes a key.

A tab keeps its place in the session, so it can be dropped for a menu or another tab, and on a
small heap its code with it. That is why tabs and their menus come in through doors.py.
"""

from pocketapp.session.state import Session
from pocketapp.widgets.display import DATA, TABS, Display
from pocketapp.widgets.progress import Progress, Stopped
from pocketfit.exact.errors import FitError
from pocketplot.colours import ACCENT, ALERT, PAPER
from pocketstore.files import explain

from . import doors

if False:  # for the type checker
    from collections.abc import Callable
    from typing import Any

    from pocketapp.widgets.board import Board
    from pocketapp.widgets.screen import Screen
    from pocketstore.dataset import DataSet
    from pocketstore.shelf import Shelf

_NO_MEMORY = "Out of memory. The data are kept."
_MOST_FAILURES = 3  # in a row; then not even the message can be shown


class App:
    def __init__(self, board: "Board") -> None:
        self.board = board
        self.display = Display(board.canvas, board.key_names)
        self.progress = Progress(board, self.display)
        self.running = True
        self._stack: "list[Screen]" = []
        self._next: "tuple[Any, ...]" = ()
        self._drawn = 0  # the id of the screen on display; a reference would keep its code loaded
        self.say("")
        self.use(self._first_data_set())

    def run(self) -> None:
        key, failures = "", 0
        while self.running:
            try:
                self.step(key)
                key, failures = self._next_key() if self.running else "", 0
            except MemoryError:
                failures += 1
                if failures == _MOST_FAILURES:
                    raise
                # A screen can fit and leave no room to send it to the display. Data is small.
                self.session.starve()
                self.open_tab(DATA)
                self.say(_NO_MEMORY, ALERT)
                key = ""

    def step(self, key: str) -> None:
        """Act on one key, or on none, and redraw."""
        self.progress.restart()
        if key == "resize":
            self.display.measure()
            self.session.revision += 1
            self._drawn = 0
        elif key.startswith("file "):
            self.say("")
            self.enter("import_file", {"path": key[5:], "is_wanted": True})
        elif key:
            self.say("")
            self.send(key)
        while self._next:
            job, self._next = self._next, ()
            self._guarded(*job)
        if not self.running:
            return
        if self.session.warning:
            self.say(self.session.warning, ALERT)
            self.session.warning = ""
        if all(screen.title in TABS and screen.entry is None for screen in self._stack):
            self._guarded(self.session.tidy)
            if self._tab != DATA:
                self._do_long_work()
        # After an error the screen's state may need the storage, so only a guarded job asks.
        if self.notice or not self._is_up_to_date():
            self._refresh()

    def say(self, notice: str, colour: int = ACCENT) -> None:
        """Show a message until the next key."""
        self.notice = notice
        self._notice_colour = colour

    def say_of_files(self, notice: str) -> None:
        """As `say`, after whatever the board found wrong with its places for files."""
        trouble = self.board.file_trouble
        self.say((trouble + " " + notice).strip(), ALERT if trouble else ACCENT)

    def send(self, key: str) -> None:
        """Hand a key to whichever screen is on top once the present key is done with."""
        self._next = (self._dispatch, key)

    def after_key(self, job: "Callable[[], None]") -> None:
        """Run a job of the screen on top from here, where the stack is short."""
        self._next = (job,)

    def common_key(self, key: str) -> None:
        """The keys that work on any screen that has no other use for them."""
        screen = self._stack[-1]
        if key in ("tab", "backtab"):
            self.open_tab((self._tab + (1 if key == "tab" else -1)) % len(TABS))
        elif key == "help":
            from pocketapp.widgets.keyhelp import show_keys

            show_keys(self)
        elif screen.title not in TABS:
            if key == "back":
                self.close(screen)
        elif key in ("menu", "enter") or key.isdigit():
            self.enter("menu", self._tab, key)
        elif key == "undo":
            self.say(self.session.undo())

    def push(self, screen: "Screen") -> None:
        self._stack.append(screen)

    def close(self, screen: "Screen") -> None:
        if screen in self._stack:  # what it did may have opened another tab
            self._stack.remove(screen)
            if not self._stack:
                self._drop_screens()

    def open_tab(self, tab: int) -> None:
        self._tab = tab
        self._drop_screens()
        self.session.scroll = 0

    def shelf(self) -> "Shelf":
        from pocketstore.shelf import Shelf

        return Shelf(self.board.data_folder, self.progress)

    def use(self, data: "DataSet") -> None:
        """Make a data set the open one."""
        self.session = Session(data, self.progress)
        self.open_tab(DATA)

    def enter(self, door: str, *arguments: object) -> None:
        """A function of doors.py runs after this key, when the screens' code can go."""
        self._drop_screens()
        self._next = (getattr(doors, door), self) + arguments

    def _drop_screens(self) -> None:
        self._stack = []

    def _next_key(self) -> str:
        waiting = self.progress.typed_ahead
        return waiting.pop(0) if waiting else self.board.read_key(True)

    def _do_long_work(self) -> None:
        """Leaving the tab stops it. In a small heap it runs with no screen loaded."""
        session = self.session
        if session.solution is None and session.has_curve():
            job = self._solve_curve
        elif not (session.median or session.text("model")) and session.option("robust", 0):
            job = lambda: doors.find_median(self)  # noqa: E731
        else:
            return
        self._drop_screens()
        self.progress.is_drawing = True
        self._guarded(job)

    def _solve_curve(self) -> None:
        self.progress.show("Solving")
        self.session.drop_model()
        from pocketapp.session.curves import solve_curve

        solve_curve(self.session)

    def _first_data_set(self) -> "DataSet":
        problem = "No storage."
        if self.board.data_folder:
            try:
                data, notice = self.shelf().resume()
                self.say(notice, ALERT)
                return data
            except OSError as error:
                problem = explain(error)
        from pocketstore.memory import MemorySet

        self.say(problem + " Rows are kept in RAM only.")
        return MemorySet(["x", "y"])

    def _top_screen(self) -> "Screen":
        if not self._stack:
            self.push(doors.tab(self, self._tab))
        return self._stack[-1]

    def _dispatch(self, key: str) -> None:
        if not self._stack or self._stack[-1].entry is None:
            key = {"m": "menu", "u": "undo", "?": "help", "q": "quit"}.get(key, key)
        if key == "quit":  # no screen is asked, since there may be no room for one
            self.running = False
            return
        screen = self._top_screen()
        screen.key(screen.soft_keys()[int(key[4])] if key.startswith("soft") else key)

    def _is_up_to_date(self) -> bool:
        before = self._state_on_display()
        return (
            before is not None and not self.progress.bar and before == self._state(self._stack[-1])
        )

    def _state(self, screen: "Screen") -> "tuple[int, str, Any]":
        return self.session.revision, self.notice, screen.state()

    def _state_on_display(self) -> "tuple[int, str, Any] | None":
        is_there = self._stack and id(self._stack[-1]) == self._drawn
        return self._stack[-1].shown if is_there else None

    def _refresh(self) -> None:
        """A tab that cannot be drawn stays open, blank, so that its menu can change the cause."""
        self.progress.is_drawing = True
        self._guarded(self._prepare)
        for has_body in (True, True, False):
            if self._guarded(self._draw, has_body):
                break
        else:
            self.open_tab(DATA)
            self._guarded(self._draw, True)
        if self.notice:
            self.display.banner(self.notice, PAPER, self._notice_colour)
        self.display.canvas.show()

    def _prepare(self) -> None:
        """Work out the model that a tab shows here, where the stack is short."""
        if self._top_screen().shows_model() and not self.progress.stopped_drawing:
            self.session.work_out()

    def _draw(self, has_body: bool) -> None:
        screen = self._top_screen()
        before, self._drawn = self._state_on_display(), 0
        is_current = before and before[:2] == (self.session.revision, "") and not self.notice
        if not (before and is_current and screen.redraw(before[2])):
            self.display.clear()
            if has_body and not self.progress.stopped_drawing:
                screen.draw()
        self.display.frame(screen.title, screen.hints())
        screen.shown, self._drawn = self._state(screen), id(screen)

    def _guarded(self, job: "Callable[..., object]", *arguments: object) -> bool:
        """Run a job. What goes wrong becomes a message, and the data stay."""
        try:
            job(*arguments)
            return True
        except (FitError, Stopped) as error:
            message = str(error)
        except OSError as error:
            message = explain(error)
        except MemoryError:
            self.session.starve()
            # What is being typed stays, to be entered again once there is room.
            if self._stack and self._stack[-1].entry:
                del self._stack[:-1]
            else:
                self._drop_screens()
            message = _NO_MEMORY
        except Exception as error:
            self._drop_screens()
            from .errorlog import log_error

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
