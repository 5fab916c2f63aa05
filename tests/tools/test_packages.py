"""Each mip package, installed by mpremote into an empty place, runs its examples there."""

import json
import os
import pty
import subprocess
import sys
import tty
from fractions import Fraction

import pytest

from support import run_micropython
from tools.imports import imports, module_name
from tools.project import LIB, ROOT, micropython
from tools.simulator import SMALL, picture

EXAMPLES = ROOT / "examples"
PACKAGES = {"lines": "lib/lines.json", "plotter": "lib/plotter.json", "all": "package.json"}
MACHINE = """
Pin = int
class ADC:
    def __init__(self, pin):
        self.read_u16 = iter(%r).__next__
class I2C:
    def __init__(self, bus, sda, scl):
        pass
    def writeto(self, address, data):
        if data[0] == 0x40:
            print(data[1:].hex())
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Return the folder of a package. The board is unix MicroPython on a pseudo-terminal."""
    folders = {}

    def install(name):
        flash = tmp_path_factory.mktemp(name)
        board_end, host_end = pty.openpty()
        tty.setraw(host_end)
        environment = {**os.environ, "MICROPYPATH": f"{flash}/lib:.frozen"}
        board = subprocess.Popen(
            [micropython(), "-i"], stdin=board_end, stdout=board_end, cwd=flash, env=environment
        )
        command = ["connect", os.ttyname(host_end), "resume", "mip", "install", PACKAGES[name]]
        try:
            subprocess.run(
                [sys.executable, "-m", "mpremote", *command], cwd=ROOT, check=True, timeout=100
            )
        finally:
            board.kill()
            board.wait()
            os.close(board_end)
            os.close(host_end)
        return flash / "lib"

    return lambda name: folders.get(name) or folders.setdefault(name, install(name))


def run_example(name, library, folder, readings=(), text=""):
    (folder / "machine.py").write_text(MACHINE % (list(readings),))
    (folder / "time.py").write_text("def sleep(seconds): pass")
    (folder / "ssd1306.py").write_text((ROOT / "tools" / "device" / "ssd1306.py").read_text())
    return run_micropython(
        EXAMPLES / name, path=[folder, library], cwd=folder, text=text, heap="200k"
    )


@pytest.mark.parametrize("name", ["lines", "plotter"])
def test_a_package_has_all_that_its_modules_import_at_once(name):
    places = dict(json.loads((ROOT / PACKAGES[name]).read_text())["urls"])
    modules = {module_name(place): LIB / url for place, url in places.items()}
    assert all(place == url for place, url in places.items())
    for module, path in modules.items():
        needed = {other for other, when in imports(module, path) if when == "at once"}
        assert needed <= set(modules), module


def test_the_lines_alone_calibrate_a_sensor_and_convert_after_a_restart(installed, tmp_path):
    def run(*readings):
        result = run_example("calibrate.py", installed("lines"), tmp_path, readings, "\n" * 4)
        assert result.returncode == 0, result.stderr
        return result.stdout

    assert len(list(installed("lines").rglob("*.py"))) < 12
    counts = 1000, 11100, 20900, 51000  # the line is 1014.29 + 99.9286 g
    assert run(*counts, 26000).endswith("Enter \n250 g\n")
    assert run(13500) == "124.9 g\n"
    saved = tmp_path / "scale.txt"
    saved.write_text(saved.read_text()[:-9])
    assert run(*counts, 13500).count("Put") == 4


def test_the_lines_alone_follow_a_trend(installed, tmp_path):
    readings = [30000 + i * i // 9 + i * 37 % 11 for i in range(150)]
    output = run_example("trend.py", installed("lines"), tmp_path, readings).stdout
    lines = output.partition("Traceback")[0].splitlines()  # it runs until the readings end
    offsets = [Fraction(2 * i - 59, 2) for i in range(60)]
    slope = sum(x * y for x, y in zip(offsets, readings[-60:])) / sum(x * x for x in offsets)
    assert len(lines) == 149 and lines[-1] == f"{round(60 * slope, -1)} counts a minute"


def test_the_lines_alone_have_their_statistics(installed):
    script = """
from pocketfit import LineFit
fit = LineFit()
for point in ((1, 1), (2, 3), (3, 2)):
    fit.add(*point)
print(fit.statistics(), fit.statistics().errors("orthogonal")[0].text(3))
"""
    result = run_micropython("-c", script, path=[installed("lines")])
    assert result.stdout == "Statistics(mean=[2, 2], sample_sd=[1, 1], r=0.5) 1.73\n", (
        result.stderr
    )


def test_the_plotter_draws_on_an_ssd1306(installed, tmp_path):
    result = run_example("oled.py", installed("plotter"), tmp_path)
    assert result.returncode == 0, result.stderr
    image = picture(bytes.fromhex(result.stdout.split()[-1]), SMALL)
    inside = [[y for y in range(2, 46) if image.getpixel((x, y))] for x in (30, 70, 110)]
    assert all(inside) and min(inside[0]) > min(inside[1]) > min(inside[2])  # it rises
    script = """
import framebuf, pocketplot
frame = framebuf.FrameBuffer(bytearray(1024), 128, 64, framebuf.MONO_VLSB)
pocketplot.plot(frame, 128, 64, [(1, 2), (90, 700)], lambda x: x * 8, log="xy")
"""
    assert run_micropython("-c", script, path=[installed("plotter")]).returncode == 0


def test_the_whole_library_fits_a_curve(installed):
    script = """
from pocketfit import fit
tea = fit([0, 10, 20, 30], [84, 52, 36, 28], "decay")
print(tea.parameter("c"), round(tea.function(inverse=True)(24), 6))
"""
    result = run_micropython("-c", script, path=[installed("all")])
    assert result.stdout == "20 40.0\n", result.stderr
