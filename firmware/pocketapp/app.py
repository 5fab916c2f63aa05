"""The stack of screens, and the one step that takes a key.

A tab keeps its place in the session, so it can be dropped while a menu is open. On a small
heap its code is dropped with it, which is why screens are imported where they are opened.
"""

from pocketfit.exact.errors import FitError
from pocketplot.colours import ACCENT, ALERT, PAPER

from .display import TABS, Display
from .heap import APP_COMFORT, is_tight, loaded_modules, unload, unload_all_but
from .journal import explain
from .session import Session

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .importer import Options, Outcome
    from .interfaces import Board, DataSet
    from .screen import Hints, Screen

_NO_MEMORY = "Out of memory. The data are kept."
# Code that a tab uses for one key or one redraw, and that leaves no objects behind.
_PASSING = "datadraw plot axis curve graphdraw cursor indexing appending rewrite formula"


class App:
    def __init__(self, board: "Board") -> None:
        self.board = board
        self.display = Display(board.canvas, board.key_names)
        self.running = True
        self.stack: "list[Screen]" = []
        self._next: "tuple[Any, ...]" = ()
        self.say("")
        self._resident = loaded_modules()
        from .startup import first_data_set

        self.use(first_data_set(self))

    def use(self, data: "DataSet") -> None:
        """Make a data set the open one."""
        self.session = Session(data, self.display)
        self.open_tab(0)
        self._guarded((self.session.line_fit,))  # from here on, no key needs a pass for the lines

    def run(self) -> None:
        key = ""
        while self.running:
            waiting = False
            try:
                self.step(key)
                waiting = True
                key = self.board.read_key(True) if self.running else ""
            except KeyboardInterrupt:
                if not self.board.back_interrupts:
                    raise
                # In the middle of a step it only stops the work, and the screen is redrawn.
                key = "back" if waiting else ""
            except MemoryError:
                if not key:
                    raise
                # A screen can fit and leave no room to send it to the display. Data is small.
                self.session.starved_at = self.session.revision
                self._leave_screens()
                self.open_tab(0)
                self.say(_NO_MEMORY, ALERT)
                key = ""

    def step(self, key: str) -> None:
        """Act on one key, or on none, and redraw."""
        if key:
            self.say("")
            self.send(key)
        while self._next:
            job, self._next = self._next, ()
            self._guarded(job)
        if self.session.data.is_untidy() and self._is_idle():
            self._guarded((self._tidy,))
        if not (self._guarded((self._draw,)) or self._guarded((self._draw,))):
            # A screen that twice cannot be drawn gives way to Data, with the reason.
            self.open_tab(0)
            self._guarded((self._draw,))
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

    def push(self, screen: "Screen") -> None:
        self.stack.append(screen)

    def close(self) -> None:
        del self.stack[-1:]

    def open_tab(self, tab: int) -> None:
        self.tab = tab
        self.session.scroll = 0
        self.stack = []

    def import_file(self, path: str, options: "Options") -> None:
        self._next = (self._import, path, options)

    def tab_hints(self) -> "Hints":
        return (("tab", TABS[(self.tab + 1) % 3]), ("menu", "menu"), ("help", "keys"))

    def common_key(self, key: str) -> None:
        on_a_tab = self.stack[-1].title in TABS
        if key == "tab" or (key == "backtab"):
            self.open_tab((self.tab + (1 if key == "tab" else 2)) % 3)
        elif key == "quit":
            self.running = False
        elif key == "help":
            from .keyhelp import show_keys

            show_keys(self)
        elif not on_a_tab:
            if key == "back":
                self.close()
        elif key in ("menu", "enter") or key.isdigit():
            self._next = (self._open_menu, key)
        elif key == "undo":
            from .editing import undo

            self.say(undo(self.session))

    def _leave_screens(self) -> None:
        self.stack = []
        if is_tight(APP_COMFORT):
            self.session.model_fit = None
            unload_all_but(self._resident)

    def _top_screen(self) -> "Screen":
        if not self.stack:
            self._leave_screens()
            if self.tab == 0:
                from .datatab import DataTab

                self.push(DataTab(self))
            elif self.tab == 1:
                from .fittab import FitTab

                self.push(FitTab(self))
            else:
                from .graphtab import GraphTab

                self.push(GraphTab(self))
        elif self.stack[-1].title in TABS:
            unload(_PASSING, APP_COMFORT)
        return self.stack[-1]

    def _open_menu(self, key: str) -> None:
        """A digit also picks that item."""
        self._leave_screens()
        if self.tab == 0:
            from .datamenu import data_menu

            data_menu(self)
        elif self.tab == 1:
            from .fitmenu import fit_menu

            fit_menu(self)
        else:
            from .graphmenu import graph_menu

            graph_menu(self)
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

    def _is_idle(self) -> bool:
        return not self.stack or (self.stack[-1].title in TABS and self.stack[-1].entry is None)

    def _tidy(self) -> None:
        self._leave_screens()
        from .appending import tidy

        tidy(self.session.data)  # type: ignore[arg-type]  # only a Journal is ever untidy

    def _import(self, path: str, options: "Options") -> None:
        self.session.kept_line_fit = None  # the reader needs its room
        self._leave_screens()
        from .importer import import_table

        self._next = (self._after_import, path, import_table(self, path, options))

    def _after_import(self, path: str, outcome: "Outcome") -> None:
        self._leave_screens()
        from .opening import after_import

        after_import(self, path, *outcome)

    def _guarded(self, job: "tuple[Any, ...]") -> bool:
        """Run (action, argument, ...). What goes wrong becomes a message, and the data stay."""
        try:
            job[0](*job[1:])
            return True
        except FitError as error:
            message = str(error)
        except MemoryError:
            self.session.model_fit = None
            self.session.starved_at = self.session.revision
            # What is being typed stays, to be entered again once there is room.
            self.stack = self.stack[-1:] if self.stack and self.stack[-1].entry else []
            message = _NO_MEMORY
        except Exception as error:
            if isinstance(error, OSError):
                message = explain(error)
            else:
                self._leave_screens()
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
