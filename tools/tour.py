"""A seeded tour of every feature of the app, in shuffled order, as a long day in a lab.

A Simulator with a large heap leads. Tests press the same keys on a small heap or an emulated
board, and compare the screens.
"""

import random
import re
from collections.abc import Iterator

from tools.menus import MODELS
from tools.simulator import Simulator

# Made up: 21 + 66 exp(-x/14) with a little scatter, and error bars.
_TABLE = "x,y,s\n" + "".join(
    f"{x},{21 + 66 * 0.931**x + x % 3 / 5:.1f},0.{2 + x % 4}\n"
    for x in (1, 3, 4, 6, 9, 12, 15, 19, 24, 29, 35, 44)
)
_LOG = "Ready\n" + "".join(
    f"12:00:0{i}.1 -> load: {50 * i} g, raw: {8300 + 21061 * i + i % 3}\n" for i in range(1, 6)
)
FILES = {"tour.csv": _TABLE.encode(), "serial.txt": _LOG.encode()}

_IMPORT = "Data [Data sets][Import][tour.csv] <enter>"
_REOPEN = "Data [Data sets][Open][tour]"
_LINES, _X_AS = "Fit [Model][Line][Three lines]", "[Columns][x is][Transform]"
_PREDICT = "Fit [Predict] 7<enter> <down>50<enter> <enter>"
# Each is a tab to go to, and then keys. Spaces outside brackets part the steps that are compared.
JOBS = {
    "entry": "Data [Go to row]<enter> 52<enter>22.9<enter>.3<enter>",
    "half a row": "Data [Go to row]<enter> 60<enter> Graph Data [Undo]<up>",
    "correction": "Data [Go to row]2<enter> <right> 75<enter> [Undo]<up> [Undo]<down> [Undo]<up>",
    "delete and undo": "Data [Go to row]3<enter> [Delete row][Yes] Fit Graph [Undo]<up> Data",
    "import": _IMPORT,
    "import a log": f"Data [Data sets][Import][serial.txt] <enter> Fit {_REOPEN}",
    "export": "Data [Data sets][Export as CSV]",
    "deleted set": f"{_IMPORT} [Data sets][Delete][Yes] [Undo]<up> [Data sets][Delete][Yes]"
    " [Data sets][Bring back]",
    "names": "Data [Columns][Rename x]1<enter> Fit [Undo]<up>",
    "swap": "Fit [Model][Line][Three lines] [Columns][Swap] [Columns][Swap]",
    "lines": "Fit [Model][Line][Three lines] <down><down>",
    "robust line": "Fit [Model][Line][Robust line] Graph",
    "polynomial": "Fit [Model][Polynomial][Degree 3]",
    "plane": "Fit [Model][Line][Orthogonal plane]",
    "built formula": "Fit [Model][Line][Three lines] [Model][Your own][Build from terms]"
    " [Add a term][Power]0<enter> [Use] [Fit this model]",
    **{name: "Fit " + items for name, items in MODELS.items()},
    "held parameter": "Fit [Model][Growth][decay] [Model][Hold a parameter][c]21<enter>",
    "error bars": "Fit [Error bars][Error bars of y][Column s]",
    "York": "Fit [Model][Line][Three lines] [Error bars][Error bars of x][One for all].1<enter>"
    " [Error bars][Error bars of y][Column s] Graph",
    "relative error": "Fit [Error bars][Relative error]",
    "ordinary": "Fit [Error bars][Equal weights]",
    "predict": _PREDICT,
    "code": "Fit [Results][The model as code] <down> <enter>",
    "save": "Fit [Results][Save results]",
    "search": "Fit [Model][Which fits][Set up][Keep the best]12<enter> <back>"
    " [Find best powers] <up> <down> 2",
    "best degree": "Fit [Model][Which fits][Find best degree] <enter>",
    "compare": "Fit [Model][Which fits][Which curve] <down> . 1",
    "graph": "Graph <right><right> [Cursor][To the worst]",
    "zoom": "Graph [Zoom and move] 6 <back>",
    "band": "Graph [Show][95% band]",
    "residuals": "Graph [View][Residuals] [View][Points and fit]",
    "leave out": "Fit [Rows to fit][Leave out a row]4<enter> Graph",
    "range of x": "Fit [Rows to fit][A range]2<enter>40<enter> [Rows to fit][All rows]",
    "transform": f"{_LINES} {_X_AS}[Square root] Graph Fit {_X_AS}[As it is]",
    "rule": "Fit [Error bars][Weights by a rule][1/y²]",
    "bound": "Fit [Model][Growth][decay] [Model][Bound a parameter][c]20<enter><enter>",
    "segments": "Fit [Model][Line][Two segments]",
    "derive": f"{_LINES} [Results][Derive] 2<enter><enter> [Results][Derive][Drop]",
    "unknowns": f"{_LINES} [Results][Unknowns] 50<down>51<enter> <back>",
    "recovery": f"{_LINES} [Results][Residuals] <down> <back>",
    "log axis": "Graph [Axes][Log y] [Axes][Log y]",
    "picture": "Graph [Save as SVG]",
    "key help": "Data [Keys]",
}
TYPED_JOBS = {
    "typed formula": "Fit ln(y)~poly(x,2)+1/x<enter>",
    "typed equation": "Fit y=a*exp(-x/tau)+c<enter> <enter>",
}
_KEYPAD = {"<enter>": "D", "<tab>": "C", "<back>": "C", "<up>": "A", "<down>": "B", "<right>": "B"}
_NEXT_TAB = {"Data": ":Fit", "Fit": ":Graph", "Graph": ":Data"}
FAILURES = re.compile("memory|Internal error")


def shuffled_jobs(seed: int, count: int, has_letters: bool) -> list[str]:
    """Return so many jobs' names. Each comes once before any comes again."""
    generator, names = random.Random(seed), [*JOBS, *(TYPED_JOBS if has_letters else ())]
    jobs: list[str] = []
    while len(jobs) < count:
        jobs += generator.sample(names, len(names))
    return jobs[:count]


def steps_of(keys: str) -> list[str]:
    """Split keys at the spaces outside brackets."""
    return re.findall(r"(?:\[.+?]|\S)+", keys)


def lead(app: Simulator, jobs: list[str], has_letters: bool) -> Iterator[str]:
    """Import the data and do the jobs. Yield a description after each step; see `app.pressed`."""

    def press(keys: str) -> None:
        if has_letters:
            app.keyboard(keys)
        else:
            keys = re.sub("<.+?>", lambda key: _KEYPAD[key[0]], keys)
            app.keypad(re.sub(r"\.(?![^[]*])", "*", keys))

    for number, job in enumerate(["import", *jobs]):
        for step in steps_of((JOBS | TYPED_JOBS)[job]):
            if step not in _NEXT_TAB:
                press(step)
                yield f"job {number}, {job}: {step}"
            while step in _NEXT_TAB and (":back" in app.text or _NEXT_TAB[step] not in app.text):
                press("<back>" if ":back" in app.text else "<tab>")
                yield f"job {number}, {job}: on the way to {step}"
