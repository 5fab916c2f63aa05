"""The library as mip installs it, on a Pico's firmware: 32-bit floats, and 8 KB of stack."""

import math
import os
from contextlib import closing

import pytest

from tools.project import ROOT

pytestmark = pytest.mark.skipif(not os.environ.get("UF2"), reason="needs UF2=<file>")


def run(package, code):
    from tools.pico import Pico, library_files

    with closing(Pico("pico_oled", library_files(ROOT / package))) as pico:
        return pico.execute(code).split(), pico.frame()


@pytest.mark.parametrize(
    "model, formula",
    [
        ("linear", lambda t: 20 + t / 64),
        ("quadratic", lambda t: 20 + t / 64 + t * t / 4096),
        ("decay", lambda t: 20 + 64 * 0.5 ** (t / 60)),
        ("y = a*exp((1766200000-x)/tau) + c", lambda t: 20 + 64 * 0.5 ** (t / 60)),
    ],
)
def test_a_fit_over_time_stamps_converts_both_ways(model, formula):
    start, times = 1766200000, range(0, 360, 60)
    code = f"""
from pocketfit import fit
cal = fit({[start + t for t in times]}, {[str(formula(t)) for t in times]}, {model!r})
print(cal({start + 90}), cal.function()({start + 90}))
print(cal.code("c", inverse=True)[0], len(str(cal)) > 50)
"""
    words, _ = run("package.json", code)
    assert words[2:] == ["x", "True"], words
    assert math.isclose(float(words[0]), formula(90), rel_tol=1e-14)
    assert math.isclose(float(words[1]), formula(90), rel_tol=5e-7)


def test_the_plotters_example():
    words, frame = run("lib/plotter.json", (ROOT / "examples" / "oled.py").read_text())
    assert not words and 500 < int.from_bytes(frame).bit_count() < 1000
