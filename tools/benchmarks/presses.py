"""Microseconds for a key and its redraw, in Data and in Fit: presses.py FOLDER_WITH_ONE_CSV"""

import sys
import time

from pocketapp.app import App
from pocketfit.data.steps import finish
from pocketkeys import KEY_NAMES
from pocketplot.framecanvas import FrameCanvas


class QuietBoard:
    key_names = KEY_NAMES
    has_letters = can_quit = can_restart = False
    file_trouble = place = ""
    read_analog = ask_for_file = None

    def __init__(self, folder: str) -> None:
        self.canvas = FrameCanvas(128, 64, False)
        self.data_folder = folder + "/data"
        self._folder = folder

    def read_key(self, wait: bool) -> str:
        return ""

    def file_folders(self) -> "list[str]":
        return [self._folder]

    def waiting_keys(self) -> "list[str]":
        return []

    def restart(self, write_place: object) -> None:
        pass

    def close(self) -> None:
        pass


def cost(app: App, keys: "list[str]") -> float:
    runs = []
    for _ in range(15):
        start = time.time_ns()
        for key in keys:
            finish(app.steps(key))
        runs.append(time.time_ns() - start)
    return min(runs) / 1000 / len(keys)


app = App(QuietBoard(sys.argv[1]))
for step in ("", "file " + sys.argv[1] + "/table.csv"):
    finish(app.steps(step))
in_data = cost(app, ["up"] * 8 + ["down"] * 8)
finish(app.steps("tab"))
print(in_data, cost(app, ["down"] * 8 + ["up"] * 8), len(app.session.data))
