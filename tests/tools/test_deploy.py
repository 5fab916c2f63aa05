"""Updating a board. A folder stands for its flash, and MicroPython runs what is sent to it."""

import re
import shutil
import subprocess

import pytest

from support import run_micropython
from tools import deploy

KEPT = {
    "pocketfit-data/data.pfit": "rows",
    "pocketfit-data/mine.py": "a script among the data",
    "data.csv": "an export",
    "boot.py": "the owner's",
    "pocketwatch/clock.py": "another program",
    "pocketfit/notes.txt": "not code",
    "pf12.py": "a part of the owner's own bundle",
}
STALE = [
    "pocketfit/solver.mpy",
    "pocketapp/gone/deep.mpy",
    "pocketorder/pocketapp.gone",
    "program/app.mpy",
    "pocketheap.mpy",
    "pocketsurvey.mpy",
    "importorder.lst",
    "board.mpy",
]
PICO, SMALL_FLASH = 352, 128  # blocks of 4 KB


class Board:
    def __init__(self, flash):
        self.flash, self.is_online, self.fetched = flash, True, []
        self.blocks = PICO

    def write(self, files):
        for name, text in files.items():
            (self.flash / name).parent.mkdir(parents=True, exist_ok=True)
            (self.flash / name).write_text(text)

    def paths(self):
        return {path.relative_to(self.flash).as_posix() for path in self.flash.rglob("*")}

    def mpremote(self, port, *commands):
        for command in commands:
            match command:
                case ["exec", code]:
                    done = run_micropython("-c", code, path=["lib"], cwd=self.flash)
                    sizes = list(deploy.entries_of(self.flash).values())
                    used = deploy.blocks_for(sizes, 4096) + 2 * sizes.count(None)  # as statvfs
                    room = f"room 4096 {self.blocks - used}"
                    assert not done.returncode, done.stdout + done.stderr
                    return re.sub(r"room \d+ \d+", room, done.stdout)
                case ["fs", "rm", path]:
                    (self.flash / path[1:]).unlink()
                case ["fs", "rmdir", path]:
                    (self.flash / path[1:]).rmdir()
                case ["fs", "cp", source, ":"]:
                    shutil.copy(source, self.flash)
                case ["mip", "install", name] if self.is_online:
                    self.fetched.append(name)
                    self.write({f"lib/{name}.py": ""})
                case _:
                    raise subprocess.CalledProcessError(1, command, "", "no route to host")


@pytest.fixture
def board(tmp_path, monkeypatch):
    board = Board(tmp_path)
    monkeypatch.setattr(deploy, "mpremote", board.mpremote)
    return board


def paths_of(build):
    return {path.relative_to(build).as_posix() for path in build.rglob("*")}


def test_an_update_removes_old_code_and_nothing_else(board, built):
    board.write(KEPT)
    before = board.paths()
    board.write(dict.fromkeys([*STALE, "pocketfit.code"], "old"))
    deploy.deploy(built("picocalc"), [], "")
    assert board.paths() == before | paths_of(built("picocalc"))
    assert {name: (board.flash / name).read_text() for name in KEPT} == KEPT
    assert (board.flash / "pocketfit.code").read_bytes().startswith(b"M")


def test_each_kind_of_build_removes_only_its_own_kind_of_code(board, built):
    owners = ["program/mine.py", "pocketfit/linefit.py", "lcd.mpy"]
    board.write(dict.fromkeys([*owners, "pf12.py"], ""))
    deploy.deploy(built("console"), [], "")
    assert board.paths() == {*owners, "program", "pocketfit"} | paths_of(built("console"))
    deploy.deploy(built("picocalc"), [], "")
    assert {"program/mine.py", "lcd.mpy"} <= board.paths()


@pytest.mark.parametrize("name", ["pico_oled", "picocalc"])
def test_a_board_with_too_little_flash_is_refused_before_anything_changes(name, board, built):
    board.blocks = SMALL_FLASH
    board.write(KEPT | dict.fromkeys(STALE, "old"))
    before = board.paths()
    with pytest.raises(SystemExit, match=r"room for [45]\d\d KB.*Nothing was changed"):
        deploy.deploy(built(name), [], "")
    assert board.paths() == before


def test_an_update_counts_the_room_of_the_code_that_it_replaces_but_not_of_data(board, built):
    deploy.deploy(built("picocalc"), [], "")
    free = 352 - deploy.blocks_for(deploy.entries_of(built("picocalc")).values(), 4096)
    board.write({"pocketfit-data/long.pfit": "r" * 4096 * (free - 25)})
    deploy.deploy(built("picocalc"), [], "")
    board.write({"pocketfit-data/longer.pfit": "r" * 4096 * 20})
    with pytest.raises(SystemExit, match="Nothing was changed"):
        deploy.deploy(built("picocalc"), [], "")


@pytest.mark.parametrize("name", ["pico_oled", "picocalc"])
def test_100_blocks_of_a_picos_flash_stay_free_for_data(name, built):
    assert PICO - deploy.blocks_for(deploy.entries_of(built(name)).values(), 4096) >= 100


def test_a_main_py_that_is_not_the_builds_is_kept_under_a_free_name(board, built, capsys):
    board.write({"main.py": "from pocketfit import fit", "main-old1.py": "an earlier one"})
    for _ in range(2):
        deploy.deploy(built("pico_oled"), [], "")
    kept = {path.name: path.read_text() for path in board.flash.glob("main-*")}
    assert kept == {"main-old1.py": "an earlier one", "main-old2.py": "from pocketfit import fit"}
    assert capsys.readouterr().out.count("kept as main-old2.py") == 1


def test_a_boot_py_that_drives_the_picocalc_stops_the_update(board, built):
    board.write({"boot.py": "from picocalc import PicoDisplay\n", "main.py": "the owner's"})
    with pytest.raises(SystemExit, match=r"another PicoCalc driver \(boot.py\).*Nothing was"):
        deploy.deploy(built("picocalc"), [], "")
    assert board.paths() == {"boot.py", "main.py"}
    board.write({"boot.py": "import gc  # on my PicoCalc\n"})
    deploy.deploy(built("picocalc"), [], "")


def test_a_driver_that_the_firmware_itself_has_started_is_noticed(tmp_path):
    script = "import sys\nsys.modules['picocalcdisplay'] = sys\n" + deploy.inventory_script([])
    printed = run_micropython("-c", script, cwd=tmp_path).stdout
    assert deploy.read_inventory(printed).rivals == ["the module picocalcdisplay"]


def test_the_picocalcs_batteries_are_named_before_the_board_is_reached(monkeypatch, capsys, built):
    said = []
    monkeypatch.setattr(deploy, "build", built)
    monkeypatch.setattr(deploy, "deploy", lambda *_: said.append(capsys.readouterr().out))
    deploy.main("picocalc")
    assert "batteries out" in said[0]


def test_a_driver_is_fetched_only_if_it_is_missing(board, built):
    deploy.deploy(built("pico_oled"), ["ssd1306"], "")
    board.is_online = False
    deploy.deploy(built("pico_oled"), ["ssd1306"], "")
    assert board.fetched == ["ssd1306"]


def test_with_no_internet_the_program_is_copied_and_the_missing_driver_named(board, built):
    board.is_online = False
    with pytest.raises(SystemExit, match="lacks the driver ssd1306.*no route to host"):
        deploy.deploy(built("pico_oled"), ["ssd1306"], "")
    assert board.paths() == paths_of(built("pico_oled"))


@pytest.mark.sweep
def test_the_real_mpremote_says_when_there_is_no_board(built, tmp_path):
    with pytest.raises(
        SystemExit, match="No board answers, and nothing was changed.*failed to access"
    ):
        deploy.deploy(built("console"), [], str(tmp_path / "absent"))
