import os

import pytest
from pairing import follow

from tools.simulator import LARGE, SMALL
from tools.tour import steps_of

MOST_STACK = 7600  # bytes, of 8,192
HOW = (
    "needs a Pico's firmware: download a release for RPI_PICO from micropython.org, and give"
    " `make test-pico UF2=<file>`"
)


@pytest.fixture
def boot(built):
    """Switch on an emulated board. No walk may log an error, or come near the stack's end."""
    if not os.environ.get("UF2"):
        pytest.skip(HOW)
    from tools.pico import Pico, files_of  # its packages are installed only along with a UF2

    running = []

    def switch_on(board, files=None):
        running.append(Pico(board, files_of(built(board)) | (files or {})))
        return running[-1]

    yield switch_on
    for pico in running:
        pico.close()
        print("deepest stack:", pico.stack)
        assert pico.read("pocketfit-data/errors.log") is None
        assert pico.stack < MOST_STACK


@pytest.fixture
def pair(boot, start, tmp_path):
    """Start an emulated board, and the same app on the unix port, with the same files."""

    def start_both(board, files):
        for name, content in files.items():
            place = tmp_path / name.replace("pocketfit-data", "data")
            place.parent.mkdir(exist_ok=True)
            place.write_bytes(content)
        size = SMALL if board == "pico_oled" else LARGE
        return boot(board, files), start(size, keypad=board == "pico_oled", sensor=True)

    return start_both


@pytest.fixture
def walk(pair):
    """Press keys on both, and compare the pictures wherever there is a space."""

    def run(board, keys, files):
        run.pico, app = pair(board, files)
        for step in steps_of(keys):
            (app.keypad if board == "pico_oled" else app.keyboard)(step)
            follow(run.pico, app, step)
        return app

    return run
