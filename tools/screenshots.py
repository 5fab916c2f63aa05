"""Render docs/images/ from the real app: make screenshots"""

import io
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Locator

from tools.browser import Handheld, Site, chromium, phone
from tools.build import build
from tools.labjobs import typed
from tools.project import ROOT, micropython, source_environment
from tools.simulator import LARGE, MEDIUM, SMALL, Simulator, picture

POINTS = "1D2*9D 2D3*4D 3D6*8D 4D5*6D 5D9*7D 6D8*1D 7D12*6D 8D11*2D"
GAP = 12
PRINTING_BUS = """
Pin = int
class I2C:
    def __init__(self, bus, sda, scl):
        self.writeto = lambda address, data: print(data.hex())
"""

# name: (size, magnification, keypad keys before each picture)
SHEETS = {
    "tabs": (SMALL, 2, [POINTS, "C", "C"]),
    "colour": (MEDIUM, 1, [POINTS + "C", "C"]),
    "search": (
        SMALL,
        2,
        [
            "[Data sets][Import][power-law.csv]D C [Model][Which fits][Find best powers]",
            "1",
            "C [View][Residuals] CCC",
        ],
    ),
    "errors": (
        MEDIUM,
        1,
        [
            "[Data sets][Import][pearson.csv]D C [Error bars][Error bars of y][Column sy]"
            " [Error bars][Error bars of x][Column sx]"
            " C [Show][y on x][Show][x on y][Show][orthogonal] [Show][95% band] CCC",
            "[Show][y on x] [View][Residuals] CCC",
        ],
    ),
    "lab": (
        SMALL,
        2,
        [
            typed("pendulum.csv") + "C [Columns][y is][Transform] B",
            "D [Results][Derive a result] 4 #3 #8 #5 2 #4 ##",
            "1 D 4 D",
        ],
    ),
    "large": (
        LARGE,
        1,
        ["A C [Model][Which fits][Which curve is it?][decay] [Predict] B 55D", "D"],
    ),
}


def sheet(size: tuple[int, int], scale: int, steps: list[str]) -> Image.Image:
    width, height = (scale * side for side in size)
    result = Image.new("RGB", (len(steps) * (width + GAP) + GAP, height + 2 * GAP), "gray")
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("pearson.csv", "power-law.csv"):
            shutil.copy(ROOT / "examples" / "data" / name, scratch)
        app = Simulator(Path(scratch), size)
        for index, keys in enumerate(steps):
            app.keypad(keys)
            screen = app.image().resize((width, height), Image.Resampling.NEAREST)
            result.paste(screen, (GAP + index * (width + GAP), GAP))
        app.kill()
    return result


def plotted() -> Image.Image:
    """Return what examples/oled.py draws, with a stand-in for the bus that prints the picture."""
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "machine.py").write_text(PRINTING_BUS)
        environment = source_environment(Path(scratch), ROOT / "tools" / "device")
        command = [micropython(), str(ROOT / "examples" / "oled.py")]
        printed = subprocess.check_output(command, env=environment, text=True)
    screen = picture(bytes.fromhex(printed.split()[-1])[1:], SMALL)
    return screen.resize((3 * SMALL[0], 3 * SMALL[1]), Image.Resampling.NEAREST)


def on_a_phone() -> Image.Image:
    site = Site(build("web"))
    with chromium() as browser:
        app = Handheld(phone(browser).new_page(), site.url)
        steps: list[list[str | Locator]] = [
            ["Try sample data", app.cell(5, 2)],
            ["Fit", "Model", "[Growth]", "[decay]"],
            ["Graph"],
        ]
        shots = []
        for targets in steps:
            app.tap(*targets)
            shots.append(Image.open(io.BytesIO(app.page.screenshot())).reduce(2))
    site.stop()
    (width, height), gap = shots[0].size, 24
    picture = Image.new("RGB", (3 * width + 4 * gap, height + 2 * gap), "#c8ced8")
    for place, shot in enumerate(shots):
        picture.paste(shot, (gap + place * (width + gap), gap))
    return picture.quantize(128, Image.Quantize.FASTOCTREE)


if __name__ == "__main__":
    folder = ROOT / "docs" / "images"
    folder.mkdir(parents=True, exist_ok=True)
    for name, recipe in SHEETS.items():
        sheet(*recipe).save(folder / f"{name}.png", optimize=True)
    plotted().save(folder / "plot.png", optimize=True)
    on_a_phone().save(folder / "phone.png", optimize=True)
