"""For each line of JSON with a curve, rows and a start, print the sse or why there is none."""

import json
import sys

from pocketfit import CurveFit, FitError

for line in sys.stdin:
    model, rows, start = json.loads(line)
    try:
        curve = CurveFit(model, start=start).solve(rows)
        print(curve.sse(), *curve.warnings())
    except FitError as error:
        print(error)
