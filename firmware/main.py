"""Start the app on the board that was built in."""

import gc

from board import open_board

board = open_board()  # first, while the heap has room for the frame in one piece
gc.collect()  # so that the app's code fills the gaps, and leaves the rest in one piece too

from pocketapp.app import run  # noqa: E402

run(board)
