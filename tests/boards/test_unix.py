"""The unix board, through a real pseudo-terminal."""

import os
import signal
import subprocess
import sys

import pytest

from support import DATA
from tools.project import ROOT, micropython
from tools.terminal import TerminalSession

LEAVE = b"\x1b[?25h\x1b[?1049l"


def make_run(*arguments, **options):
    """What `make run` starts, in a shell that then says whether the terminal's modes changed."""
    script = (
        'before=$(stty -g); "$@"; echo "status $?"; [ "$before" = "$(stty -g)" ] && echo restored'
    )
    command = ["sh", "-c", script, "sh", sys.executable, "-m", "tools.run", *map(str, arguments)]
    return TerminalSession(command, cwd=str(ROOT), **options)


def test_the_makefile_starts_this_program():
    commands = subprocess.run(
        ["make", "-n", "run"], cwd=ROOT, capture_output=True, text=True
    ).stdout
    assert "-m tools.run" in commands


def test_key_in_points_read_the_lines_and_see_the_plot(tmp_path, start):
    session = make_run("--data", tmp_path / "data", "--size", "128x64")
    assert "Tab:tab" in session.press("", "data: 0 rows")
    session.press("1\r2\r2\r44\x7f\r3\r9\r\x1b[A\x1b[C7\x1b", "y = 9")
    session.press("7\r\t", "y on x 2.500 -0.667")
    session.press("\t", "Graph")
    shown = session.frame()
    session.press("q", "status 0")
    session.finish()
    assert LEAVE in session.output and "restored" in session.text()
    app = start(keypad=False)
    app.keyboard("<tab><tab>")
    assert shown == app.frame  # the terminal showed the framebuffer, pixel for pixel


def test_keypad_mode_and_the_users_data_folder(tmp_path):
    environment = {**os.environ, "HOME": str(tmp_path), "XDG_DATA_HOME": ""}
    session = make_run("--keypad", environment=environment)
    session.press("", "0 rows")
    session.press("#1*5dq2#3d", "1 -1.5 2e3")
    session.press("\x03", "restored")
    assert b"2e3" in (tmp_path / ".local/share/pocketfit/data.pfit").read_bytes()


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_the_terminal_is_restored_when_micropython_is_killed(number, tmp_path):
    session = make_run("--data", tmp_path)
    session.press("", "0 rows")
    listing = subprocess.run(["ps", "-A", "-ww", "-o", "pid,args"], capture_output=True, text=True)
    (line,) = (
        line for line in listing.stdout.splitlines() if "main.py" in line and f"{tmp_path}" in line
    )
    os.kill(int(line.split()[0]), number)
    session.press("", "restored")
    assert LEAVE in session.output


def test_rows_that_were_not_stored_are_printed_on_leaving():
    session = make_run("--no-storage")
    session.press("", "RAM only")
    session.press("1.50\r2\rq", "restored")
    assert LEAVE + b"1.50,2\r\n" in session.output


@pytest.mark.parametrize("size", ["320x222", "320x320"])
def test_a_large_screen_is_legible_in_80_by_24(size, tmp_path):
    session = make_run("--data", tmp_path, "--size", size)
    assert "q:quit" in session.press("", "data: 0 rows")
    assert "-0.667" in session.press("1\r2\r2\r4\r3\r7\r\t", "orthogonal")
    session.press("\t", "z:zoom")
    assert sum("\u2800" < char <= "\u28ff" for char in "".join(session.screen.display)) > 200
    session.press("q", "restored")


def test_a_large_terminal_gets_every_pixel(tmp_path):
    session = make_run("--data", tmp_path, "--size", "320x222", size=(170, 60))
    session.press("", "q:quit")
    session.press("1\r", "q:quit")
    assert "q:quit" in session.screen.display[56]
    session.press("q", "restored")


def test_search_shows_progress_on_a_terminal(built):
    program = str(built("unix") / "main.py")
    session = TerminalSession([micropython(), program, "search", str(DATA / "search-two.csv")])
    session.finish()
    assert b"\rsearching  3" in session.output and b"729 models tried" in session.output


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has abstract sockets")
def test_a_second_copy_is_refused_and_a_killed_one_blocks_nothing(built, tmp_path):
    def start(folder):
        program = [micropython(), str(built("unix") / "main.py"), "--data", folder]
        return TerminalSession(program, cwd=str(tmp_path))

    first = start("new/data")
    first.press("1\r2\r", "1 row")
    (tmp_path / "link").symlink_to(tmp_path / "new" / "data")
    second, elsewhere = start("link"), start("other")
    second.finish()
    assert second.child.exitstatus == 1 and b"another copy is using link" in second.output
    elsewhere.press("", "0 rows")
    first.child.kill(signal.SIGKILL)
    first.finish()
    start("link").press("3\r4\r", "2 rows")


def dots(session):
    return [
        (x, y)
        for y, line in enumerate(session.screen.display)
        for x, char in enumerate(line)
        if "\u2800" < char <= "\u28ff"
    ]


def test_with_no_size_it_is_the_terminals_own_text_at_the_terminals_size(tmp_path):
    session = make_run("--data", tmp_path, size=(100, 30))
    session.press("", "Or s for sample data")
    session.press("s\t", "T = -1.50 t + 73.2")
    lines = session.screen.display
    assert "Tab:Graph" in lines[29] and "± 0.19" in lines[3]
    assert all(x == 99 for x, _ in dots(session))  # the scroll bar
    assert session.screen.buffer[0][99].bg != "default" == session.screen.buffer[3][90].bg
    session.press("\t", "z:zoom")
    assert max(dots(session))[0] == 99
    for size in [(60, 16), (140, 40), (10, 3), (80, 24)]:
        session.resize(*size)
        if size[0] > 10:
            session.press("", "Tab:Data")
            assert "Tab:Data" in session.screen.display[-1]
            assert max(dots(session))[0] == size[0] - 1
    session.press("q", "restored")


def test_no_color_is_obeyed(tmp_path):
    session = make_run("--data", tmp_path, environment={**os.environ, "NO_COLOR": "1"})
    session.press("s\t\t", "z:zoom")
    assert b";5;" not in session.output and session.screen.buffer[0][1].reverse
    session.press("q", "restored")


@pytest.mark.parametrize("storage", ["--no-storage", "--data=%s"])
def test_app_opens_a_file_and_asks_first_only_if_it_guessed(storage, tmp_path):
    storage = storage.replace("%s", str(tmp_path))
    session = make_run("app", DATA / "cooling.csv", storage)
    session.press("", "8 rows imported")
    session.press("\t", "T = -2.97 t + 75.4")
    session.press("q", "restored")
    session = make_run("app", DATA / "serial.txt", storage)
    session.press("", "2 lines passed over")
    session.press("\r", "5 rows imported")
    session.press("q", "restored")
    assert "no such file" in make_run("app", "none.csv", storage).press("", "status 1")


def test_a_pasted_line_is_typed_and_a_pasted_table_leaves_no_file(tmp_path):
    (tmp_path / "tmp").mkdir()
    environment = {**os.environ, "TMPDIR": str(tmp_path / "tmp")}
    session = make_run("--data", tmp_path / "data", environment=environment)
    session.press("", "Or paste")
    session.press("\x1b[200~12.5\x1b[201~", "x = 12.5_")
    session.press("\x1b", "0 rows")
    session.press("\x1b[200~−1\t2\x1b[201~", "x = -1, y = 2")
    session.press("[Add 1 row][Columns][Rename x]λ²ö\r", "x:xλ²ö")
    session.press("\x1a\x1a", "Undone: 1 row pasted")
    table = "q\tm\r" + "".join(f"{x}\t{3 * x}\r" for x in range(200))
    session.press(f"\x1b[200~{table}\x1b[201~", "200 rows imported")
    session.press("\t", "m = 3 q")
    session.press("q", "restored")
    assert not list((tmp_path / "tmp").iterdir())
