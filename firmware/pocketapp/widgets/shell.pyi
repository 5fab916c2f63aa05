"""What a screen may ask of the app. Only the type checker reads this file."""

from collections.abc import Callable
from typing import Any, Literal, Protocol, TypeAlias

from pocketapp.session.state import Session
from pocketstore.dataset import DataSet
from pocketstore.shelf import Shelf

from .board import Board
from .display import Display
from .progress import Progress
from .screen import Screen

# A file's path, and all that has been found or chosen of it. A dict outlasts any code.
Import: TypeAlias = dict[str, Any]
Door: TypeAlias = Literal[
    "menu",
    "open_data_set",
    "import_file",
    "preview_import",
    "sample",
    "search",
    "compare",
    "predict",
    "code",
    "save",
]

class Shell(Protocol):
    board: Board
    display: Display
    progress: Progress
    session: Session
    notice: str

    def say(self, notice: str, colour: int = ...) -> None: ...
    def say_of_files(self, notice: str) -> None: ...
    def send(self, key: str) -> None: ...
    def after_key(self, job: Callable[[], None]) -> None: ...
    def common_key(self, key: str) -> None: ...
    def push(self, screen: Screen) -> None: ...
    def close(self, screen: Screen) -> None: ...
    def open_tab(self, tab: int) -> None: ...
    def shelf(self) -> Shelf: ...
    def use(self, data: DataSet) -> None: ...
    def enter(self, door: Door, *arguments: object) -> None: ...
