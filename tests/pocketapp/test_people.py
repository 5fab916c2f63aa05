"""Three people's first minutes, on the keypad, on the PicoCalc's screen and in a terminal."""

import re
import shutil

import numpy as np
import pytest
from scipy.optimize import curve_fit

from support import DATA, run_micropython
from tools.project import micropython
from tools.simulator import LARGE
from tools.terminal import TerminalSession

# A walk is written for a keyboard: \r is Enter, \t Tab, ^ v < > the arrows, and ~ Esc.
KEYPAD = dict(zip("\r\t~^v<>.z+s", "DCCABAB**AA"))
NAMES = dict(zip("\r\t~^v<>", ["enter", "tab", "back", "up", "down", "left", "right"]))
CODES = str.maketrans({"~": "\x1b", "^": "\x1b[A", "v": "\x1b[B", ">": "\x1b[C", "<": "\x1b[D"})
CODES |= {0: "~", 1: ">"}  # for a paste, which has them as themselves


@pytest.fixture(params=["keypad", "picocalc", "terminal"])
def press(request, start, built, tmp_path):
    """Press keys, and check what is then on the screen."""
    shutil.copy(DATA / "serial.txt", tmp_path)
    if request.param == "terminal":
        program = [micropython(), str(built("unix") / "main.py"), "--data", "data"]
        session = TerminalSession(program, cwd=str(tmp_path))
        request.addfinalizer(lambda: session.child.close(force=True))
        session.press("", "0 rows")
    else:
        app = start() if request.param == "keypad" else start(LARGE, keypad=False)

    def run(keys, *expected):
        parts = re.findall(r"\[[A-Za-z][^]]*\]|.", keys, re.DOTALL)
        if request.param == "terminal":
            codes = (part if len(part) > 1 else part.translate(CODES) for part in parts)
            text = session.press("".join(codes), expected[0])
        elif request.param == "keypad":
            text = app.keypad("".join(KEYPAD.get(part, part) for part in parts))
        else:
            text = app.keyboard(
                "".join(f"<{NAMES[part]}>" if part in NAMES else part for part in parts)
            )
        assert all(words in text.replace("\n", " ") for words in expected), text

    run.board = request.param
    return run


def test_a_student_with_five_points_and_error_bars(press):
    rows = [(1, 2.1, 0.2), (2, 3.9, 0.2), (3, 6.2, 0.3), (4, 7.8, 0.3), (5, 10.3, 0.4)]
    x, y, sigma = np.array(rows).T
    (slope, level), covariance = np.polyfit(x, y, 1, w=1 / sigma, cov="unscaled")
    press("[Data sets][New]", "With errors in y")
    press("[With errors in y]\r", "±y:sy", "number, then")
    press("".join(f"{cell}\r" for row in rows for cell in row), "5 rows")
    error = covariance[0, 0] ** 0.5
    press("\t", f"y = {slope:.3f} x + {level:.2f}", f"slope {slope:.4f} ± {error:.3f}")
    press("vvvvvv" * (press.board == "keypad"), "The scatter agrees with")
    press("\t>>", "#2 x=2 y=3.9")


def test_a_maker_with_a_serial_log(press, tmp_path):
    load, raw = [0, 50, 100, 200, 500], [8312, 29390, 50427, 92581, 218902]
    slope, level = np.polyfit(load, raw, 1)
    name = "serial"
    if press.board == "terminal":
        log, name = (DATA / "serial.txt").read_text().replace("\n", "\r"), "pasted"
        press("\x1b[200\0" + log.replace(">", "\1") + "\x1b[201\0", "x: load (g)", "y: raw")
    else:
        press("[Data sets][Import][serial.txt]", "x: load (g)", "y: raw")
    press("\r", "5 rows imported")
    press("\t", f"raw = {slope:.3f} load + {level:.0f}")
    grams = (100000 - level) / slope
    press("[Predict]v100000\r", f"load (g) {grams:.4f}", "error of load (g) ± 0.047")
    press("\r", f"={grams:.3f} ", "=100000")
    press("\t\t[Results][The model as code]", "load = (raw -")
    press("\r", f"Saved as {name}-code.txt")
    line = (tmp_path / f"{name}-code.txt").read_text().splitlines()[2]
    printed = run_micropython("-c", f"raw = 100000\n{line}\nprint(load)").stdout
    assert float(printed) == pytest.approx(grams, rel=1e-8)


def test_someone_with_a_cooling_cup_of_tea(press):
    t = np.array([0, 2, 4, 6, 9, 12, 16, 20, 25, 30, 40])
    tea = [85.2, 76.3, 69.3, 62.5, 54.8, 48.0, 41.6, 36.2, 31.8, 28.4, 24.8]
    (a, b, c), _ = curve_fit(lambda t, a, b, c: a * np.exp(b * t) + c, t, tea, (60, -0.1, 20))
    press("", "for sample data")
    press("s", "cup of tea")
    press("\t[Model][Which fits]", "Which curve is it?")
    press("[Which curve is it?]", "1 decay")
    press("[decay]", f"T = {a:.2f} exp({b:.5f} t)", f"+ {c:.2f}")
    minutes = np.log((55 - c) / a) / b
    press("[Predict]v55\r", f"t (min) {minutes:.4f}")
    press("\r", f"fit t={minutes:.5f}")
    press(">>", f"fit t=10 T={a * np.exp(10 * b) + c:g}")
    press("z++", "move, 5 all")
    press("\r>", "fit t=10.")
