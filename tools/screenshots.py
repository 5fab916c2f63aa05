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
    "search": (SMALL, 2, ["D552D C 41", "1", "C 62"]),
    "errors": (MEDIUM, 1, ["D551D C 576 585 C 234 64", "2 62"]),
    "large": (LARGE, 1, ["A C 43 1 3 B 55D", "D"]),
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
        for keys in ("Left Tab 4 3", "1 3 Down 5 5 Enter Enter"):  # a key would stop the search
            app.tap(keys)
        picture = Image.open(io.BytesIO(app.page.screenshot()))
    site.stop()
    return picture.reduce(3).convert("RGB").quantize(64)


if __name__ == "__main__":
    folder = ROOT / "docs" / "images"
    folder.mkdir(parents=True, exist_ok=True)
    for name, recipe in SHEETS.items():
        sheet(*recipe).save(folder / f"{name}.png", optimize=True)
    on_a_phone().save(folder / "phone.png", optimize=True)
