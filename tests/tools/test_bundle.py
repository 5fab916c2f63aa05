"""A program of one's own, bundled with the library and run under MicroPython."""

import subprocess
import sys

import pytest

from support import run_micropython
from tools.bundle import MICROBIT_SCRIPTS
from tools.project import ROOT


def bundled_output(program, folder, *options):
    (folder / "mine.py").write_text(program)
    command = [sys.executable, "-m", "tools.bundle", folder / "mine.py", folder / "out", *options]
    subprocess.run(command, cwd=ROOT, check=True)
    result = run_micropython("-c", "import mine", path=[folder / "out"])
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout.split()


def test_its_names_and_variables_stay_its_own(tmp_path):
    program = """
from pocketfit import LineFit
count = 0
def parse(text):
    global count
    count += 1
    return text.split(":")
def report():
    print(count, fit.y_on_x().slope.text(), magnitude)
fit = LineFit()
for magnitude in ("1:1", "2:4", "4:10"):
    fit.add(*parse(magnitude))
report()
"""
    assert bundled_output(program, tmp_path, "--without", "STATISTICS") == ["3", "3", "4:10"]
    scripts = [path.read_text() for path in (tmp_path / "out").iterdir()]
    assert max(map(len, scripts)) <= MICROBIT_SCRIPTS[0]
    assert not any("orthogonal" in script for script in scripts)


@pytest.mark.sweep
def test_what_the_library_loads_on_first_use_is_bundled_too(tmp_path):
    program = """
from pocketfit import ModelFit, search
rows = [(1, 5), (2, 11), (3, 21), (4, 35)]
fit = ModelFit("y ~ poly(x,2)")
for row in rows:
    fit.add(*row)
print(fit.solve().predict("2.5").text(), search(rows).models[0].formula)
"""
    assert bundled_output(program, tmp_path) == ["15.5", "y", "~", "x^2"]


@pytest.mark.sweep
def test_numbers_keep_their_operators_on_request_and_its_own_classes_always(tmp_path):
    program = """
from pocketfit import Number
print(Number(3, 2) == 1.5, Number(1) < 2, float(Number(1, 4)), 1 - 2 * Number(1, 8))
"""
    assert bundled_output(program, tmp_path, "--operators") == ["True", "True", "0.25", "0.75"]
    program = """
from pocketfit import Number
class Mine:
    def __eq__(self, other):
        return True
print(Mine() == 1, Number(1, 4).to_float(), hasattr(Number, "__lt__"))
"""
    assert bundled_output(program, tmp_path) == ["True", "0.25", "False"]


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("expression", "printed", "kept"),
    [
        ("line.slope", "2", set()),
        ("line.predict(4)", "9", {"._mean", ".equation"}),  # the operators call hasattr
        ("len(line.equation)", "3", {".equation"}),
        ("len(getattr(line, 'equa' + 'tion'))", "3", {".equation"}),
    ],
)
def test_an_attribute_is_kept_only_if_it_may_be_read(expression, printed, kept, tmp_path):
    program = f"""
from pocketfit import LineFit
fit = LineFit()
fit.add(1, 3)
fit.add(2, 5)
line = fit.y_on_x()
print({expression})
"""
    options = ["--operators"] if "predict" in expression else []
    assert bundled_output(program, tmp_path, *options) == [printed]
    text = "".join(path.read_text() for path in (tmp_path / "out").iterdir())
    assert {name for name in ("._mean", ".equation") if name in text} == kept
