"""Compare what this tree prints with what an earlier commit does: make regression REV=<commit>

It runs some thousands of commands and library calls on the example data, under CPython.
"""

import contextlib
import difflib
import io
import itertools
import json
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "examples" / "data"
MODELS = """linear proportional log exp base power inverse saturation quadratic decay logistic
gaussian 'exp --direct' 'power --direct' '"c2~c1+ln(c1)"' '"c2=a*c1^b+c"' sqrt nonsense"""
WEIGHTINGS = ("", "--relative", "--sigma-y 0.5", "--weights c1 --x c1 --y c2", "--skip-bad")
EXTRAS = ("", "--json --residuals --predict 2 --calibrate 5,6", "--predict 2 --calibrate 5")
OTHER_FLAGS = """|--robust|--ratio 4|--robust --calibrate 3|--calibrate 3|--plane|--fractions
|--digits 4|--code c|--code python --inverse|--sigma-x 0.1 --sigma-y 0.2|--residuals
|--sigma-x 0.1 --sigma-y 0.2 --robust --residuals --predict 1 --calibrate 4|--ratio 0
|--sigma-x c3 --sigma-y c4|--sigma-y c3 --skip-bad|--model decay --fix c=20|--plane --robust
|--model decay --start b=-1 --code spreadsheet|--model exp --start a=1|--model exp --robust
|--plot OUT|--plot OUT --band --robust|--plot OUT --model exp --view residuals
|--plot OUT --sigma-x 0.1 --sigma-y 0.2 --band|--x c2 --y c1|--x '#'|--model c2~c1 --direct"""
SEARCHES = """search --top 4|search --top 4 --relative --rank likelihood|search --poly 1:4
|search --relative --skip-bad --top 2|search --poly 2:3 --relative|show"""
SMALL_FILES = ("cooling.csv", "power-law.csv", "exact-parabola.csv", "sample.csv")


def commands() -> Iterator[str]:
    for name in sorted(path.name for path in DATA.iterdir() if path.suffix in (".csv", ".txt")):
        for form in ("", "--json"):
            yield from (f"fit {name} {flags} {form}" for flags in OTHER_FLAGS.split("|"))
            yield from (f"{search} {name} {form}" for search in SEARCHES.split("|"))
    for name, weighting in itertools.product(SMALL_FILES, WEIGHTINGS):
        yield from (f"compare {name} {weighting} {form}" for form in ("", "--json"))
        for model, extra in itertools.product(shlex.split(MODELS), EXTRAS):
            yield f"fit {name} --model {model} {weighting} {extra}"


def library_calls() -> Iterator[tuple[str, Callable[[], object]]]:
    import pocketfit as p

    def sse(rows: list[list[str]], model: str) -> object:
        fit = p.ModelFit(model)
        for row in rows:
            fit.add(*row)
        return fit.solve().sse()

    calls: dict[str, Callable[[list[list[str]]], object]] = {
        "exp": lambda rows: sse(rows, "exp"),
        "a curve's name": lambda rows: sse(rows, "decay"),
        "CurveFit": lambda rows: p.CurveFit("power", relative=True).solve(rows).parameter("a"),
        "a line's name": lambda rows: p.CurveFit("linear").solve(rows).sse(),
        "york": lambda rows: p.york(rows, "xy", sigma_x=1, sigma_y="0.5").slope_error(),
        "median": lambda rows: p.median_median(rows).slope,
        "search": lambda rows: [(one.formula, one.rms()) for one in p.search(rows, top=3).models],
        "degree": lambda rows: p.best_degree(iter(rows)).best(),
        "best_curve": lambda rows: [(one.name, one.aicc, one.why) for one in p.best_curve(rows)],
    }
    for name in SMALL_FILES:
        whole = [line.split(",") for line in (DATA / name).read_text().split()[1:]]
        for rows, (label, call) in itertools.product((whole, whole[:1], []), calls.items()):
            yield f"{label} on {len(rows)} rows of {name}", lambda c=call, r=rows: c(r)  # type: ignore[misc]


def record(tree: Path) -> dict[str, str]:
    """Return what each call prints with the code of that tree."""
    sys.path[:0] = [str(tree / "lib"), str(tree / "firmware")]
    from pocketcli.command import obey

    printed = {}
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(DATA):
        picture = Path(scratch) / "plot.svg"
        for command in commands():
            picture.write_text("")
            output = io.StringIO()
            with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
                print("status", obey(shlex.split(command.replace("OUT", str(picture)))))
            printed[command] = output.getvalue() + picture.read_text()
    for label, call in library_calls():
        try:
            printed[label] = repr(call())
        except ValueError as error:
            printed[label] = repr(error)
    return printed


def differences(revision: str) -> int:
    """Print the calls whose output differs, and return their number."""
    with tempfile.TemporaryDirectory() as earlier:
        archive = subprocess.check_output(["git", "archive", revision], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", earlier], input=archive, check=True)
        runs = [
            subprocess.Popen([sys.executable, __file__, "--record", tree], stdout=subprocess.PIPE)
            for tree in (earlier, str(ROOT))
        ]
        before, now = (json.loads(run.communicate()[0]) for run in runs)
    changed = [call for call in before if before[call] != now[call]]
    for call in changed:
        lines = difflib.unified_diff(before[call].splitlines(), now[call].splitlines(), n=0)
        print(" ".join(call.split()), *list(lines)[2:], sep="\n")
    print(f"{len(changed)} of {len(before)} calls differ from {revision}")
    return len(changed)


if __name__ == "__main__":
    if sys.argv[1] == "--record":
        print(json.dumps(record(Path(sys.argv[2]))))
    else:
        sys.exit(bool(differences(sys.argv[1])))
