"""Run a call, and turn what goes wrong into a message and an exit status."""

import sys

from pocketcli.console.arguments import Call, parse_call
from pocketcli.console.messages import OutputClosed, UsageError, reason, tell, write
from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from collections.abc import Sequence
    from typing import Any

VERSION = "1.0.0"
_NO_MEMORY = "pocketfit: out of memory: this job needs a larger heap\n"


def obey(arguments: "Sequence[str]") -> "int | dict[str, Any]":
    """Return the exit status; or for the app, its size, keypad, folder and file."""
    command = ""
    try:
        call = parse_call(arguments)
        command = call.command
        if command == "app":
            return _app_options(call)
        if command == "version":
            write("pocketfit %s\n" % VERSION)
        else:
            from .dispatch import run

            run(call)
        write("", True)
        return 0
    except FitError as error:
        from pocketfit.exact.errors import FormulaError  # only now: the app starts through here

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
