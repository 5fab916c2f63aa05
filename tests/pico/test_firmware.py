"""Both Pico boards on the official firmware, against the same app on the unix port."""

from math import exp

import pytest
from pairing import TABLE, follow, with_error_bars

from support import DATA, read_rows
from tools.deploy import blocks_for, entries_of, inventory_script, read_inventory
from tools.labjobs import LAB_JOBS
from tools.menus import MODELS
from tools.stored import CURVES, PLACE, curve_rows, data_set, stored
from tools.terminal import read_text
from tools.tour import FILES, JOBS, TYPED_JOBS, lead, shuffled_jobs

BOARDS = ["pico_oled", "picocalc"]


def at_the_limits(degree):
    """Eight levels, a constant power and 200 characters. Degree 10 makes 12 coefficients."""
    text = f"ln(y)~poly(x,{degree})+" + "ln(9-1/" * 6 + "sqrt(x^(1+1/3))" + ")" * 6
    return text + "*1" * ((200 - len(text)) // 2)


@pytest.mark.parametrize("board, seed", [("pico_oled", 1), ("picocalc", 2)])
def test_a_tour_of_every_feature(board, seed, pair):
    pico, app = pair(board, FILES)
    has_letters = board == "picocalc"
    jobs = shuffled_jobs(seed, len(JOBS) + (len(TYPED_JOBS) if has_letters else 0), has_letters)
    if has_letters:
        jobs.remove("key help")  # that screen names the PicoCalc's own keys
    blanks = pico.blanks
    for step in lead(app, jobs, has_letters):
        if ", code:" in step:  # of two equally good forms, 32-bit floats may pick the other
            pico.press_named(app.pressed)
        else:
            follow(pico, app, step)
    print(len(jobs), "jobs; seconds of each restart:", [round(one, 2) for one in pico.restarts])
    assert pico.restarts and pico.blanks == blanks


@pytest.mark.parametrize("name", LAB_JOBS)
def test_a_lab_job_by_keys_alone(name, pair):
    pico, app = pair("pico_oled", {})
    for keys, shown in LAB_JOBS[name]:
        app.keypad(keys)
        follow(pico, app, keys)
        assert shown in app.text


@pytest.mark.parametrize(
    "settings, leave",
    [
        ({"model": "=decay", "sigma_y": "0.5"}, "[Leave]"),
        ({"model": "=decay", "derive": "half=-ln(2)/b"}, ""),
        ({"model": "=decay", "x_as": "square"}, ""),
        ({"model": "=decay", "derive": "half=-ln(2)/b"}, "[Leave]"),
        ({"model": "linear", "y_as": "ln", "derive": "half=-ln(2)/slope"}, "[Leave]"),
    ],
    ids=[
        "curve, left out",
        "curve, derived",
        "curve, transformed",
        "curve, both",
        "line, all steps",
    ],
)
def test_the_steps_of_a_lab_job_on_the_picocalc(settings, leave, walk):
    """A curve with more steps is too much for its heap; see docs/figures.md."""
    files = stored(["x", "y"], curve_rows("decay")[::2], band="1", **settings)
    keys = f"<tab> <tab> <right><right> {leave} [View][Residuals] <tab><tab> [Predict]1<enter>"
    assert "95%" in walk("picocalc", keys, files).text


@pytest.mark.parametrize("step", [{"x_as": "root"}, {"derive": "half=-ln(2)/b"}], ids=str)
def test_the_data_stay_whether_or_not_a_lab_job_fits_the_picocalc(step, boot):
    settings = {"model": "=decay", "band": "1", "left_out": "2"} | step
    files = stored(["x", "y"], curve_rows("decay")[::2], **settings)
    pico = boot("picocalc", files)
    table = pico.frame()
    pico.press("\t\t\t")
    assert pico.frame() == table and pico.read(PLACE) == files[PLACE]


@pytest.mark.parametrize("name", CURVES)
def test_a_curve_with_a_column_of_error_bars_and_a_range_of_x(name, walk):
    settings = {"model": "=" + name, "y": "1", "sigma_y": "c3", "where": "3<=x<=44"}
    files = stored([*"xys"], with_error_bars(name), **settings)
    assert "usual sigma" in walk("pico_oled", "C C CC [Predict]7D", files).text


@pytest.mark.parametrize(
    "board, keys",
    [("pico_oled", "C[Predict]B#5D"), ("picocalc", "<tab>[Predict]<down>-5<enter>")],
)
@pytest.mark.parametrize("name", ["decay", "logistic", "hill", "gaussian"])
def test_a_y_that_the_curve_never_reaches(name, board, keys, walk):
    files = stored(["x", "y"], curve_rows(name)[1::2], model="=" + name)
    assert "does not reach" in " ".join(walk(board, keys, files).text.split())


@pytest.mark.parametrize("name", ["logistic", "gaussian"])
def test_unknowns_from_a_weighted_curve_are_stored_and_saved_on_the_picocalc(name, walk):
    rows = curve_rows(name)[1::2]
    files = stored(["x", "y"], rows, model="=" + name, weights="relative", left_out="2")
    keys = f"<tab> [Results][Unknowns] {rows[4][1]}<enter> <back> [Results][Save]"
    assert "Saved as" in walk("picocalc", keys, files).text
    assert f"unknown1\t{rows[4][1]}".encode() in walk.pico.read(PLACE)


def test_a_serial_log_is_shown_and_imported(walk):
    files = {"log.txt": (DATA / "serial.txt").read_bytes()}
    assert "y on x 421." in walk("pico_oled", "[Data sets][Import][log.txt] BBB D C", files).text


def test_a_table_with_dates_is_imported(walk):
    keys = "[Data sets][Import][t.csv]<enter><tab>"
    assert "y on x" in walk("picocalc", keys, {"t.csv": TABLE.encode()}).text


@pytest.mark.parametrize("board, keys", [("pico_oled", "D C"), ("picocalc", "<enter> <tab>")])
@pytest.mark.parametrize(
    "text",
    [
        "".join(f'{{"at":"2026-01-02T10:0{i}","d":{{"v":"{i * i}.5 V"}}}}\n' for i in range(9)),
        "t = np.array([1, 2, 4])\nv <- c(9, 4, 6)\ndv = {0.5, 0.5, 1};\n",
        "Rig 4\nyear,month,day,2theta,sd\n4d,2d,2d,8n,8n\n2024,1,30,10*\n"
        + "".join(f"2024,2,{day},1{day},1\n" for day in (1, 3, 4)),
    ],
    ids=["JSON lines", "lists", "a date in parts"],
)
def test_the_readers_largest_jobs(text, board, keys, walk):
    assert (
        "y on x"
        in walk(board, "[Data sets][Import][t.txt] " + keys, {"t.txt": text.encode()}).text
    )


@pytest.mark.parametrize(
    "board, degree, keys, back, tab",
    [
        ("pico_oled", 10, "C [Predict]2D C[Model][Your own][Build]", "C", "C"),
        ("picocalc", 7, "<tab> [Predict]2<enter> <back>[Model][Your own][Build]", "\x1b", "\t"),
    ],
)
def test_a_formula_at_the_limits(board, degree, keys, back, tab, walk):
    assert "Drop x" in walk(board, keys, data_set(14, model=at_the_limits(degree))).text
    # Its curve takes a minute, so the drawing is left after a while.
    walk.pico.press(back)
    walk.pico.interrupt(tab, 4, tab)


@pytest.mark.parametrize(
    "board, tab, peaks, rest", [("pico_oled", "C", 2, "+k+m*x"), ("picocalc", "<tab>", 2, "")]
)
def test_an_equation_with_as_many_parameters_as_fit(board, tab, peaks, rest, walk):
    centres = range(3, 6 * peaks, 6)
    heights = [
        sum(60 * exp(-(((x - c) / 2.2) ** 2)) for c in centres) for x in range(6 * peaks + 2)
    ]
    rows = [[str(x), f"{y + x % 3 / 4:.1f}"] for x, y in enumerate(heights)]
    model = "y=" + "+".join(f"a{c}*exp(-((x-b{c})/w{c})^2)" for c in centres) + rest
    start = " ".join(f"b{c}={c} w{c}=2" for c in centres)
    assert (
        "No fit" not in walk(board, tab, stored(["x", "y"], rows, model=model, start=start)).text
    )


@pytest.mark.parametrize(
    "board, keys",
    [("pico_oled", "C *BBBBB C"), ("picocalc", "<tab> <tab> <tab><tab>[Predict] 9<enter>")],
)
@pytest.mark.parametrize("name", CURVES)
def test_a_named_curve_has_the_same_fifteen_digits(name, board, keys, walk):
    files = stored(["x", "y"], curve_rows(name), model="=" + name, digits="15")
    assert "No fit" not in walk(board, keys, files).text


def test_an_equation_whose_starts_are_found(walk):
    files = stored(
        ["x", "y"], curve_rows("sine")[:8], model="y=a*cos(x/b-1)+atan(c*x)", digits="15"
    )
    assert "± " in walk("picocalc", "<tab>", files).text


def test_a_comparison_of_curves(walk):
    files = stored(["x", "y"], curve_rows("gaussian")[6:17:2] + curve_rows("gaussian")[::23])
    assert "± " in walk("pico_oled", "C[Model][Which fits][Which curve] 1", files).text


def test_a_comparison_shows_the_best_curve_so_far(boot):
    pico = boot("pico_oled", stored(["x", "y"], curve_rows("decay")[::4]))
    pico.press("CD17")
    pico.begin("1", 12)
    assert "Best so far: " in read_text(pico.frame())


def test_the_deepest_search_is_stopped_by_a_key(walk):
    """Where two predictors are nearly the same, every model is solved exactly."""
    rows = [[str(x), f"{x}.000{x % 3}", str(x * x % 7 + 1), str(x * x + 1)] for x in range(1, 8)]
    walk("pico_oled", "C[Model][Which fits]", stored([*"xzty"], rows))
    walk.pico.interrupt("3", 8, "5")
    assert "Search cancelled" in read_text(walk.pico.frame())


def test_rows_and_model_survive_a_power_cut(walk):
    walk("pico_oled", "1D2D2D4D3D8DC[Model][Growth][exp][Fit a line]", {})
    pico = walk.pico
    pico.power_cycle()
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
    pico.interrupt("C", 2.5, "D")
    assert read_text(pico.frame()).startswith("Fit menu")


def test_what_an_update_asks_of_the_board(boot, built):
    board = read_inventory(boot("pico_oled").execute(inventory_script(["ssd1306", "sdcard"])))
    program = entries_of(built("pico_oled"))
    assert program.items() <= board.entries.items() and board.missing_drivers == ["sdcard"]
    used = 352 - board.free_blocks
    assert blocks_for(board.entries.values(), board.block_size) == pytest.approx(used, rel=0.05)


def test_error_bars_york_and_the_robust_line_on_the_keypad(walk):
    files = stored(*read_rows("pearson.csv"), y="1", sigma_x="c3", sigma_y="c4", digits="15")
    keys = "C [Model][Line][Robust line] *BBBBBBBB C [Show][95% band] [View][Residuals] CC"
    keys += " [Predict]B3D C[Results][Save]"
    assert "Saved as" in walk("pico_oled", keys, files).text


@pytest.mark.parametrize("model", ["exp", "2", "=power"])
def test_error_bars_with_a_band_and_a_calibration_on_the_picocalc(model, walk):
    rows = [row[:2] for row in read_rows("pearson.csv")[1][1::2]]
    files = stored(["x", "y"], rows, model=model, sigma_y="0.2", band="1", digits="15")
    keys = "<tab> <tab> <tab><tab>[Predict]<down>3<enter>"
    assert "error of x" in walk("picocalc", keys, files).text


@pytest.mark.parametrize(
    "board, keys",
    [
        (
            "pico_oled",
            f"A C {MODELS['exp']} [Predict]B55D D BB *A6 C CC [Results][The model as code] D",
        ),
        (
            "picocalc",
            f"s <tab> {MODELS['exp']} [Predict]<down>55<enter> <enter> <right><right> z+<right>"
            " <enter> <tab><tab> [Results][The model as code] <enter>",
        ),
    ],
)
def test_the_sample_a_prediction_the_zoom_and_the_code(board, keys, walk):
    assert "Saved as" in walk(board, keys, {}).text
