"""Keep the traceback of an unexpected exception, for a bug report."""

import os
import sys

if False:  # for the type checker
    from pocketapp.widgets.board import Board

_LOG = "errors.log"
_MAX_BYTES = 4096


def log_error(board: "Board", error: Exception) -> str:
    """Write to the data folder, else to the console. Return words for the user."""
    if board.data_folder:
        path = board.data_folder + "/" + _LOG
        try:
            is_full = _LOG in os.listdir(board.data_folder) and os.stat(path)[6] > _MAX_BYTES
            with open(path, "w" if is_full else "a") as log:
                sys.print_exception(error, log)  # type: ignore[attr-defined]
            return " See " + _LOG
        except OSError:
            pass
    print(repr(error))
    return ""
