import json
import random
import shutil
import zlib

import pytest

from support import DEVICE, on_device, run_micropython
from tools.project import ROOT

VERSION_1 = ROOT / "tests" / "stored" / "version1.pfit"  # never to be changed
SHELF = """
from pocketstore.shelf import Shelf

def resume(folder):
    return Shelf(folder, lambda *_: None).resume()
"""


def record(*fields):
    body = "\t".join(map(str, fields)).encode()
    return body + b"\t*%08x\n" % zlib.crc32(body)


@pytest.fixture
def stored(tmp_path):
    (tmp_path / "data").mkdir()
    return tmp_path / "data" / "run.pfit"


def test_a_version_1_file_opens_whole(start, stored):
    shutil.copy(VERSION_1, stored)
    app = start()
    assert app.lines[1:6] == ["x:Zeit (s) y:Größe", "1 0 1.00", "2 1 2.0", "3 3 8e0", "4 +4 16."]
    assert app.keypad("C").splitlines()[1:4] == ["Größe = 2^Zeit", "a 1 ± 0", "b 2 ± 0"]
    assert stored.read_bytes() == VERSION_1.read_bytes()


def test_changes_are_appended_in_the_documented_form(start):
    app = start()
    app.keypad("1*50D #2##3D AA 7D [Delete row][Yes]")
    assert (app.data / "data.pfit").read_bytes() == b"".join(
        [
            record("pocketfit-data", 1),
            record("columns", "x", "y"),
            record("row", 1, "1.50", "-2e-3"),
            record("row", 1, "7", "-2e-3"),
            record("del", 1),
        ]
    )


def test_a_torn_last_record_is_dropped_with_a_notice(start, stored):
    stored.write_bytes(VERSION_1.read_bytes() + record("row", 6, 5, 32)[:9])
    app = start()
    assert "unfinished change" in " ".join(app.lines)
    assert "run: 5 rows" in app.keypad("5D 32D")
    assert "run: 5 rows" in start().text


def test_damage_is_reported_the_rest_is_kept_and_the_file_is_not_overwritten(start, stored):
    damaged = VERSION_1.read_bytes().replace(b"1.00", b"1.01")
    for number in (1, 2):
        stored.write_bytes(damaged)
        app = start()
        assert "1 damaged line left out, from line 4" in " ".join(app.lines)
        assert app.keypad("5D 32D").splitlines()[2:6] == [
            "1 1 2.0",
            "2 3 8e0",
            "3 +4 16.",
            "4 5 32",
        ]
        assert stored.with_suffix(f".pfit.damaged{number}").read_bytes() == damaged
    assert "damaged" not in start().text


REPAIR = (
    SHELF
    + """
def answer(folder):
    data, notice = resume(folder)
    data.put(data.next_key(), ["0", "0"])
    return [len(data) - 1, notice]
"""
)
HEAD = record("pocketfit-data", 1) + record("columns", "x", "y")
ROWS = [record("row", key, key, 2 * key) for key in range(1, 9)]


def repaired(contents, folder):
    """For each file: how many rows it opens with, the notice, and the copies kept of it."""
    folders = [folder / str(index) for index in range(len(contents))]
    for place, content in zip(folders, contents):
        place.mkdir()
        (place / "a.pfit").write_bytes(content)
    for place, found in zip(folders, on_device(REPAIR, map(str, folders)), strict=True):
        yield (*found, [path.read_bytes() for path in place.glob("*.damaged*")])


def test_only_one_torn_last_record_goes_without_a_copy(tmp_path):
    whole = HEAD + b"".join(ROWS)
    lasts = (record("row", 9, "-1.5e3", 7), record("del", 2), record("set", "model", "y ~ 2*λ"))
    torn = [whole + last[:size] for last in lasts for size in range(1, len(last) - 1)]
    for count, notice, copies in repaired(torn, tmp_path):
        assert (count, copies) == (8, []) and "unfinished" in notice


def test_an_overwritten_end_is_damage_and_is_kept(tmp_path):
    whole, start = HEAD + b"".join(ROWS), len(HEAD + b"".join(ROWS[:5]))
    spoiled = [
        whole[:place] + byte * (len(whole) - place)
        for byte in (b"\0", b"\xff")
        for place in range(start, len(whole) - len(ROWS[-1]))
    ]
    spoiled += [whole[:start] + whole[start:].replace(b"\n", end) for end in (b"", b" ", b"\0")]
    for content, (count, notice, copies) in zip(spoiled, repaired(spoiled, tmp_path)):
        assert count >= 5 and copies == [content] and "damaged" in notice


def test_other_line_ends_lose_nothing(tmp_path):
    whole = HEAD + b"".join(ROWS * 9) + record("del", 3)
    converted = [whole.replace(b"\n", end) for end in (b"\r", b"\r\n", b"\r\r\n")]
    assert list(repaired(converted, tmp_path)) == [(7, "", [])] * 3


def test_a_newer_format_is_refused_untouched(start, stored):
    newer = record("pocketfit-data", 2) + b"anything"
    stored.write_bytes(newer)
    app = start()
    assert "run is from a newer pocketfit" in " ".join(app.lines)
    assert "newer" in app.keypad("1D2D [Data sets][Open] [run]")
    assert "y = 2" in app.keypad("A")
    assert stored.read_bytes() == newer


def test_missing_storage_gives_a_message_and_keeps_what_was_typed(start, tmp_path):
    app = start()
    app.keypad("1D2D 3D4")
    app.data.rename(tmp_path / "away")
    assert "missing" in app.keypad("D") and "y = 4_" in app.text
    (tmp_path / "away").rename(app.data)
    assert "2 3 4" in app.keypad("D").splitlines()


def test_analysis_goes_on_when_a_setting_cannot_be_saved(start, tmp_path):
    app = start()
    app.keypad("1D2D 2D4D 3D8D C")
    app.data.rename(tmp_path / "away")
    assert "is not saved" in " ".join(
        app.keypad("[Model][Growth][exp][As a*b^x, by a line]").splitlines()
    )
    assert app.keypad("A").splitlines()[1:4] == ["y = 2^x", "a 1 ± 0", "b 2 ± 0"]
    assert "y 32" in app.keypad("[Predict] 5D")
    (tmp_path / "away").rename(app.data)
    assert "saved" not in app.keypad("C [Model][Growth][exp][As a*b^x, by a line]")
    assert "y = 2^x" in start().keypad("C")


@pytest.mark.parametrize("state", ["full", "read-only"])
def test_a_model_is_chosen_and_fitted_on_storage_that_takes_nothing(state):
    script = (
        SHELF
        + """
import vfs
from pocketapp.app import App
from pocketfit.data.steps import finish
from pocketkeys import KEY_NAMES
from pocketplot.framecanvas import FrameCanvas
from power_cuts import BLOCK, BLOCKS, Flash

def answer(state):
    flash = Flash(b"\\xff" * BLOCK * BLOCKS)
    vfs.VfsLfs2.mkfs(flash)
    vfs.mount(vfs.VfsLfs2(flash), "/flash")
    data = resume("/flash/data")[0]
    open("/flash/data/left.pfit.tmp", "w").close()
    try:
        for key in range(1, 9999 if state == "full" else 9):
            data.put(key, [str(key), str(3 * key * key)])
    except (OSError, FitError):
        pass
    data.close()
    if state == "read-only":
        vfs.umount("/flash")
        vfs.mount(vfs.VfsLfs2(flash), "/flash", readonly=True)
    class Board:
        canvas, key_names, data_folder = FrameCanvas(128, 64, False), KEY_NAMES, "/flash/data"
        can_restart, place, read_key = False, "", lambda *_: ""
    app = App(Board())
    app.choose("", {"model": "ln(y) ~ " + "1*" * 50 + "ln(x)"})
    finish(app.steps(""))
    return [app.session.model().coefficients[1], app.notice]
"""
    )
    warning = f"Storage is {state}. The setting holds, but is not saved."
    assert on_device(script, [state]) == [["2", warning]]


@pytest.mark.sweep
def test_the_deleted_data_set_gives_up_its_room_when_that_is_needed():
    script = """
import vfs
from pocketapp.app import App
from pocketfit.data.steps import finish
from pocketkeys import KEY_NAMES
from pocketplot.framecanvas import FrameCanvas
from power_cuts import BLOCK, BLOCKS, Flash

class Board:
    canvas, key_names, data_folder = FrameCanvas(128, 64, False), KEY_NAMES, "/flash/data"
    can_restart, place, read_key, read_analog = False, "", lambda *_: "", None

def answer(_):
    flash = Flash(b"\\xff" * BLOCK * BLOCKS)
    vfs.VfsLfs2.mkfs(flash)
    vfs.mount(vfs.VfsLfs2(flash), "/flash")
    app, counts = App(Board()), []
    for _ in "ab":
        while "full" not in app.notice:
            for key in ("text " + "1" * 30, "enter"):
                finish(app.steps(key))
        counts.append([len(app.session.data), app.shelf().deleted()])
        finish(app.steps("back"))
        app.start("delete_data_set", app.session.data.name)
        finish(app.steps(""))
    return counts
"""
    ((first, second),) = on_device(script, [0])
    assert first[0] > 400 and abs(second[0] - first[0]) < 20 and second[1] == ""


def test_a_file_changed_by_another_program_is_read_again_and_not_spoiled(start):
    app = start()
    app.keypad("1D2D 3D4")
    with open(app.data / "data.pfit", "ab") as file:
        file.write(record("row", 2, 8, 9))
    assert "changed elsewhere" in " ".join(app.keypad("D").splitlines())
    assert start().lines[2:4] == ["1 1 2", "2 8 9"]


def test_two_writers_that_take_turns_lose_no_row(tmp_path):
    """Where there is no lock, each notices the other before it appends or compacts."""
    script = (
        SHELF
        + """
def answer(case):
    writers, kept = [resume(case[0])[0] for _ in "ab"], []
    for step, (writer, action) in enumerate(case[1]):
        data = writers[writer]
        if action == "compact":
            attempt(data.compact)
        elif attempt(data.put, data.next_key(), [str(step), "0"]) is None:
            kept.append([str(step), "0"])
    return [len(kept), [row for _, row in resume(case[0])[0].rows(0)] == kept]
"""
    )
    generator = random.Random(4)
    turns = [[generator.randrange(2), generator.choice(["add", "compact"])] for _ in range(400)]
    ((count, is_whole),) = on_device(script, [[str(tmp_path), turns]])
    assert is_whole and count > 100


def test_random_changes_match_a_dictionary_through_compactions_and_restarts(tmp_path):
    script = (
        SHELF
        + """
def answer(case):
    data = resume(case[0])[0]
    for key, row in case[1]:
        data.put(key, row)
        data.tidy()
    starts = [[row for _, row in zip(range(3), data.rows(start))] for start in range(len(data))]
    data.close()
    return [list(resume(case[0])[0].rows(0)), starts]
"""
    )
    generator = random.Random(1)
    rows, last, cases, expected = {}, 0, [], []
    for _ in range(6):
        changes = []
        for step in range(150):
            last += (is_new := generator.random() < 0.4 or not last)
            key = last if is_new else generator.randint(1, last)
            rows[key] = [str(key), str(step)] if is_new or generator.random() < 0.5 else None
            changes.append([key, rows[key]])
        live = [[key, row] for key, row in sorted(rows.items()) if row]
        cases.append([str(tmp_path), changes])
        expected.append([live, [live[start : start + 3] for start in range(len(live))]])
    assert on_device(script, cases) == expected
    assert (tmp_path / "data.pfit").read_bytes().count(b"\n") < len(live) + 70


@pytest.mark.sweep
def test_fuzzed_files_open_with_true_rows_or_give_the_projects_own_error(tmp_path):
    script = (
        SHELF
        + """
def answer(folder):
    data = resume(folder)[0]
    rows = list(data.rows(0))
    data.put(data.next_key(), ["0"] * len(data.columns))
    kept = list(data.rows(0))[:-1] == rows and len(data) == len(rows) + 1
    data.close()
    return [kept, rows]
"""
    )
    generator = random.Random(2)
    original = VERSION_1.read_bytes()
    forged = [
        record("row"),
        record("del", "x"),
        record("row", 0, 1, 2),
        record("columns"),
        record("set"),
    ]
    pieces = [b"", b"\n", b"\t", b"\0", b"\xff", b"7", b"*", b"x" * 3000, *forged]
    folders = [tmp_path / str(index) for index in range(400)]
    for folder in folders:
        content = bytearray(original)
        for _ in range(generator.randint(1, 4)):
            start = generator.choice(
                [generator.randrange(len(content) + 1), content.find(b"\nrow") + 1]
            )
            content[start : start + generator.choice([0, 1, 30, 400])] = generator.choice(pieces)
        folder.mkdir()
        (folder / "a.pfit").write_bytes(content)
    for kept, rows in on_device(script, map(str, folders)):
        assert kept
        assert all(record("row", key, *row) in original for key, row in rows)


@pytest.mark.parametrize("system", ["VfsLfs2", "VfsFat"])
def test_full_storage_refuses_a_row_and_loses_none(system):
    script = (
        SHELF
        + """
import os, vfs
from power_cuts import BLOCK, BLOCKS, Flash

def answer(system):
    flash = Flash(b"\\xff" * BLOCK * BLOCKS)
    getattr(vfs, system).mkfs(flash)
    vfs.mount(getattr(vfs, system)(flash), "/flash")
    with open("/flash/ballast", "wb") as file:
        file.write(bytes(8000))
    data, stored, refusals = resume("/flash/data")[0], 0, []
    while len(refusals) < 3:
        try:
            data.put(data.next_key(), [str(stored), "1" * 40])
            stored += 1
        except (OSError, FitError) as error:
            refusals.append(str(error))
    data.close()
    data = resume("/flash/data")[0]
    found = [int(row[0]) for _, row in data.rows(0)] == list(range(stored))
    data.close()
    return [stored, found, refusals]
"""
    )
    ((stored, found, refusals),) = on_device(script, [system])
    assert stored > 50 and found
    assert all("28" in refusal or "full" in refusal for refusal in refusals)


@pytest.mark.parametrize("writes", ["whole", "torn"])
@pytest.mark.parametrize("system", ["lfs", "fat"])
def test_a_power_cut_at_every_block_write(system, writes):
    result = run_micropython(DEVICE / "power_cuts.py", system, writes)
    assert result.returncode == 0, result.stderr
    outcomes = json.loads(result.stdout.splitlines()[-1])
    assert outcomes["cuts"] > 50
    # FAT cannot survive a torn directory sector; docs/storage.md says so.
    excused = {"rename", "delete"} if (system, writes) == ("fat", "torn") else set()
    assert [bad for bad in outcomes["bad"] if bad[1][0] not in excused] == []
