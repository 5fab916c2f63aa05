"""Start the app on the board that was built in."""

import codearchive

codearchive.mount()

import importorder  # noqa: E402
from board import open_board  # noqa: E402
from pocketplot.colours import INK, PAPER  # noqa: E402

board = open_board()  # first, so that keys are taken while the app's code loads
if not board.place:  # a restart leaves the last screen on the display
    board.canvas.text("pocketfit", 4, 0, INK, PAPER)
    board.canvas.show(board.canvas.line_height)
importorder.install()

from pocketapp.app import run  # noqa: E402

run(board)
