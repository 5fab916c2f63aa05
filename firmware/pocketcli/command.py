"""Run a call, and turn what goes wrong into a message and an exit status."""

import sys

from pocketcli.console.arguments import Call, as_text, parse_call
from pocketcli.console.messages import OutputClosed, UsageError, reason, tell, write
from pocketfit.exact.errors import FitError, FormulaError

if False:  # for the type checker
    from collections.abc import Sequence

VERSION = "1.0.0"
_NO_MEMORY = "pocketfit: out of memory: this job needs a larger heap\n"


class AppOptions:
    def __init__(self, call: Call) -> None:
        if call.path:
            try:
                with open(call.path, "rb") as file:
                    file.seek(0)  # a pipe cannot be read again
            except OSError as error:
                raise FitError("cannot read %s: %s" % (call.path, reason(error)))
        self.file = as_text(call.path)
        self.size = call.size("") if call.has("size") else None
        self.is_keypad = call.has("keypad")
        self.folder = "" if call.has("no-storage") else call.text("data")


def obey(arguments: "Sequence[str]") -> "int | AppOptions":
    """Run a command and return its exit status. For the app, return its options instead."""
    command = ""
    try:
        call = parse_call(arguments)
        command = call.command
        if command == "app":
            return AppOptions(call)
        _run(call)
        write("", True)
        return 0
    except FitError as error:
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


def _run(call: Call) -> None:
    """Import the code of the command that was asked for, and run it."""
    if call.command == "version":
        write("pocketfit %s\n" % VERSION)
    elif call.command == "help":
        from pocketcli.usage import usage

        write(usage(call.topic))
    elif call.command == "fit":
        from pocketcli.commands.fit import fit_command

        fit_command(call)
    elif call.command == "show":
        from pocketcli.commands.show import show_command

        show_command(call)
    elif call.command == "search":
        from pocketcli.commands.search import search_command

        search_command(call)
    else:
        from pocketcli.commands.comparison import compare_command

        compare_command(call)
