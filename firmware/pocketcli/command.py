"""Run a call, and turn what goes wrong into a message and an exit status."""

import sys

from pocketfit.errors import FitError, FormulaError

from .arguments import Call, UsageError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_MODEL_FLAGS = "model relative weights residuals predict calibrate view"


def obey(arguments: "Sequence[str]") -> "int | tuple[int, int, bool, str | None]":
    """Return the exit status; or for the app, (width, height, keypad, data folder)."""
    try:
        call = _parsed(arguments)
        if not call.command:
            folder = "" if call.has("no-storage") else call.text("data")
            return call.size("128x64") + (call.has("keypad"), folder)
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
    from pocketfit.labels import printable

    sys.stderr.write("pocketfit: %s\n" % printable(message[:600]))


def _parsed(arguments: "Sequence[str]") -> Call:
    from .parser import parse_call

    return parse_call(arguments)


def _run(call: Call) -> None:
    if call.command == "version":
        from . import __version__

        print("pocketfit", __version__)
    elif call.command == "help":
        from .usage import USAGE

        print(USAGE, end="")
    else:
        _run_on_file(call)


def _run_on_file(call: Call) -> None:
    has_model = any(map(call.has, _MODEL_FLAGS.split()))
    if call.command == "search":
        from .searching import search_command as command
    elif call.has("plane"):
        from .planes import plane_command as command
    elif has_model:
        from .models import model_command

        model_command(call)
        return
    else:
        from .lines import lines_command as command
    from .source import with_table

    with_table(call, lambda table: command(call, table))
