"""The board's own code, from bouncing contacts to the frames given to the display driver."""

import base64
import json
import re

import pytest

from support import STANDINS, run_micropython
from tools.project import FIRMWARE, LIB
from tools.terminal import read_text

REST_MS = 200000


@pytest.fixture
def play(built, tmp_path, monkeypatch):
    def run(legends, hold=None, gap=120, rest_after=None, rest=REST_MS, heap=340, **script):
        presses, now = [], 300
        for index, legend in enumerate(legends.replace(" ", "")):
            length = hold[1] if hold and index == hold[0] else 50
            presses.append([legend, now, now + length])
            now += length + gap + (rest if index == rest_after else 0)
        run.printed, frames = "", []
        while True:
            monkeypatch.setenv("SCRIPT", json.dumps({"presses": presses, **script}))
            program, standins = built("pico_oled") / "main.py", [STANDINS / "pico_oled"]
            printed = run_micropython(program, path=standins, cwd=tmp_path, heap=f"{heap}k").stdout
            run.printed += printed
            frames += re.findall(r"^frame (.+)", printed, re.MULTILINE)
            reset = re.search(r"^reset (\d+)", printed, re.MULTILINE)
            if not reset:
                assert "KeyboardInterrupt" in printed, printed[-600:]  # Ctrl-C must reach the REPL
                return [base64.b64decode(frame) for frame in frames]
            script |= {"now": int(reset[1]), "panel": frames[-1]}

    return run


def test_bouncing_keys_give_the_same_screens_as_the_app(play, start):
    keys = "11D #2*5D 22D 4D 30D 7#1D C C"
    frames = play(keys)
    app = start()
    for legend, frame in zip(keys.replace(" ", ""), frames[1:], strict=True):
        app.keypad(legend)
        assert frame == app.frame


def test_data_survive_a_power_cut_and_keys_survive_a_slow_redraw(play):
    play("1D2D 33D4D", gap=40, page_ms=30)
    assert "2 33 4" in read_text(play("A")[-1])


def test_a_held_arrow_repeats_and_a_held_digit_does_not(play):
    assert "x = 7_" in read_text(play("7", hold=(0, 2000))[-1])
    assert "x = 1" in read_text(play("1D2D 3D4D 5D6D A", hold=(12, 1500))[-1])


def test_a_digit_sends_two_pages_and_a_key_that_means_nothing_none(play):
    def sent(keys):
        play(keys)
        return sum(map(int, re.findall(r"sent (\d+)", play.printed)))

    assert sent("12") - sent("1") == 2 * 128
    assert sent("CCD") == sent("CCD" + "*#")


def test_at_rest_nothing_scans_and_the_key_that_wakes_the_screen_does_nothing_else(play):
    screen = read_text(play("1D2D A 7", rest_after=3, hold=(4, 1500))[-1])
    assert "> 7_" in screen
    (dark,), (lit,) = (re.findall(rf"{word} (\d+)", play.printed) for word in ("dark", "lit"))
    assert 180000 < int(dark) < REST_MS < int(lit)
    assert int(re.findall(r"scans (\d+)", play.printed)[0]) < 500


def test_the_screen_rests_during_logging_and_the_key_that_wakes_it_stops_nothing(play, tmp_path):
    screen = read_text(play("DB8 60D 7", rest_after=5, levels=[[0, 5000]])[-1])
    (dark,), (lit,) = (re.findall(rf"{word} (\d+)", play.printed) for word in ("dark", "lit"))
    assert 180000 < int(dark) < REST_MS < int(lit) and screen.startswith("Logging")
    assert (tmp_path / "pocketfit-data" / "log.pfit").read_text().count("\nrow") == 4


def test_a_loose_display_wire_is_survived(play):
    assert "1 1 2" in read_text(play("1D2D A", loose_wire=[[400, 750]])[-1])


def test_an_unexpected_exception_is_shown_and_logged_and_the_data_stay(play, tmp_path):
    screens = [read_text(frame) for frame in play("1D2D C CC", bug=900)]
    assert any("Internal error" in screen for screen in screens)
    assert "1 1 2" in screens[-1]
    log = (tmp_path / "pocketfit-data" / "errors.log").read_text()
    assert "a planted bug" in log
    places = re.findall(r'File "(pocket.+)", line (\d+), in (\w+)', log)
    assert len(places) > 2
    for module, line, function in places:
        name = module.replace(".", "/") + ".py"
        source = (LIB / name if (LIB / name).exists() else FIRMWARE / name).read_text()
        if not module.startswith("pocketapp"):  # it is compiled without line numbers
            assert f"def {function}(" in source
        else:
            above = "\n".join(source.splitlines()[: int(line)])
            assert re.findall(r"def (\w+)", above)[-1] == function


def test_a_sensor_is_calibrated_and_then_read_live(play):
    keys = "0D DB7 5D DB7 9D DB7 CD2 AD C"  # a key comes every 170 ms, from 300
    levels = [[0, 1000], [1300, 2000], [2100, 2800], [3980, 1500], [4880, 3000]]
    screens = [read_text(frame) for frame in play(keys, rest_after=19, rest=2000, levels=levels)]
    assert any("1 0 1004.0\n2 5 2004.0\n3 9 2804.0" in screen for screen in screens)
    live = [screen.splitlines() for screen in screens if screen.startswith("Live")]
    assert [lines[1] for lines in live[1:]] == ["x 2.5", "x 10"]
    assert "outside the data's range" in live[-1] and screens[-1].startswith("Predict")


def test_a_job_that_fails_after_a_restart_gets_a_second_try(play):
    script = {"levels": [[0, 4]], "failures": 1}
    frames = play("1D3D 2D5D 3D7D CD2 AD A", rest_after=16, rest=2000, **script)
    screens = [read_text(frame) for frame in frames]
    assert "x 3.5\n" in screens[-2] and not any("memory" in screen for screen in screens)


def test_live_readings_that_never_fit_end_with_no_loop_of_restarts(play):
    script = {"levels": [[0, 4]], "failures": 9999}
    frames = play("1D3D 2D5D 3D7D CD2 AD A", rest_after=16, rest=9000, **script)
    refusal, last = [read_text(frame) for frame in frames[-2:]]
    assert "too little" in refusal and last.startswith("Fit")
    assert play.printed.count("\nreset") <= 3  # to open Predict, to try again, and to give up


# With exp and Graph loaded, there is no room for the search in 300k.
FILLS_THE_HEAP = "1D3D 2D5D 3D8D 4D9D CD1312 C CC"


def test_a_restart_keeps_the_picture_and_the_keys_that_were_typed_ahead(play, start):
    keys = FILLS_THE_HEAP + "D173 B"
    frames = play(keys, heap=300, gap=60, page_ms=30)
    assert "reset" in play.printed and play.printed.count("cleared") == 1
    app = start(sensor=True)
    app.keypad(keys)
    assert frames[-1] == app.frame and all(any(frame) for frame in frames)


@pytest.mark.sweep
@pytest.mark.parametrize("heap", [240, 260, 280, 300])
def test_logging_is_never_interrupted_by_a_restart(heap, play, tmp_path):
    keys = FILLS_THE_HEAP + "CC DB8 *2D 7"
    count = len(keys.replace(" ", ""))
    frames = play(keys, rest_after=count - 2, rest=20000, levels=[[0, 5000]], heap=heap)
    assert "Logging stopped" in read_text(frames[-1])
    lines = play.printed.splitlines()
    logging = [
        index
        for index, line in enumerate(lines)
        if line.startswith("frame") and read_text(base64.b64decode(line[6:]))[:7] == "Logging"
    ]
    assert not [line for line in lines[logging[0] : logging[-1]] if line.startswith("reset")]
    records = (tmp_path / "pocketfit-data" / "log.pfit").read_text().splitlines()
    times = [float(record.split("\t")[2]) for record in records if record.startswith("row")]
    assert len(times) >= 100 and times == pytest.approx([k / 5 for k in range(len(times))])


def test_readings_are_logged_until_a_key_which_does_nothing_else(play, tmp_path):
    levels = [[start, 5000 + 8 * start // 100] for start in range(0, 9000, 100)]
    last = read_text(play("DB8 *5D 7", rest_after=5, rest=3000, levels=levels)[-1])
    assert last.startswith("Data") and "Logging stopped" in last
    records = (tmp_path / "pocketfit-data" / "log.pfit").read_text().splitlines()
    rows = [record.split("\t")[2:4] for record in records if record.startswith("row")]
    assert [float(t) for t, _ in rows] == [k / 2 for k in range(7)]
    assert [float(y) - float(rows[0][1]) for _, y in rows] == [40 * k for k in range(7)]
    assert "log: 7 rows" in read_text(play("1CC")[-1])


def test_an_interval_that_cannot_be_kept_is_refused(play, tmp_path):
    assert "give 0.2 to 86400" in read_text(play("DB8 *1D")[-1])
    assert not (tmp_path / "pocketfit-data" / "log.pfit").exists()


def test_if_the_place_cannot_be_written_the_app_goes_on_without_a_restart(play, tmp_path):
    (tmp_path / "place.tmp").mkdir()
    (tmp_path / "place.tmp" / "file").touch()
    screens = [read_text(frame) for frame in play(FILLS_THE_HEAP + "D173 CC CC", heap=280)]
    assert "reset" not in play.printed and any("Out of memory" in text for text in screens)
    assert "4 4 9" in read_text(play("A")[-1])
