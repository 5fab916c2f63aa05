"""The desktop's program: a command on a file, or else the app in this terminal."""

import sys

from pocketcli.command import obey

outcome = obey(sys.argv[1:])
if isinstance(outcome, int):
    sys.exit(outcome)

from board import open_board  # noqa: E402

board = open_board(*outcome)  # first, while the heap has room for the frame in one piece

from pocketapp.app import run  # noqa: E402

run(board)
