"""Run a call, and turn what goes wrong into a message and an exit status."""

import sys

from pocketapp.heap import unload
from pocketfit.exact.errors import FitError, FormulaError

from .arguments import Call, UsageError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from pockettable.table import Table

VERSION = "1.0.0"
_MODEL_FLAGS = "model relative weights residuals predict calibrate view"


def obey(arguments: "Sequence[str]") -> "int | tuple[int, int, bool, str | None]":
    """Return the exit status; or for the app, (width, height, keypad, data folder)."""
    try:
        call = _parsed(arguments)
        if not call.command:
            folder = "" if call.has("no-storage") else call.text("data")
            return call.size("128x64") + (call.has("keypad"), folder)
        unload("parser")
        _run(call)
        return 0
    except (UsageError, FormulaError) as error:
        tell("%s (see --help)" % error)
        return 2
    except FitError as error:
        tell(str(error))
    except MemoryError:
        tell("out of memory: this job needs a larger heap")
    except KeyboardInterrupt:
        return 130
    return 1


def tell(message: str) -> None:
    from pocketfit.formula.columns import printable

    sys.stderr.write("pocketfit: %s\n" % printable(message[:600]))


def read_then_unload(call: Call, action: "Callable[[Table], Any]") -> "Any":
    """Return what an action makes of the file's table, once the reader's code is gone."""
    outcome = _with_table(call, action)
    unload("source table cells decoding irregular marks times encodings quoting notices names")
    return outcome


def _parsed(arguments: "Sequence[str]") -> Call:
    from .parser import parse_call

    return parse_call(arguments)


def _run(call: Call) -> None:
    if call.command == "version":
        print("pocketfit", VERSION)
    elif call.command == "help":
        from .usage import USAGE

        print(USAGE, end="")
    else:
        _run_on_file(call)


def _run_on_file(call: Call) -> None:
    if call.command == "search" or call.has("plane"):
        _with_table(call, lambda table: _run_on_table(call, table))
    elif any(map(call.has, _MODEL_FLAGS.split())):
        from .models import model_command

        model_command(call)
    else:
        from .lines import lines_command

        lines_command(call)


def _run_on_table(call: Call, table: "Table") -> None:
    if call.command == "search":
        from .searching import search_command

        search_command(call, table)
    else:
        from .planes import plane_command

        plane_command(call, table)


def _with_table(call: Call, action: "Callable[[Table], Any]") -> "Any":
    from .source import with_table

    return with_table(call, action)
