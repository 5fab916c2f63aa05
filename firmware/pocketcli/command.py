"""Run a call, and turn what goes wrong into a message and an exit status."""

import sys

from pocketfit.exact.errors import FitError
from pocketfit.formula.errors import FormulaError

from .arguments import Call, parse_call
from .messages import UsageError, tell

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

VERSION = "1.0.0"
_MODEL_FLAGS = "model relative weights residuals predict calibrate view"
_NO_MEMORY = "pocketfit: out of memory: this job needs a larger heap\n"


def obey(arguments: "Sequence[str]") -> "int | tuple[int, int, bool, str | None]":
    """Return the exit status; or for the app, (width, height, keypad, data folder)."""
    try:
        call = parse_call(arguments)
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
        sys.stderr.write(_NO_MEMORY)  # not through `tell`, which needs some
    except KeyboardInterrupt:
        return 130
    return 1


def _run(call: Call) -> None:
    """Only the command that was asked for is loaded."""
    if call.command == "version":
        print("pocketfit", VERSION)
    elif call.command == "help":
        from .usage import USAGE

        print(USAGE, end="")
    elif call.command == "search":
        from .search import search_command

        search_command(call)
    elif call.has("plane"):
        from .planes import plane_command

        plane_command(call)
    elif any(map(call.has, _MODEL_FLAGS.split())):
        from .models import model_command

        model_command(call)
    else:
        from .lines import lines_command

        lines_command(call)
