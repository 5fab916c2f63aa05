"""Both Pico boards on the official firmware, against the same app on the unix port."""

import pytest

from support import DATA, read_rows
from tools.deploy import inventory_script
from tools.simulator import LARGE
from tools.stored import CURVES, PLACE, curve_rows, data_set, stored
from tools.terminal import read_text

BOARDS = ["pico_oled", "picocalc"]
# Eight levels, a constant power, 12 coefficients and 200 characters.
AT_THE_LIMITS = "ln(y)~poly(x,10)+" + "ln(9-1/" * 6 + "sqrt(x^(1+1/3))" + ")" * 6
AT_THE_LIMITS += "*1" * ((200 - len(AT_THE_LIMITS)) // 2)
NAMES = {"\n": "<enter>", "\t": "<tab>", "\x1b": "<back>", "→": "<right>", "↓": "<down>"}
TABLE = "when;y\n2026-01-02 10:00;1,5\n2026-01-02 10:01;2,5\n2026-01-02 10:03;4\n"


@pytest.fixture
def walk(boot, start, tmp_path):
    """Press keys on both, and compare the pictures wherever there is a space."""

    def run(board, keys, files):
        pico = run.pico = boot(board, files)
        for name, content in files.items():
            place = tmp_path / name.replace("pocketfit-data", "data")
            place.parent.mkdir(exist_ok=True)
            place.write_bytes(content)
        app = (
            start(sensor=True) if board == "pico_oled" else start(LARGE, keypad=False, sensor=True)
        )
        for part in keys.split(" "):
            pico.press(part)
            if board == "pico_oled":
                app.keypad(part)
                assert pico.frame() == app.frame, (part, read_text(pico.frame()), app.text)
            else:
                app.keyboard("".join(NAMES.get(key, key) for key in part))
                body = (0, 0, 320, 296)  # the footer names other keys
                pico.image().save(tmp_path / "pico.png")
                is_same = pico.image().crop(body) == app.image().convert("RGB").crop(body)
                assert is_same, (part, tmp_path / "pico.png", app.text)
        return app

    return run


def test_every_tab_and_heavy_feature_on_the_keypad(walk):
    keys = "3D2*5D C *BBBBBBBB 17 CBB 62 CC 32D C 41 1 42 D 9 131 CC D552D C"
    assert "y on x" in walk("pico_oled", keys, data_set(8) | {"t.csv": TABLE.encode()}).text


def test_a_serial_log_is_surveyed_shown_and_imported(walk):
    files = {"log.txt": (DATA / "serial.txt").read_bytes()}
    assert "y on x 421." in walk("pico_oled", "D551 BBB D C", files).text


def test_every_tab_and_heavy_feature_on_the_picocalc(walk):
    keys = "3\n2.5\n \t1↓↓↓↓↓↓↓↓↓↓↓\ny~ln(x)\n \t→ \t\t32\n \x1b41 1 9\t\tm552\n\t"
    assert "y on x" in walk("picocalc", keys, data_set(8) | {"t.csv": TABLE.encode()}).text


@pytest.mark.parametrize(
    "board, keys", [("pico_oled", "C 32D C13"), ("picocalc", "\t 32\n \x1b13")]
)
def test_a_formula_at_the_limits(board, keys, walk):
    assert "Drop x" in walk(board, keys, data_set(14, model=AT_THE_LIMITS)).text
    # Its curve takes a minute, so the drawing is left after a while.
    tab = keys[0]
    walk.pico.press(keys[-3])
    walk.pico.interrupt(tab, 4, tab)


@pytest.mark.parametrize(
    "model, keys", [("exp", "C"), ("=power", "C"), ("", "C3"), ("", "C4"), ("", "D551D")]
)
def test_the_stack_has_room_for_the_keypads_interrupt_while_code_loads(model, keys, boot):
    pico = boot("pico_oled", data_set(6, model=model) | {"t.csv": TABLE.encode()})
    for key in keys:
        pico.press(key, hold=1.3)
    assert 5000 < pico.stack < 7200


@pytest.mark.parametrize(
    "board, keys", [("pico_oled", "C *BBBBB C"), ("picocalc", "\t \t \t\t3 9\n")]
)
@pytest.mark.parametrize("name", CURVES)
def test_a_named_curve_has_the_same_fifteen_digits(name, board, keys, walk):
    files = stored(["x", "y"], curve_rows(name), model="=" + name, digits="15")
    assert "No fit" not in walk(board, keys, files).text


def test_an_equation_whose_starts_are_found(walk):
    files = stored(
        ["x", "y"], curve_rows("sine")[:8], model="y=a*cos(x/b-1)+atan(c*x)", digits="15"
    )
    assert "± " in walk("picocalc", "\t", files).text


def test_a_comparison_of_curves(walk):
    files = stored(["x", "y"], curve_rows("gaussian")[6:17:2] + curve_rows("gaussian")[::23])
    assert "± " in walk("pico_oled", "C1AD 1", files).text


def test_the_deepest_search_is_stopped_by_a_key(boot):
    """Where two predictors are nearly the same, every model is solved exactly."""
    rows = [[str(x), f"{x}.000{x % 3}", str(x * x % 7 + 1), str(x * x + 1)] for x in range(1, 8)]
    pico = boot("pico_oled", stored([*"xzty"], rows))
    pico.press("C4")
    pico.interrupt("1", 5, "5")
    assert "Search cancelled" in read_text(pico.frame())


def test_rows_and_model_survive_a_restart(boot):
    pico = boot("pico_oled")
    pico.press("1D2D2D4D3D8D C17".replace(" ", ""))
    pico.restart()
    pico.press("C")
    assert read_text(pico.frame()).splitlines()[2:4] == ["a 1 ± 0", "b 0.693147 ± 0"]


def test_a_held_key_types_once(boot):
    keypad, keyboard = boot("pico_oled"), boot("picocalc")
    keypad.press("5", hold=1.5)
    keypad.press("D6D")
    keyboard.events([(1, ord("5"))] * 9 + [(3, ord("5"))])
    keyboard.press("\n6\n")
    assert b"row\t1\t5\t6\t" in keypad.read(PLACE) and keypad.read(PLACE) == keyboard.read(PLACE)


@pytest.mark.parametrize("board", BOARDS)
def test_at_rest_it_sleeps_and_goes_dark_and_the_waking_key_does_nothing_else(board, boot):
    pico = boot(board)
    before = pico.frame()
    pico.wait(5)
    assert pico.wait(10) <= 0.02 and pico.is_lit
    pico.wait(190)
    assert not pico.is_lit
    pico.press("7")
    assert pico.is_lit and pico.frame() == before
    pico.press("7")
    assert pico.frame() != before


def test_a_long_job_shows_progress_and_a_key_leaves_it(boot):
    pico = boot("pico_oled", data_set(300, model="exp"))
    pico.interrupt("C", 1.5, "D")
    assert read_text(pico.frame()).startswith("Fit menu")


def test_what_an_update_asks_of_the_board(boot):
    printed = boot("pico_oled").execute(inventory_script(["ssd1306", "sdcard"])).split("\r\n")
    assert {"file pocketapp/fit/tab.mpy", "folder pocketfit", "lacks sdcard"} <= set(printed)
    assert "lacks ssd1306" not in printed


def test_error_bars_york_and_the_robust_line_on_the_keypad(walk):
    files = stored(*read_rows("pearson.csv"), y="1", sigma_x="c3", sigma_y="c4", digits="15")
    assert "Saved as" in walk("pico_oled", "C 0 *BBBBBBBB C 64 62 CC 3B3D C9", files).text


@pytest.mark.parametrize("model", ["exp", "2", "=power"])
def test_error_bars_with_a_band_and_a_calibration_on_the_picocalc(model, walk):
    rows = [row[:2] for row in read_rows("pearson.csv")[1][1::2]]
    files = stored(["x", "y"], rows, model=model, sigma_y="0.2", band="1", digits="15")
    assert "error of x" in walk("picocalc", "\t \t \t\t3↓3\n", files).text


@pytest.mark.parametrize(
    "settings", [{"view": "1", "sigma_y": "c4"}, {"band": "1"}], ids=["residuals", "band"]
)
def test_the_deepest_drawings_turn_a_power_of_y_round(settings, boot):
    rows = read_rows("pearson.csv")[1][1::2]
    pico = boot("picocalc", stored(["x", "y", "sx", "sy"], rows, model="y^-3~x^0.7", **settings))
    pico.press("\t\t")
    assert 6000 < pico.stack < 7200


@pytest.mark.parametrize(
    "board, keys",
    [
        ("pico_oled", "A C 17 3B55D D BB *A6 C CC DBBBBBBBBBBD D"),
        ("picocalc", "s \t 17 3↓55\n \n →→ z+→ \n \t\t m↓↓↓↓↓↓↓↓↓↓\n \n"),
    ],
)
def test_the_sample_a_prediction_the_zoom_and_the_code(board, keys, walk):
    assert "Saved as" in walk(board, keys, {}).text
    assert walk.pico.stack < 7200
