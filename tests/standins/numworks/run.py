"""The calculator's console: each argument is a line typed there."""

import sys

for line in sys.argv[1:]:
    exec(line)  # noqa: S102
