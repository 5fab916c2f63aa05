"""The board's own drivers, against models of the LCD and the keyboard."""

import re
import struct

import pytest
from PIL import Image

from support import DATA, STANDINS, on_device, run_micropython
from tools.project import BOARDS
from tools.simulator import LARGE, picture

HEAP = "448k"  # the cap at 320x320 with a whole frame, which only this test has
MARK, FAILED_WRITE, FAILED_READ, PAUSE = "\x01", "\x02", "\x03", "\x04"
REST = "\x05"
DELETE, END, UP, SHIFT = "\xd4", "\xd5", "\xb5", "\xa2"
MENU, ESCAPE, RIGHT = "\x82", "\xb1", "\xb7"
ON_CARD = """
import os, sdcard
class Select:
    number = 17
card = sdcard.SDCard(None, Select)
if %r:
    os.VfsFat.mkfs(card)
os.mount(os.VfsFat(card), "/sd")
"""


class Panel:
    """Rebuilds the picture from the bus, and holds the driver to the controller's rules."""

    def __init__(self, bus):
        self.memory = bytearray(3 * 320 * 320)
        self.settings = {}
        self.sent = [0]  # pixels, between marks
        self.is_awake = self.is_on = False
        self.blanks = 0  # how often it was reset or switched off
        self._owed_wait = 0
        while bus:
            kind, size = struct.unpack("<cH", bus[:3])
            self._take(kind, bytes(bus[3 : 3 + size]))
            bus = bus[3 + size :]

    def _take(self, kind, data):
        if kind == b"w":
            self._owed_wait -= int(data)
        elif kind == b"r":
            self._owed_wait = 120 if data[0] else 10
            self.blanks += not data[0]
        elif kind == b"m":
            self.sent.append(0)
        elif kind == b"c":
            assert self._owed_wait <= 0
            (self._command,) = data
            self.settings[self._command] = b""
            self._written = 0
            self.blanks += self._command == 0x28
            self.is_awake |= self._command == 0x11
            self.is_on = {0x28: False, 0x29: True}.get(self._command, self.is_on)
            self._owed_wait = 120 if self._command == 0x11 else 0
        elif self._command == 0x2C:
            self._write_pixels(data)
        else:
            self.settings[self._command] += data

    def _write_pixels(self, data):
        assert self.is_awake and self.settings[0x3A] == b"\x66" and len(data) % 3 == 0
        left, right = struct.unpack(">HH", self.settings[0x2A])
        top, bottom = struct.unpack(">HH", self.settings[0x2B])
        assert (left, right) == (0, 319)
        start = 960 * top + self._written
        assert start + len(data) <= 960 * (bottom + 1) <= len(self.memory)
        self.memory[start : start + len(data)] = data
        self._written += len(data)
        self.sent[-1] += len(data) // 3


@pytest.fixture
def play(built, tmp_path, monkeypatch):
    def run(keys, card=""):
        monkeypatch.setenv("CARD", card)
        printed, now = "", "0"
        while True:
            (tmp_path / "keys").write_bytes(keys.encode("latin-1"))
            monkeypatch.setenv("NOW", now)
            script = STANDINS / "picocalc" / "run.py"
            result = run_micropython(script, built("picocalc"), path=[], cwd=tmp_path, heap=HEAP)
            printed += result.stdout
            reset = re.search(r"^reset (\d+) (\d+)", result.stdout, re.MULTILINE)
            if not reset:
                break
            now, keys = reset[1], keys[int(reset[2]) :]
        assert printed.endswith("interrupted\n"), result.stderr
        assert "memory" not in printed and "Internal" not in printed, printed
        panel = Panel(memoryview((tmp_path / "bus").read_bytes()))
        assert panel.is_on and panel.settings[0x36] == b"\x48" and 0x21 in panel.settings
        shown = Image.frombytes("RGB", LARGE, bytes(panel.memory))
        assert (
            shown.tobytes()
            == picture((tmp_path / "frame").read_bytes(), LARGE).convert("RGB").tobytes()
        )
        return panel, printed

    return run


def stored_rows(tmp_path):
    lines = (tmp_path / "pocketfit-data" / "data.pfit").read_text().splitlines()
    return [line.split("\t")[2:4] for line in lines if line.startswith("row")]


def test_the_panel_shows_the_apps_picture_and_only_changes_are_sent(play):
    panel, _ = play(f"{MARK}1{MARK}2{MARK}\n5\n3\n9\n\t\t")
    assert 320 * 320 <= panel.sent[0] < 320 * 480  # the title, a bar, then one whole picture
    assert 0 < panel.sent[2] <= 320 * 28


def pressed(keys):
    return "".join("\x06\x01" + key for key in keys)


def released(keys):
    return "".join("\x06\x03" + key for key in keys)


def held(key, repeats=12):
    return pressed(key * repeats) + released(key)


def test_only_arrows_and_backspace_repeat(play, tmp_path):
    typing = held("5") + held("5") + held("\n") + "1234" + held("\b", 3) + held("\n")
    overlapping = pressed("676") + released("6") + pressed("7") + released("7") + "\n8\n9\n9\n"
    play(typing + overlapping + held(UP, 2) + held(DELETE))
    lines = (tmp_path / "pocketfit-data" / "data.pfit").read_text().splitlines()
    assert stored_rows(tmp_path) == [["55", "1"], ["67", "8"], ["9", "9"]]
    assert [line.split("\t")[1] for line in lines if line.startswith("del")] == ["2"]


def test_letting_go_of_shift_makes_no_new_press_and_blocks_no_key(play, tmp_path):
    end_then_del = pressed(SHIFT + END) + released(SHIFT) + held(UP, 1) + held(DELETE)
    play("1\n2\n" + end_then_del + END + pressed("%") + released("5") + ESCAPE + "5\n5\n")
    assert "del" not in (tmp_path / "pocketfit-data" / "data.pfit").read_text()
    assert stored_rows(tmp_path) == [["1", "2"], ["5", "5"]]


def test_the_screen_goes_dark_at_rest_and_the_key_that_wakes_it_does_nothing_else(play, tmp_path):
    _, printed = play("1\n2\n" + REST + held(UP) + "3\n4\n")
    assert re.findall(r"backlight (\d+)", printed) == ["0", "96"]
    assert stored_rows(tmp_path) == [["1", "2"], ["3", "4"]]


def test_i2c_errors_lose_no_key(play, tmp_path):
    play(f"1{FAILED_WRITE * 3}2\n{FAILED_READ}3{FAILED_READ}\n")
    assert stored_rows(tmp_path) == [["12", "3"]]


def test_a_restart_leaves_the_panel_as_it_is(play):
    panel, printed = play(f"s\tm1312\t{RIGHT}{RIGHT}\t\tm173{PAUSE}1\t{RIGHT}z+{RIGHT}{ESCAPE}")
    assert "reset" in printed and panel.blanks == 1


@pytest.mark.parametrize("card", ["", "unreadable"])
def test_with_no_card_files_go_to_flash(card, play, tmp_path):
    _, printed = play(f"1\n2\n{MENU}65", card)
    assert ("The SD card cannot be read" in printed) == bool(card)
    assert (tmp_path / "data.csv").read_text() == "x,y\n1,2\n"


def test_a_band_is_drawn_right_with_no_room_for_its_pixels():
    script = """
def answer(folder):
    sys.path.append(folder)
    import bands
    canvas, whole = bands.BandCanvas(), bands.FrameCanvas(320, 10, True)
    def refuse(*_):
        raise MemoryError
    bands.FrameCanvas = refuse
    for step in range(900):
        for one in (canvas, whole):
            one.fill_rect(step * 7 % 320, step % 9, 1, 2, step % 5)
    return canvas.picture(canvas.bands[0]).buffer == whole.buffer
"""
    assert on_device(script, [str(BOARDS / "picocalc")]) == [True]


def test_the_whole_app_with_a_card(play, tmp_path, monkeypatch):
    (tmp_path / "card").write_bytes(bytes(512 * 256))
    monkeypatch.setenv("CARD", "card")

    def on_card(format_it, action):
        result = run_micropython(
            "-c", ON_CARD % format_it + action, path=[STANDINS / "picocalc"], cwd=tmp_path
        )
        assert result.returncode == 0, result.stderr
        return result.stdout

    table = (DATA / "search-two.csv").read_text()
    on_card(True, f"with open('/sd/Table.CSV', 'w') as file: file.write({table!r})")
    search = f"\tm173{PAUSE}1"
    model = f"m34\t{RIGHT}m32\t\tm21\n2\n{ESCAPE}m162{ESCAPE}"
    _, printed = play(f"{MENU}64{PAUSE}1\n{MENU}65{search}{model}m123\tm11{PAUSE}", "card")
    assert "r2 0.999893 " in printed  # the second of 729 models
    assert on_card(False, "print(open('/sd/Table-2.csv').read(), end='')") == table
    results = on_card(False, "print(open('/sd/Table-results.txt').read())")
    assert re.search(r"^  1/z +20 ", results, re.MULTILINE)
