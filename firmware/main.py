"""Start the app on the board that was built in."""

from board import open_board

board = open_board()  # first, while the heap has room for the frame in one piece

from pocketapp.app import run  # noqa: E402

run(board)
