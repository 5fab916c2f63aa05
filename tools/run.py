"""Start the app in this terminal, from source: python -m tools.run [ARGUMENTS]"""

import os
import sys

from pocketcli.host import launch
from tools.project import BOARDS, FIRMWARE, micropython, source_environment

if __name__ == "__main__":
    os.environ.update(source_environment(BOARDS / "unix"))
    sys.exit(launch([micropython(), str(FIRMWARE / "main.py"), *sys.argv[1:]]))
