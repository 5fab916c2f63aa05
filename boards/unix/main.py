"""The desktop's program: a command on a file, or else the app in this terminal."""

import sys

board = None
try:
    from pocketcli.command import obey

    outcome = obey(sys.argv[1:])
    if isinstance(outcome, int):
        sys.exit(outcome)
    from board import open_board

    # First, while the heap has room for the frame in one piece.
    board = open_board(outcome["size"], outcome["keypad"], outcome["folder"])
    board.handed = outcome["file"]
    from pocketcli.lock import claim

    held = claim(board.data_folder, board.close)
    from pocketapp.app import run

    run(board)
except MemoryError:
    if board:
        board.close()
    sys.stderr.write("pocketfit: out of memory: it needs a larger heap. The data are kept.\n")
    sys.exit(1)
