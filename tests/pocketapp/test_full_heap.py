"""Memory runs out in the middle of a change. The rows stay whole, and the app goes on."""

import os
import re
import subprocess
import tty

import pytest

from support import on_device, stored_set
from tools.project import micropython
from tools.stored import PLACE, stored

SQUEEZED = """
import gc, os
from pocketstore.shelf import Shelf

ballast = [None] * 2000

def squeezed(room, action, *arguments):
    "Whether the action succeeds with about so many bytes free."
    gc.collect()
    count = 0
    for size in (2000, 400, 100, 1):
        try:
            while True:
                ballast[count] = bytearray(size)
                count += 1
        except MemoryError:
            pass
    for place in range(count):
        if room > 0 and len(ballast[place]) <= max(room, 100):
            room -= len(ballast[place]) + 32
            ballast[place] = None
    try:
        action(*arguments)
    except MemoryError:
        return False
    finally:
        for place in range(count):
            ballast[place] = None
    return True

def answer(case):
    folder, room = case
    shelf = Shelf(folder, lambda *_: None)
    os.mkdir(folder)
    rows = {key: [str(key), "1"] for key in range(1, 64)}
    data = shelf.open(shelf.create("a", ["x", "y"], {}, [rows[key] for key in sorted(rows)]))
    with open(folder + "/a.pfit", "ab") as file:
        file.write(b"damage\\n" * (room // 64 % 2))
    data = shelf.open("a")
    outcomes = []
    for key, row in ((64, ["64", "2"]), (7, ["7", "3"]), (40, None), (0, None), (65, ["65", "4"])):
        job = (data.put, key, row) if key else (data.compact,)
        outcomes.append(squeezed(room, *job))
        if key and (outcomes[-1] or dict(data.rows(0)).get(key) == row):
            rows[key] = row
        live = [(key, row) for key, row in sorted(rows.items()) if row]
        for opened in (data, shelf.open("a")):
            if (len(opened), list(opened.rows(0))) != (len(live), live):
                return "spoiled by the change of %d" % key
    return outcomes
"""


@pytest.mark.sweep
def test_a_change_is_made_or_not_however_little_room_there_is(tmp_path):
    cases = [[str(tmp_path / str(room)), room] for room in range(0, 8000, 64)]
    answers = on_device(SQUEEZED, cases, heap="400k")
    assert all(isinstance(answer, list) for answer in answers), answers
    assert answers[0] == [False] * 5 and answers[-1] == [True] * 5


def walk(program, folder, heap, keys):
    """Type ahead into the app, and return its exit status and all that it wrote."""
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    command = [micropython(), "-X", f"heapsize={heap}k", program, "--data", "data"]
    command += ["--size", "128x64"]
    os.write(ours, keys.encode())
    with open(folder / "output", "w+", errors="replace") as output:
        done = subprocess.run(
            command, cwd=folder, stdin=theirs, stdout=output, stderr=output, timeout=30
        )
        os.close(ours)
        os.close(theirs)
        output.seek(0)
        return done.returncode, output.read()


@pytest.mark.parametrize(
    "heaps", [range(20, 140, 8), range(140, 180, 2), range(180, 365, 8)], ids=str
)
@pytest.mark.sweep
def test_a_walk_that_edits_compacts_and_imports_ends_in_a_result_or_a_message(
    heaps, built, tmp_path
):
    table = [[str(x), str(x * x)] for x in range(100, 200)]
    # Every x stays in its row, so keys that go astray after a message can spoil only a y.
    edits = "".join(f"\x1b[H\x1b[C{y}\r" for y in [7, 8] * 18)
    paste = "\x1b[200~a,b,c\r" + "".join(f"{x},{y},0.{y}\r" for x, y in table) + "\x1b[201~"
    program, finished = built("unix") / "main.py", []
    for heap in heaps:
        folder = tmp_path / str(heap)
        folder.mkdir()
        (folder / "data").mkdir()
        (folder / "data" / "first.pfit").write_bytes(stored(["x", "y"], table)[PLACE])
        status, output = walk(program, folder, heap, edits + paste + "\r" + "\x03" * 9)
        assert "Traceback" not in output and not (folder / "data/errors.log").exists(), heap
        assert status == 0 or (status == 1 and "out of memory" in output[-200:]), heap
        rows = stored_set(folder / "data" / "first.pfit")[2]
        assert rows[1:100] == table[1:] and re.fullmatch(r"100|[0-9.]+", rows[0][0]), heap
        copy = folder / "data" / "pasted.pfit"
        assert not copy.exists() or [row[:2] for row in stored_set(copy)[2]] == table
        finished.append(copy.exists() and rows[0] == ["100", "8"])
    assert finished[-1] == (heaps[-1] >= 364)
