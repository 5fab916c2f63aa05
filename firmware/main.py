"""Start pocketfit on the board that was built in. With arguments, it is the command line."""

from pocketapp.features import COMMAND_LINE, HEAP_CONTROL

if HEAP_CONTROL:
    import sys

    from pocketapp.heap import APP_COMFORT, loaded_modules, unload, unload_all_but

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def obey_arguments() -> "Any":
    """Run a command and exit, or return the options for the board."""
    from pocketcli.command import obey

    outcome = obey(sys.argv[1:])
    if isinstance(outcome, int):
        sys.exit(outcome)
    return outcome


def set_up_board() -> "Any":
    options: "Any" = ()
    if COMMAND_LINE and sys.argv:  # a microcontroller has no arguments, not even a name
        before = loaded_modules()
        options = obey_arguments()
        unload_all_but(before)
    from board import open_board

    return open_board(*options)


def start() -> None:
    board = set_up_board()  # first, while the heap has room for the frame in one piece
    if HEAP_CONTROL:
        unload("board", APP_COMFORT)
    from pocketapp.app import run

    run(board)


start()
