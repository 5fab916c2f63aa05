"""Run a call, and turn what goes wrong into a message and an exit status."""

import sys

from pocketfit.exact.errors import FitError

from .console.arguments import Call, parse_call
from .console.messages import OutputClosed, UsageError, reason, tell, write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

VERSION = "1.0.0"
_MODEL_FLAGS = "model relative weights start fix direct"
_LINE_FLAGS = "ratio robust sigma-x"
_FLAGS_THAT_IMPLY_A_MODEL = "sigma-y residuals predict calibrate view code"  # which is `linear`
_NO_MEMORY = "pocketfit: out of memory: this job needs a larger heap\n"


def obey(arguments: "Sequence[str]") -> "int | dict[str, Any]":
    """Return the exit status; or for the app, its size, keypad, folder and file."""
    command = ""
    try:
        call = parse_call(arguments)
        command = call.command
        if command == "app":
            return _app_options(call)
        _run(call)
        write("", True)
        return 0
    except FitError as error:
        from pocketfit.formula.errors import FormulaError  # only now: the app starts through here

        if isinstance(error, (UsageError, FormulaError)):
            tell("%s (see %s--help)" % (error, command and command + " "))
            return 2
        tell(str(error))
    except MemoryError:
        sys.stderr.write(_NO_MEMORY)  # not through `tell`, which needs some
    except OutputClosed:
        return 0
    except KeyboardInterrupt:
        return 130
    return 1


def _app_options(call: Call) -> "dict[str, Any]":
    if call.path:
        try:
            with open(call.path, "rb") as file:
                file.seek(0)  # a pipe cannot be read again
        except OSError as error:
            raise FitError("cannot read %s: %s" % (call.path, reason(error)))
    return {
        "size": call.size("") if call.has("size") else None,
        "keypad": call.has("keypad"),
        "folder": "" if call.has("no-storage") else call.text("data"),
        "file": call.path,
    }


def _run(call: Call) -> None:
    """Only the command that was asked for is loaded."""
    if call.path:
        from pocketheap import load

        from .console.opening import open_table

        open_table(call)  # before the command's code takes its share of the heap
        load("pockettable.table", "pocketcli.console.source")
    if call.command == "version":
        write("pocketfit %s\n" % VERSION)
    elif call.command == "help":
        from .usage import USAGE

        write("".join(USAGE[call.topic]))
    elif call.command == "show":
        from .commands.show import show_command

        show_command(call)
    elif call.command == "search":
        from .commands.search import search_command

        search_command(call)
    elif call.command == "compare":
        from .commands.compare import compare_command

        compare_command(call)
    elif call.has("plane"):
        from .commands.planes import plane_command

        plane_command(call)
    elif call.has(_MODEL_FLAGS) or (
        call.has(_FLAGS_THAT_IMPLY_A_MODEL) and not call.has(_LINE_FLAGS)
    ):
        from .commands.models import model_command

        model_command(call)
    else:
        from .commands.lines import lines_command

        lines_command(call)
