import json
import os
import shutil
import subprocess
import sys

import openpyxl
import pytest

from support import CASES, DATA, assert_digits, output_json, run_micropython
from tools.imports import import_orders
from tools.manifest import Manifest
from tools.project import BOARDS, FIRMWARE, LIB, ROOT
from tools.public import PUBLIC
from tools.terminal import TerminalSession

MOUNT = "import codearchive, sys\ncodearchive.mount()\n"


def test_package_json_lists_the_librarys_files():
    package = json.loads((ROOT / "package.json").read_text())
    files = sorted(path.relative_to(LIB).as_posix() for path in LIB.rglob("*.py"))
    assert sorted(package["urls"]) == [[name, f"lib/{name}"] for name in files]
    assert package["deps"] == []


@pytest.mark.parametrize("name", ["unix", "pico_oled", "picocalc"])
def test_a_build_is_the_source_of_its_manifest_compiled(name, built):
    modules = Manifest(BOARDS / name).modules
    own = {path for path in (BOARDS / name).glob("*.py") if path.name != "manifest.py"}
    shared = {path for folder in (LIB, FIRMWARE) for path in folder.glob("*/**/*.py")}
    shared = {path for path in shared if not {"pocketcli", "pockettouch"} & set(path.parts)}
    assert own | shared <= set(modules.values())
    compiled = [place.removesuffix(".py") + ".mpy" for place in modules if place != "main.py"]
    script = "import sys\n" if name == "unix" else MOUNT
    script += """
for place in sys.argv[1:]:
    folder = "" if place == "codearchive.mpy" else sys.path[0]
    print(open((folder or ".") + "/" + place, "rb").read()[:2] == b"M\\x06")
"""
    result = run_micropython("-c", script, *compiled, path=[built(name)], cwd=built(name))
    assert result.stdout.split() == ["True"] * len(compiled), result.stderr


def test_a_build_has_a_list_of_modules_for_each_first_use(built):
    orders = import_orders(Manifest(BOARDS / "picocalc").modules)
    script = MOUNT + "import importorder as i\nfor n in sys.argv[1:]: print(*i._dependencies(n))"
    result = run_micropython("-c", script, *orders, "os", path=[built("picocalc")])
    assert [line.split() for line in result.stdout.splitlines()] == [*orders.values(), []]


@pytest.mark.parametrize("size", [0, 300000, -1])
def test_an_archive_whose_copy_was_cut_short_says_so(size, built, tmp_path):
    shutil.copytree(built("picocalc"), tmp_path / "flash")
    archive = tmp_path / "flash" / "pocketfit.code"
    archive.write_bytes(archive.read_bytes()[:size])
    result = run_micropython("-c", MOUNT, path=[tmp_path / "flash"])
    assert "pocketfit.code is incomplete" in result.stdout + result.stderr


def test_the_precompiled_library_keeps_its_public_names(built):
    script = """
import pocketfit as p, pocketplot
rows = [[x, x * x % 7 + 1] for x in range(1, 9)]
lines, plane = p.LineFit(), p.PlaneFit(dimensions=2)
model = p.ModelFit(model="exp", columns=("x", "y"), relative=False)
for row in rows:
    lines.add(x=row[0], y=row[1])
    model.add(row[0], row[1] + 1)
    plane.add(*row)
curve = p.CurveFit(model="y = a*x^b", columns="xy", start={"a": 1}, fix={"b": 2})
found = p.search(rows=rows, top=1)
lines.orthogonal(ratio=2).slope.text(digits=3, decimals=1)
job = p.fit_table(rows=rows, columns="xy", where="x>1", exclude=[3], derive=["g=2*slope"])
objects = {
    "pocketplot": pocketplot, "Window": p.Window(size=3),
    "Fit": p.fit(xs=[1, 2], ys=[3, 5], model="linear"),
    "Result": job, "Derived": job.derived()[0], "Unknown": job.unknowns([("a", 3)])[0],
    "pocketfit": p, "Number": p.Number(1), "LineFit": lines, "Line": lines.y_on_x(),
    "Statistics": lines.statistics(), "ModelFit": model, "FittedModel": model.solve(),
    "PlaneFit": plane,
    "Plane": plane.solve(), "SearchResult": found, "Found": found.models[0],
    "Degrees": p.best_degree(rows, highest=2), "Candidate": p.best_curve(rows=rows)[0],
    "CurveFit": curve, "FittedCurve": curve.solve(rows=rows, progress=None),
    "YorkLine": p.york(rows, "xy", sigma_x=1, sigma_y=2),
    "Calibration": lines.statistics().calibrate(y=3, readings=2, criterion="x_on_y"),
}
print([(owner, name) for owner, names in %r.items()
       for name in names.split() if not hasattr(objects[owner], name)])
"""
    result = run_micropython(
        "-c", script.replace("%r", repr(PUBLIC)), path=[built("unix")], cwd=DATA
    )
    assert result.stdout == "[]\n", result.stderr


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_install_in_a_fresh_venv(source, tmp_path):
    def run(*command, **options):
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, **options)

    if source == "wheel":
        run(
            sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", ".", ROOT, check=True
        )
        (target,) = tmp_path.glob("*.whl")
    else:
        unwanted = shutil.ignore_patterns(".*", "build", "__pycache__")
        shutil.copytree(ROOT, tmp_path / "clone", ignore=unwanted)
        git = ["git", "-C", "clone", "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for arguments in (["init"], ["add", "."], ["commit", "-m", "all"]):
            run(*git, *arguments, check=True)
        target = f"git+{(tmp_path / 'clone').as_uri()}"
    run(sys.executable, "-m", "venv", "--without-pip", "venv", check=True)
    python, program = tmp_path / "venv/bin/python", str(tmp_path / "venv/bin/pocketfit")
    installed = run(sys.executable, "-m", "pip", "--python", python, "install", target)
    assert installed.returncode == 0, installed.stderr

    assert run(python, "-c", "from pocketfit import LineFit, ModelFit, search").returncode == 0
    assert_digits(
        output_json(run(program, "fit", DATA / "sample.csv", "--json")), CASES[0]["expect"]
    )
    absent = {**os.environ, "MICROPYTHON": "absent"}
    assert run(program, "search", DATA / "search-one.csv", env=absent).returncode == 0
    assert "need MicroPython" in run(program, env=absent).stderr
    assert run(program, "fit", DATA / "sample.csv", "--plot", "plot.png").returncode == 0
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    book = openpyxl.Workbook()
    for row in (["load", "stretch"], [0.1, 2], [0.2, 4]):
        book.active.append(row)
    book.save(tmp_path / "lab.xlsx")
    assert "stretch against load" in run(program, "lab.xlsx", "--plot", "lab.png").stdout
    app = TerminalSession([program, "app", "lab.xlsx", "--data", "books"], cwd=str(tmp_path))
    app.press("", "2 rows imported")
    app.child.close(force=True)
    app = TerminalSession([program, "--data", "data"], cwd=str(tmp_path))
    app.press("", "0 rows")
    app.press("1\r2\r3\r8\r\t", "y on x 3 -1")
    app.child.close(force=True)
