"""Find the code that a call asks for, and run it."""

from pocketcli.console.messages import write

if False:  # for the type checker
    from pocketcli.console.arguments import Call

_MODEL_FLAGS = "model relative weights start fix direct"
_LINE_FLAGS = "ratio robust sigma-x"
_FLAGS_THAT_IMPLY_A_MODEL = "sigma-y residuals predict calibrate view code"  # which is `linear`


def run(call: "Call") -> None:
    """Only the command that was asked for is loaded."""
    if call.path:
        from pocketcli.console.opening import open_table

        open_table(call)  # before the command's code takes its share of the heap
    if call.command == "help":
        from .usage import USAGE

        write("".join(USAGE[call.topic]))
    elif call.command == "show":
        from pocketcli.commands.show import show_command

        show_command(call)
    elif call.command == "search":
        from pocketcli.commands.search import search_command

        search_command(call)
    elif call.command == "compare":
        from pocketcli.commands.compare import compare_command

        compare_command(call)
    elif call.has("plane"):
        from pocketcli.commands.planes import plane_command

        plane_command(call)
    elif call.has(_MODEL_FLAGS) or (
        call.has(_FLAGS_THAT_IMPLY_A_MODEL) and not call.has(_LINE_FLAGS)
    ):
        from pocketcli.commands.models import model_command

        model_command(call)
    else:
        from pocketcli.commands.lines import lines_command

        lines_command(call)
