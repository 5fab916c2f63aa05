"""Where the project's files and interpreters are."""

import os
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

from pockethost import find_micropython

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
LIB = ROOT / "lib"
FIRMWARE = ROOT / "firmware"
BOARDS = ROOT / "boards"


@dataclass
class BoardSpec:
    """A board's build.toml. docs/architecture.md explains the keys."""

    name: str
    script: str = ""
    script_bytes: list[int] = field(default_factory=list)
    exports: list[str] = field(default_factory=list)
    deployable: bool = True
    site: str = ""
    warning: str = ""

    @property
    def folder(self) -> Path:
        return BOARDS / self.name


def board_names() -> list[str]:
    return sorted(path.name for path in BOARDS.iterdir() if path.is_dir() and path.name[0] != "_")


def board_spec(name: str) -> BoardSpec:
    if name not in board_names():
        raise SystemExit(f"No board {name!r}. Give BOARD= one of: {', '.join(board_names())}")
    options = BOARDS / name / "build.toml"
    return BoardSpec(name, **(tomllib.loads(options.read_text()) if options.exists() else {}))


def micropython() -> str:
    found = find_micropython()
    if not found:
        raise SystemExit(
            "No MicroPython was found, and PyPI has none for this machine. Install its unix port"
            " (1.23 or later) and put it on PATH, or give MICROPYTHON=/path/to/micropython."
        )
    return found


def source_environment(*first: Path) -> dict[str, str]:
    """An environment in which MicroPython imports the project from its source."""
    path = [*map(str, first), ".frozen", str(LIB), str(FIRMWARE)]
    return {**os.environ, "MICROPYPATH": ":".join(path)}
