"""Start the app in this terminal, from source: python -m tools.run [ARGUMENTS]"""

import os
import sys

from pockethost import launch
from tools.project import BOARDS, micropython, source_environment

if __name__ == "__main__":
    os.environ.update(source_environment())
    sys.exit(launch([micropython(), str(BOARDS / "unix" / "main.py"), *sys.argv[1:]]))
