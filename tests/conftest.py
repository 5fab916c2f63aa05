import tempfile
from pathlib import Path

import pytest

from tools.build import build
from tools.simulator import Simulator


@pytest.fixture(scope="session")
def built():
    """Build a board once, and return its folder."""
    folders = {}
    # MicroPython keeps each module's path in the heap, and pytest's own paths are long and vary.
    with tempfile.TemporaryDirectory() as scratch:
        parent = Path(scratch)
        yield lambda name: folders.get(name) or folders.setdefault(name, build(name, parent))


@pytest.fixture
def cli(built):
    """Run the precompiled command line under MicroPython."""
    from support import run_micropython

    def run(*arguments, heap="2048k", **options):
        return run_micropython(built("unix") / "main.py", *arguments, heap=heap, **options)

    return run


@pytest.fixture
def start(tmp_path):
    """Start the app in the simulator. Starting again is like switching off and on."""
    running = []

    def start_app(*arguments, **options):
        while running:
            running.pop().kill()
        running.append(Simulator(tmp_path, *arguments, **options))
        return running[0]

    yield start_app
    while running:
        running.pop().kill()
    assert not (tmp_path / "data" / "errors.log").exists(), (
        tmp_path / "data/errors.log"
    ).read_text()
