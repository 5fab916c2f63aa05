"""Random keys, bad settings and internal errors leave the app usable."""

import random

import pytest

from support import DATA, run_micropython, store_rows
from tools.simulator import MEDIUM, SMALL


@pytest.mark.parametrize("size", [SMALL, MEDIUM])
@pytest.mark.parametrize("keypad", [True, False])
@pytest.mark.sweep
def test_random_keys_break_nothing_and_every_screen_says_how_to_leave(
    size, keypad, start, tmp_path
):
    for name in ("products.csv", "timestamps.csv"):
        (tmp_path / name).write_bytes((DATA / name).read_bytes())
    generator = random.Random(f"{size}{keypad}")
    app = start(size, keypad=keypad)
    choice = "[Data sets][Import][products.csv]"
    app.keypad(choice + "D") if keypad else app.keyboard(choice + "<enter>")
    named = [
        "enter",
        "enter",
        "enter",
        "tab",
        "tab",
        "back",
        "erase",
        "up",
        "down",
        "left",
        "right",
        "delete",
        "menu",
        "undo",
        "end",
    ]
    for _ in range(1500):
        if keypad:
            app.keypad(generator.choice("0123456789*#AABBCCCCCDDDD"))
        else:
            app.keyboard(
                generator.choice([*"0123456789.-+e~xzs", *(f"<{name}>" for name in named)])
            )
        hints = app.lines[0 if size == SMALL else -1]
        assert any(
            word in hints for word in (":back", ":erase", ":cancel", ":Fit", ":Graph", ":Data")
        ), app.text
        assert "Internal" not in app.text and "nan" not in app.text


BAD_SETTINGS = """
x=7 y=2 x=-1 weights=9 weights=w digits=0 digits=400 decimals=x ratio=-1 ratio=a marker=90 view=7
model=0 model=12 model=999999999 model=~ model=y~q model=nothing fractions=5 label0=far-too-long
"""


@pytest.mark.parametrize("setting", BAD_SETTINGS.split())
def test_no_stored_setting_keeps_a_person_from_a_tab_or_its_menus(setting, start, tmp_path):
    name, value = setting.split("=")
    store_rows(tmp_path, [["1", "2"], ["2", "4"], ["3", "7"]], **{name: value})
    app = start(keypad=False)
    assert "4 4 9" in app.keyboard("4<enter>9<enter>")
    assert app.keyboard("<tab>").startswith("Fit")
    menus = "[Model][Polynomial] [Model][Your][Build] [Model][Line][Deming] [Digits][Significant]"
    for menu in [*menus.split(), "[Digits][At]", "[Error]", "[Columns]", "[Model][Which][Set]"]:
        assert not app.keyboard(menu).startswith(("Fit", "Data"))
        while ":back" in app.text:
            app.keyboard("<back>")
    assert app.keyboard("<tab>").startswith("Graph")
    assert app.keyboard("[View]").startswith("View")
    assert "y on x 2.400 -0.500" in app.keyboard(
        "[Points and fit]<tab><tab>[Model][Line][Three lines]"
    )


def test_a_tab_that_cannot_be_drawn_stays_open_and_its_menu_mends_it(tmp_path):
    store_rows(tmp_path, [["1", "2"], ["2", "4"]], model="exp")
    script = f"""
from pocketapp.app import App
from pocketfit.data.steps import finish
from pocketfit.regression.modelsums import ModelSums
from pocketkeys import KEY_NAMES
from pocketplot.framecanvas import FrameCanvas
class Board:
    canvas, key_names, data_folder = FrameCanvas(128, 64, False), KEY_NAMES, "{tmp_path}/data"
    has_letters = can_quit = can_restart = False
    place = ""
    def read_key(self, wait):
        return ""
def broken(*_):
    raise RuntimeError("maximum recursion depth exceeded")
ModelSums.change = broken
app = App(Board())
for key in ("tab", "tab", "backtab", "menu", "1", "1", "1"):
    finish(app.steps(key))
    print(app._stack[-1].title, app.notice[:14], sep=":")
"""
    failed = ["Fit:Internal error", "Graph:Internal error", "Fit:Internal error"]
    mended = ["Fit menu:", "Model:", "Line:", "Fit:Model: Three l"]
    assert run_micropython("-c", script).stdout.splitlines() == [*failed, *mended]
