"""Render docs/images/ from the real app: make screenshots"""

import io
import shutil
import tempfile
from pathlib import Path

from PIL import Image

from tools.browser import Handheld, Site, chromium, phone
from tools.build import build
from tools.project import ROOT
from tools.simulator import LARGE, MEDIUM, SMALL, Simulator

POINTS = "1D2*9D 2D3*4D 3D6*8D 4D5*6D 5D9*7D 6D8*1D 7D12*6D 8D11*2D"
GAP = 12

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


def on_a_phone() -> Image.Image:
    site = Site(build("web"))
    with chromium() as browser:
        app = Handheld(phone(browser).new_page(), site.url)
        app.tap("Left Tab")
        app.type("[Model][Growth][decay][Predict]↓55\n\n")
        picture = Image.open(io.BytesIO(app.page.screenshot()))
    site.stop()
    return picture.reduce(3).convert("RGB").quantize(64)


if __name__ == "__main__":
    folder = ROOT / "docs" / "images"
    folder.mkdir(parents=True, exist_ok=True)
    for name, recipe in SHEETS.items():
        sheet(*recipe).save(folder / f"{name}.png", optimize=True)
    on_a_phone().save(folder / "phone.png", optimize=True)
