"""Start the app on the board that was built in."""

import importorder
from board import open_board

board = open_board()  # first, so that keys are taken while the app's code loads
importorder.install()

from pocketapp.app import run  # noqa: E402

run(board)
