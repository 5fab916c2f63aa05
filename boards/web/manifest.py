include("../manifest.py")
module("main.py")
module("board.py")
