include("../manifest.py")
package("pocketapp", base_path="../../firmware")  # with line numbers, for errors.log
module("main.py")
module("board.py")
module("canvas.py")
module("pocketkeys.py", base_path="../../lib")
package("pockettouch", base_path="../../firmware")
