"""The desktop's program: a command on a file, or else the app in this terminal."""

import sys

board = None
try:
    from pocketcli.command import obey

    outcome = obey(sys.argv[1:])
    if isinstance(outcome, int):
        sys.exit(outcome)

    import importorder

    importorder.install()

    from board import open_board
    from pocketapp.app import run
    from pocketcli.lock import claim

    board = open_board(outcome.size, outcome.is_keypad, outcome.folder)
    board.handed = "" if board.place else outcome.file
    held = claim(board.data_folder, board.close)
    run(board)
except MemoryError:
    if board:
        board.close()
    sys.stderr.write("pocketfit: out of memory: it needs a larger heap. The data are kept.\n")
    sys.exit(1)
