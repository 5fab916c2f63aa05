"""What every screen has."""

from pocketfit.exact.errors import FitError

from .display import TABS

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import Any, Literal, Protocol

    from pocketapp.state.session import Session
    from pocketstore.dataset import DataSet
    from pocketstore.shelf import Shelf

    from .board import Board
    from .display import Display
    from .progress import Progress

    Hints = tuple[tuple[str, str], ...]
    # The way to a screen. Each step has the saved state of the screen on top, and the key or
    # the feature that led on from there.
    Route = list[tuple[list[Any] | None, str | list[Any]]]
    Feature = Literal[
        "data_menu",
        "fit_menu",
        "graph_menu",
        "key_help",
        "undo",
        "history",
        "data_sets",
        "open_data_set",
        "export",
        "delete_data_set",
        "sample",
        "columns",
        "transform",
        "choose_rows",
        "leave_out",
        "paste",
        "add_pasted_rows",
        "preview_import",
        "finish_import",
        "log",
        "model_menu",
        "own_models",
        "own_model",
        "build_formula",
        "hold",
        "weights",
        "predict",
        "derive",
        "unknowns",
        "save_unknowns",
        "residuals",
        "code",
        "code_listing",
        "save",
        "search_menu",
        "rank",
        "best_models",
        "axes",
        "save_graph",
        "write_svg",
    ]

    class Shell(Protocol):
        """What a screen may ask of the app."""

        board: Board
        display: Display
        progress: Progress
        session: Session
        notice: str
        replaced: DataSet | None  # with no storage, the data set that Undo can bring back

        def say(self, notice: str, colour: int = ...) -> None:
            """Show a message until the next key."""

        def say_of_files(self, notice: str) -> None:
            """Show a message, after any trouble that the board had with its folders for files."""

        def choose(self, words: str, settings: dict[str, Any]) -> None:
            """Change settings as one step that can be undone, and say so in these words."""

        def send(self, key: str) -> None:
            """Hand a key to whichever screen is on top once the present key is done with."""

        def start(self, feature: Feature, *arguments: object) -> None:
            """Run that feature of features.py once the present key is done with."""

        def common_key(self, key: str) -> None:
            """Handle the keys that work on any screen that has no other use for them."""

        def push(self, screen: "Screen") -> None: ...
        def close(self, screen: "Screen") -> None: ...
        def open_tab(self, tab: int) -> None: ...
        def shelf(self) -> Shelf: ...
        def use(self, data: DataSet) -> None:
            """Close the open data set, and make this the open one."""


TICK = "tick"  # the key that a screen which `takes_ticks` gets again and again
_LONGEST_NUMBER = 48
_OF_NUMBERS = "0123456789.-+eE"


class Screen:
    """A screen is made when it is entered and dropped when it is left.

    After a restart the app opens it again by its `route`, and sets the attributes named in `kept`.
    So a key that opens a screen must change nothing else.
    """

    title = ""
    kept = "entry"  # their values are plain data
    may_restart = True
    takes_ticks = False
    must_be_read = False  # nobody can know its items, so keys typed ahead choose none
    parent: "Screen | None" = None  # the menu that Back returns to
    route: "Route"
    entry: "str | None" = None  # the text being typed
    shown: "tuple[int, str, Any] | None" = None  # the revision, notice and state last drawn

    def __init__(self, app: "Shell") -> None:
        self.app = app
        self.session = app.session
        self.display = app.display

    def draw(self) -> None:
        """Draw the body, which is blank."""

    def work(self) -> "Iterable[None]":
        """Do the long job that drawing needs, if any, in steps."""
        return ()

    def needs_work(self, key: str) -> bool:
        """Return whether `work` must be done before this key, as it must before drawing."""
        return False

    def saved(self) -> "list[Any]":
        return [getattr(self, name) for name in self.kept.split()]

    def restore(self, saved: "list[Any]") -> None:
        for name, value in zip(self.kept.split(), saved):
            setattr(self, name, value)

    def state(self) -> "Any":
        """Return all that a key can change of the picture. Only a change of it is drawn."""
        return self.entry

    def redraw(self, before: "Any") -> bool:
        """Draw just what differs from an earlier state, or say that this cannot be done."""
        return False

    def key(self, key: str) -> None:
        """Act on a key. The base class hands it to the app, for the keys that work anywhere."""
        self.app.common_key(key)

    def hints(self) -> "Hints":
        """Return (key, what it does) for the footer, the most needed first."""
        return (("back", "back"),)

    def tab_hints(self) -> "Hints":
        following = TABS[(TABS.index(self.title) + 1) % len(TABS)]
        return (("tab", following), ("menu", "menu"), ("help", "keys"))

    def soft_keys(self) -> "tuple[str, ...]":
        """Return the keys that a keypad's A, B, C and D stand for at the moment."""
        return ("up", "down", "back", "enter")

    def meaning(self, key: str) -> str:
        """Return the key that a soft key stands for, or any other key as it is."""
        return self.soft_keys()[int(key[4])] if key.startswith("soft") else key


class TypingScreen(Screen):
    """Numbers are typed into `entry`, which stays open until `accept` takes it."""

    def accept(self, text: str) -> None:
        """Take the text, or raise FitError to have it corrected."""

    def starts_entry(self, char: str) -> bool:
        return char in "0123456789.-+"

    def typing_key(self, key: str) -> bool:
        """Handle a key if it is part of typing. Others accept the entry, then do their job."""
        entry = self.entry
        if key == "sign":
            # One key serves for both: after a digit it can only mean the exponent.
            key = "e" if entry and entry[-1] not in "e-" else "-"
        is_pasted = key.startswith("text ")
        text = (key[5:] if is_pasted else key).replace("−", "-")
        if is_pasted and text.strip(_OF_NUMBERS):
            if entry is None:
                return False
            raise FitError("That paste is not a number")
        if is_pasted or len(key) == 1 and (entry is not None or self.starts_entry(text)):
            if len((entry or "") + text) > _LONGEST_NUMBER:
                raise FitError("A number has at most %d characters" % _LONGEST_NUMBER)
            self.entry = (entry or "") + text
        elif entry is None:
            return False
        elif key in ("erase", "back", "delete", "undo"):
            self.entry = entry[:-1] if entry and key == "erase" else None
        else:
            self.accept(entry.strip())
            self.entry = None
            return False
        return True

    def typing_hints(self) -> "Hints":
        has_one_key_for_both = "sign" in self.display.key_names
        return (
            ("erase", "erase") if has_one_key_for_both else ("back", "cancel"),
            ("enter", "OK"),
        )

    def draw_entry(self, label: str) -> None:
        self.display.status("%s = %s_" % (label, self.entry))


def whole_number(text: str, least: int, most: int) -> int:
    if not text or text.strip("0123456789") or not least <= int(text) <= most:
        raise FitError("give %d to %d" % (least, most))
    return int(text)
