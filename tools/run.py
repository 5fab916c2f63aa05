"""Start the app in this terminal, from source: python -m tools.run [ARGUMENTS]"""

import os
import sys

from pockethost import DESKTOP_HEAP, launch
from tools.project import BOARDS, micropython, source_environment

if __name__ == "__main__":
    os.environ.update(source_environment())
    program = str(BOARDS / "unix" / "main.py")
    sys.exit(launch([micropython(), *DESKTOP_HEAP, program, *sys.argv[1:]]))
