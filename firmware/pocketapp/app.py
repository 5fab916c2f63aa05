"""The stack of screens, and the one step that takes a key."""

from pocketfit.errors import FitError
from pocketplot.colours import ACCENT, ALERT, PAPER

from .display import TABS, Display
from .features import HEAP_CONTROL, KEYPADS, LETTERS, STORAGE
from .session import Session

if HEAP_CONTROL:
    from .heap import APP_COMFORT, is_tight, loaded_modules, unload, unload_all_but
if STORAGE:
    # Imported here so that they count as resident and are never unloaded.
    from .journal import explain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .importer import Outcome
    from .interfaces import Board, DataSet
    from .screen import Screen

# Code that leaves no objects behind once the menus are closed, and so can go between keys.
_PASSING = (
    "plot axis curve graphdraw cursor menu prompt datamenu fitmenu graphmenu setsmenu searchmenu"
    " builder predict keyhelp shelf rewrite indexing appending export startup formula"
)


class App:
    def __init__(self, board: "Board") -> None:
        self.board = board
        self.display = Display(board.canvas, board.key_names)
        self.running = True
        self.stack: "list[Screen]" = []
        self.tab = 0
        if STORAGE:
            self._to_import: "tuple[str, tuple[bool, str, str]] | None" = None
        self.say("")
        if HEAP_CONTROL:
            self._resident = loaded_modules()
        self.use(self._first_data_set())

    def _first_data_set(self) -> "DataSet":
        from .startup import first_data_set

        return first_data_set(self)

    def use(self, data: "DataSet") -> None:
        """Make a data set the open one."""
        self.session = Session(data, self.display)
        self.open_tab(0)
        self._guarded(self.session.line_fit)  # from here on, no key needs a pass for the lines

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

    def step(self, key: str) -> None:
        """Act on one key, or on none, and redraw."""
        if key:
            self.say("")
            self._guarded(self._dispatch, key)
            if STORAGE and self._to_import:
                self._guarded(self._import, *self._to_import)
        if not self._guarded(self._draw):
            # A screen that cannot be drawn gives way to Data, with the reason.
            self._guarded(self.open_tab, 0)
            self._guarded(self._draw)
        if self.notice:
            self.display.banner(self.notice, PAPER, self._notice_colour)
        self.display.canvas.show()

    def say(self, notice: str, colour: int = ACCENT) -> None:
        """Show a message until the next key."""
        self.notice = notice
        self._notice_colour = colour

    def push(self, screen: "Screen") -> None:
        self.stack.append(screen)

    def close(self) -> None:
        if len(self.stack) > 1:
            self.stack.pop()

    def open_tab(self, tab: int) -> None:
        self.tab = tab
        self.unload()
        if tab == 0:
            from .datatab import DataTab

            self.push(DataTab(self))
        elif tab == 1:
            from .fittab import FitTab

            self.push(FitTab(self))
        else:
            from .graphtab import GraphTab

            self.push(GraphTab(self))

    def unload(self) -> None:
        """Leave every screen, and if RAM is short let go of their code too."""
        self.stack = []
        if HEAP_CONTROL and is_tight(APP_COMFORT):
            self.session.model_fit = None
            unload_all_but(self._resident)

    def import_file(self, path: str, options: "tuple[bool, str, str]") -> None:
        """Import once this key has been handled: the menus' code must make way for the reader."""
        self._to_import = (path, options)

    def tab_hints(self) -> "tuple[tuple[str, str], ...]":
        return (("tab", TABS[(self.tab + 1) % 3]), ("menu", "menu"), ("help", "keys"))

    def common_key(self, key: str) -> None:
        if key == "tab" or (LETTERS and key == "backtab"):
            self.open_tab((self.tab + (1 if key == "tab" else 2)) % 3)
        elif key == "back":
            self.close()
        elif key in ("menu", "enter"):
            self.stack[-1].menu()
        elif key.isdigit() and len(self.stack) == 1:
            self.stack[0].menu()
            self.stack[-1].key(key)
        elif key == "undo" and len(self.stack) == 1:
            from .editing import undo

            self.say(undo(self.session))
        elif key == "help":
            from .keyhelp import show_keys

            show_keys(self)
        elif key == "quit":
            self.running = False

    def _tidy(self) -> None:
        if len(self.stack) == 1:
            unload(_PASSING, APP_COMFORT)

    def _dispatch(self, key: str) -> None:
        if HEAP_CONTROL:
            self._tidy()
        screen = self.stack[-1]
        if KEYPADS and key.startswith("soft"):
            key = screen.soft_keys()[int(key[4])]
        if LETTERS and screen.entry is None:
            key = {"m": "menu", "u": "undo", "?": "help", "q": "quit"}.get(key, key)
        screen.key(key)

    def _import(self, path: str, options: "tuple[bool, str, str]") -> None:
        self._to_import = None
        self.unload()
        outcome = self._read_table(path, options)
        self.unload()
        from .setsmenu import after_import

        after_import(self, path, *outcome)

    def _read_table(self, path: str, options: "tuple[bool, str, str]") -> "Outcome":
        from .importer import import_table

        return import_table(self, path, options)

    def _draw(self) -> None:
        if not self.stack:
            self.open_tab(self.tab)
        if HEAP_CONTROL:
            self._tidy()
        screen = self.stack[-1]
        self.display.clear()
        try:
            screen.draw()
        finally:
            self.display.frame(screen.title, screen.hints())

    def _guarded(self, action: "Callable[..., object]", *arguments: object) -> bool:
        """Run an action. Whatever goes wrong becomes a message, and the data stay."""
        try:
            action(*arguments)
            return True
        except FitError as error:
            message = str(error)
        except MemoryError:
            self.session.model_fit = None
            del self.stack[1:]
            message = "Out of memory. The data are kept."
        except Exception as error:
            message = "Internal error. The data are kept."
            if STORAGE and isinstance(error, OSError):
                message = explain(error)
            elif STORAGE:
                from .errorlog import log_error

                self.stack = []
                message += log_error(self.board.data_folder, error)
            else:
                self.stack = []
                print(repr(error))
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
