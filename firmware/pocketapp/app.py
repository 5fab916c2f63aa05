"""The key loop: the job to do next, drawing, and the restart when memory runs out.

docs/architecture.md follows one key through it.
"""

import gc
from io import BytesIO
from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

from importorder import before_each_batch
from pocketapp.state.importsetup import ImportSetup
from pocketapp.widgets.display import DATA, GRAPH, TABS, Display
from pocketapp.widgets.progress import Stopped
from pocketapp.widgets.screen import TICK
from pocketfit.exact.errors import FitError
from pocketplot.colours import ALERT, PAPER
from pocketstore.files import explain, is_full
from pocketstore.journal import ChangedElsewhere

from . import features
from .errorlog import log_error
from .place import is_heap_low, read_place, write_place
from .shell import AppShell

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import Any, BinaryIO

    from pocketapp.widgets.board import Board
    from pocketapp.widgets.screen import Route, Screen
    from pocketfit.data.steps import Steps

    from .place import Place

_NO_MEMORY = "Out of memory. The data are kept."
_TOO_SMALL = "This board has too little memory for that. The data are kept."
_NOT_SAVED = " The setting holds, but is not saved."
_HELD_BACK = 2048  # bytes in each of App's two reserves; a Pico needs 1,148 to open a file
_READING_MS = 400  # a key that comes sooner after a list was pressed without a look at it
_LETTER_KEYS = {"m": "menu", "u": "undo", "U": "redo", "?": "help", "q": "quit"}


class App(AppShell):
    def __init__(self, board: "Board", display: "Display | None" = None) -> None:
        """A board that lays out menus and tables in its own way gives its `display`."""
        self._spare = bytes(_HELD_BACK)  # freed when memory first runs out
        # A BytesIO frees its buffer when closed. A stray pointer could keep a bytearray alive.
        self._room_for_place = BytesIO(_HELD_BACK)  # type: ignore[arg-type]
        place, board.place = read_place(board.place), ""
        display = display or Display(board.canvas, board.key_names)
        super().__init__(board, display, place.get("name", ""))
        self.running = True
        self.unread_since: "int | None" = None  # when a list that must be read was shown
        self._drawn: "Screen | None" = None
        self._to_reopen: "Route" = []  # these are due first, then the job, then the key
        self._should_check_heap = False
        self._must_reread = False
        self._has_restart_failed = False  # for the present key
        data = self.session.data
        if place and (place["name"], place["size"]) == (data.name, data.size()):
            self._resume(place)
        self._started_with = self._milestone()
        before_each_batch(self._check_room_for_code)

    def run(self) -> None:
        key = ""
        while self.running:
            for _ in self.steps(key):
                pass
            try:
                key = self._next_key() if self.running else ""
            except MemoryError:
                key = ""
                self._make_room()

    def steps(self, key: str) -> "Steps[None]":
        """Act on one key, or on none, and redraw. It yields between the passes of a long job."""
        if key:
            self._take(key)
        while self.running:
            try:
                while self._to_reopen or self._job or self._key:
                    yield from self._attempt(self._do_next())
                if self.running:
                    yield from self._attempt(self._prepare())
                    if self._must_reread:  # tidying has found the file changed
                        continue
                    self._refresh()
                return
            except MemoryError:
                pass  # it is handled outside, where the exception itself has been freed
            self._make_room()

    # Keys and jobs.

    def _next_key(self) -> str:
        if self.progress.typed_ahead:
            return self.progress.typed_ahead.pop(0)
        return TICK if self._stack and self._stack[-1].takes_ticks else self.board.read_key(True)

    def _take(self, key: str) -> None:
        self.progress.reset()
        self._started_with, self._has_restart_failed = None, False
        if key == "resize":
            self.display.measure()
            self.session.revision += 1
            self._drawn, self.session.texts = None, {}
            if self._stack and all(screen.may_restart for screen in self._stack):
                self._reopen_screens()  # to lay them out anew
            return
        self.say("")
        if key.startswith("file "):
            self.session.importing, self.session.layout = ImportSetup(key[5:], True), None
            self._stack = []
            self.start("preview_import")
        elif self._is_too_early(key):
            self.say("Look, then choose")
            self._drawn = None
        else:
            self._key = key

    def _is_too_early(self, key: str) -> bool:
        """Return whether the key would choose from a list that has only just appeared."""
        since = self.unread_since
        if since is None or ticks_diff(ticks_ms(), since) >= _READING_MS:
            self.unread_since = None
            return False
        return key.isdigit() or key in ("enter", "soft3")

    def _do_next(self) -> "Steps[None]":
        """Do the first thing that is due. It stays due if memory or storage runs out."""
        if self._to_reopen:
            if self.session.is_saving_due:  # first, while the heap has room to open a file
                self._save_settings()
            notice = self.notice, self._notice_colour
            for state, action in self._to_reopen:
                if state is not None:
                    self._top_screen().restore(state)
                if isinstance(action, list):
                    yield from self._run_feature(action)
                elif action:
                    self._press(action)
            self._to_reopen = []
            self.say(*notice)
        elif self._job:
            job = self._job
            yield from self._run_feature(job)
            if self._job is job:  # unless it has started another
                self._job = []
        else:
            yield from self._work_for(self._key)
            stack, history = self._stack[:], self.session.history
            key, self._key, done = self._key, "", history.done
            try:
                self._press(key)
            except Exception as error:
                # A change must not be made twice. Accepting an entry again is harmless.
                is_undone = history.done is done or self._stack and self._stack[-1].entry
                if is_undone and (isinstance(error, MemoryError) or is_full(error)):
                    self._key, self._stack = key, stack
                raise

    def _run_feature(self, job: "list[Any]") -> "Iterable[None]":
        self._route, self._should_check_heap = self._route_by(job), True
        return features.run(self, *job)

    def _work_for(self, key: str) -> "Iterable[None]":
        """Return the screen's `work` if the key needs it. A key handler has less stack left."""
        if _LETTER_KEYS.get(key, key) == "quit":
            return ()
        screen = self._top_screen()
        return screen.work() if screen.needs_work(screen.meaning(key)) else ()

    def _press(self, key: str) -> None:
        if not self._stack or self._stack[-1].entry is None:
            key = _LETTER_KEYS.get(key, key)
        if key == "quit":  # no screen is asked, since there may be no room for one
            self.running = False
            return
        screen = self._top_screen()
        self._route = self._route_by(key)
        screen.key(screen.meaning(key))

    def _route_by(self, action: "str | list[Any]") -> "Route":
        """Return the way to a screen that this key or feature opens now."""
        if not self._stack:
            return [(None, action)]
        return self._stack[-1].route + [(self._stack[-1].saved(), action)]

    def _open_route(self) -> "Route":
        return self._to_reopen or (self._route_by("") if self._stack else [])

    def _reopen_screens(self) -> None:
        self._to_reopen, self._stack = self._open_route(), []

    def _top_screen(self) -> "Screen":
        if not self._stack:
            self._route, self._should_check_heap, self._drawn = [], True, None
            self.push(features.tab(self, self._tab))
        return self._stack[-1]

    def _attempt(self, steps: "Steps[None]") -> "Steps[None]":
        """Step a job. What goes wrong becomes a message, and the data stay."""
        try:
            self._parse_transforms()
            for count, _ in enumerate(steps):
                if not count:  # by now the job's code is loaded
                    self._check_heap()
                    self._should_check_heap = True
                yield
        except Exception as error:
            steps.close()
            if is_full(error) and self._discard_deleted():
                return  # what was due is tried again
            self._report(error)
            self._to_reopen, self._job, self._key = [], [], ""

    def _parse_transforms(self) -> None:
        """Parse the data set's transforms now. Deep in a job, a Pico has too little stack left."""
        try:
            self.session.prepared()
        except FitError:
            pass  # the screen that needs them says what is wrong, and keys still work

    def _report(self, error: Exception) -> None:
        if isinstance(error, MemoryError):
            raise error
        if isinstance(error, (FitError, Stopped)):
            self.say(str(error), ALERT)
            if isinstance(error, ChangedElsewhere):
                self._must_reread = True
        elif isinstance(error, OSError):
            self.say(explain(error), ALERT)
        else:
            self._stack = []
            self.say("Internal error. The data are kept." + log_error(self.board, error), ALERT)

    # Drawing.

    def _prepare(self) -> "Steps[None]":
        """Do the work that the screen on top needs before it can be drawn."""
        if self._must_reread:
            self._must_reread = False
            self.reread()
        session = self.session
        if session.is_saving_due:
            self._save_settings()
        if all(screen.title in TABS and screen.entry is None for screen in self._stack):
            session.data.tidy()
        self.progress.is_drawing = True
        if self.progress.stopped_drawing:
            return
        if not self._stack:
            yield from features.solve_for_tab(self, self._tab)
        yield from self._top_screen().work()

    def _save_settings(self) -> None:
        """Store the settings. If that fails they hold all the same, so the work goes on."""
        try:
            self.session.save_settings()
        except ChangedElsewhere:
            self.reread()
            self._save_settings()
        except (OSError, FitError) as error:
            if is_full(error) and self._discard_deleted():
                self._save_settings()
                return
            self.session.is_saving_due = False
            cause = explain(error) if isinstance(error, OSError) else str(error)
            self.say(cause + _NOT_SAVED, ALERT)

    def _refresh(self) -> None:
        """Draw the screen on top. If its body fails it is left blank, and its menu still works."""
        if self._should_check_heap:
            self._check_heap()
        if not self.notice and self._is_up_to_date():
            return
        before = self._drawn
        for has_body in (True, False):
            try:
                self._draw(has_body)
                break
            except Exception as error:
                self._report(error)
        else:
            self.open_tab(DATA)
            self._draw(False)
        if self.notice:
            self.display.banner(self.notice, PAPER, self._notice_colour)
        self.display.show()
        gc.collect()  # while the person reads, and not in the middle of the next key
        if self._drawn is not before:
            self.unread_since = ticks_ms() if self._stack[-1].must_be_read else None

    def _draw(self, has_body: bool) -> None:
        screen = self._top_screen()
        before, self._drawn = screen.shown if screen is self._drawn else None, None
        before = None if self.progress.note else before  # the note has replaced the body
        is_current = before and before[:2] == (self.session.revision, "") and not self.notice
        if not (before and is_current and screen.redraw(before[2])):
            self.display.clear()
            if has_body and not self.progress.stopped_drawing:
                screen.draw()
        self.display.frame(screen.title, screen.hints())
        screen.shown, self._drawn = self._picture_of(screen), screen

    def _is_up_to_date(self) -> bool:
        screen = self._drawn
        if self.progress.bar or not screen or self._stack[-1:] != [screen]:
            return False
        return screen.shown == self._picture_of(screen)

    def _picture_of(self, screen: "Screen") -> "tuple[int, str, Any]":
        return self.session.revision, self.notice, screen.state()

    # Memory.

    def write_place(self, file: "BinaryIO", is_stopped: bool = False) -> None:
        """Write where the person is and what is due. With `is_stopped`, nothing is due."""
        place = {
            "name": self.session.data.name,
            "size": self.session.data.size(),
            "session": self.session.saved(),
            "tab": self._tab,
            "route": self._open_route(),
            "due": [[], ""] if is_stopped else [self._job, self._key],
            "ahead": [] if is_stopped else self.progress.typed_ahead,
            "notice": ["Stopped", ALERT] if is_stopped else [self.notice, self._notice_colour],
            "is_blank": self.progress.is_drawing and is_stopped,
        }
        write_place(place, file)

    def _resume(self, place: "Place") -> None:
        self.session.restore(place["session"])
        self._tab, self._to_reopen = place["tab"], place["route"]
        self._job, self._key = place["due"]
        self.progress.typed_ahead = place["ahead"]
        self.progress.stopped_drawing = place["is_blank"]
        self.say(*place["notice"])

    def _milestone(self) -> "tuple[object, ...] | None":
        """Return a value that changes whenever the app gets any work done."""
        return self._job, self._key, self.session.findings()

    def _can_restart(self) -> bool:
        if self._has_restart_failed or not all(screen.may_restart for screen in self._stack):
            return False
        return self.board.can_restart and self.session.data.is_stored

    def _would_restart_help(self) -> bool:
        return self._can_restart() and self._milestone() != self._started_with

    def _check_heap(self) -> None:
        self._should_check_heap = False
        if self._would_restart_help() and is_heap_low():
            raise MemoryError

    def _check_room_for_code(self) -> None:
        """Only a fresh start may fill the heap with code, since only a restart gets it back."""
        self.progress.loading()
        if not is_heap_low():
            return
        # Graph first takes plain data from the fit, which a restart would have to load again.
        can_wait = self._tab == GRAPH and self.session.has_undrawn_fit()
        if not self._can_restart() or self._would_restart_help() and not can_wait:
            raise MemoryError

    def _make_room(self) -> None:
        """Restart the board. If the job has failed twice from a fresh start, give it up first."""
        had_spare, self._spare, self._drawn = bool(self._spare), b"", None
        if had_spare and self._can_restart() and not self._would_restart_help():
            self._reopen_screens()  # try again, since the job may only lack one large free block
            return
        self.replaced = None
        self.session.free_memory(self._tab == GRAPH)
        if not self._would_restart_help():
            self._give_up(_TOO_SMALL if self._can_restart() else _NO_MEMORY)
        if self._can_restart():
            try:
                self.progress.show("Loading")
                self.progress.typed_ahead += self.board.waiting_keys()
                self._room_for_place.close()
                self.board.restart(self.write_place)
            except (MemoryError, OSError) as error:
                self._has_restart_failed = not (is_full(error) and self._discard_deleted())

    def _give_up(self, message: str) -> None:
        """Drop the job; failing that the open screens, then the fit, and at last go to Data."""
        has_overlay = self._to_reopen or any(one.title not in TABS for one in self._stack)
        if self._key == TICK and self._can_restart():  # close its screen, which would retry
            self._key, self._to_reopen, self._stack = "", [], []
        elif self._job or self._key:
            self._job, self._key = [], ""
        elif has_overlay:
            self._to_reopen, self._stack = [], []
        elif self._tab != DATA and not self.session.refusal:
            self.session.refusal = "too little memory"
            self.session.revision += 1
        elif self._tab != DATA:
            self.open_tab(DATA)
        else:
            raise MemoryError
        self.say(message, ALERT)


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
