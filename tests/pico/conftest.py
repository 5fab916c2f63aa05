import os

import pytest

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
