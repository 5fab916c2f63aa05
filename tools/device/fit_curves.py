"""For each line of JSON with a curve's name and rows, print the sse or why there is none."""

import json
import sys

from pocketfit import CurveFit, FitError

for line in sys.stdin:
    name, rows = json.loads(line)
    try:
        print(CurveFit(name).solve(rows).sse())
    except FitError as error:
        print(error)
