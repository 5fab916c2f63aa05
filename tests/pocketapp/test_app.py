import random
import re

import pytest

from pocketstore.records import whole_file
from support import DATA, output_json, read_rows, rounded, run_micropython, write_csv
from tools.simulator import LARGE, MEDIUM, SMALL

FOUR = "1D2D 2D4D 3D7D 4D9D"


def test_empty_tabs_say_so(start):
    app = start()
    assert "Each number, then D" in app.text
    assert "No points yet" in app.keypad("C")
    assert "No points yet" in app.keypad("C")


def test_the_screen_is_drawn_in_the_projects_font(start):
    from pocketplot.font import GLYPHS

    app = start()
    app.keypad("7D8D")
    row = app.frame[2 * 128 : 3 * 128]
    for digit in "178":
        place = 5 * (ord(digit) - 33)
        assert GLYPHS[place : place + 5] in row
    assert app.frame[127] == 0xFF  # the header is lit


@pytest.mark.parametrize(
    "keys, expected",
    [
        ("2D1D 2D3D", ["y on x x is constant", "x on y x = 2", "orthog x = 2"]),
        ("1D5D 3D5D", ["y on x 0 5", "x on y y is constant", "orthog 0 5"]),
        (
            "0D0D 0D1D 1D0D 1D1D",
            ["y on x 0 0.500", "x on y x = 0.5", "orthog", "every direction fits"],
        ),
        ("1D2D", ["y on x needs 1 more point"]),
    ],
)
def test_degenerate_lines_give_their_reason_and_still_plot(keys, expected, start):
    app = start()
    app.keypad(keys + "C")
    assert app.lines[2 : 2 + len(expected)] == expected
    assert "error" not in app.keypad("C") and len(app.lines) > 3


def test_editing_with_a_keyboard(start):
    app = start(keypad=False)
    app.keyboard("1<enter>2<enter>3<enter>4<enter><up><enter>5<enter>")
    assert "2 35 4" in app.lines and "Row 2, x: 3 is now 35" in app.lines
    assert "not a number" in app.keyboard("<right>1,5<enter>")
    assert "2 35 4" in app.keyboard("<back>").splitlines()
    assert "2 rows" in app.keyboard("<erase><erase><erase><erase><back><end>")
    assert "Row 1 deleted" in app.keyboard("<home><delete>")
    assert "1 1 2" in app.keyboard("u").splitlines()
    assert "2 3 4" in app.keyboard("u").splitlines()
    assert "Undone: Half row typed" in app.keyboard("<end>9<enter>u")
    assert "Tab next tab" in app.keyboard("?")
    app.keyboard("q")
    assert not app.running


def test_long_numbers_are_rounded_in_the_table_and_whole_below_it(start):
    app = start()
    app.keypad("1*23456789012345678D #9*9999999999##98D A A")
    assert "1 1.23456789 -1e-97" in app.lines
    assert "x = 1.23456789012345678" in app.lines


def test_digits_decimals_and_fractions(start):
    app = start()
    app.keypad("0D0D 7D3D C")
    assert "y on x 0.428571 0" in app.lines
    assert "y on x 3/7 0" in app.keypad("*").splitlines()
    app.keypad("* [Digits][Significant digits] 15D")
    assert "slope 0.428571428571429" in app.keypad("BBB").splitlines()
    assert "y = 0.43 x (y on x)" in app.keypad("[Digits][At most N decimals] 2D").splitlines()
    assert "y on x 0.428571 0" in app.keypad("[Digits][As usual] AAA").splitlines()


def test_all_of_the_line_figures_scroll_into_view(start, tmp_path):
    write_csv(tmp_path / "sample.csv", *read_rows("sample.csv"))
    app = start()
    app.keypad("[Data sets][Import][sample.csv]D")
    app.keypad("AAAAAA [Delete row][Yes] C")  # the point with the largest x but one
    seen = {line for _ in range(40) for line in app.keypad("B").splitlines()}
    labels = {line.rpartition(" ")[0] for line in seen}
    wanted = (
        "Σxy,sample sd x,population sd y,moment xy,residual var.,direction y,normal x,distance"
    )
    assert {*wanted.split(","), "dispersion", "data set"} <= labels
    assert {"max x 2.341", "min x -2.357", "standard errors:"} <= seen
    app.keypad("CC [Go to row] 21D [Delete row][Yes] C")
    assert "max x 1.517" in app.keypad("B" * 40).splitlines()


def test_deming_ratio(start):
    app = start()
    app.keypad(FOUR + "C [Model][Line][Deming ratio] 1#30D")
    assert app.lines[2].split()[3:] == app.lines[4].split()[1:] == ["2.400", "-0.500"]
    assert "above 0" in app.keypad("[Model][Line][Deming ratio] 0D")


def test_a_model_survives_edits_and_a_restart_and_names_a_bad_row(start):
    app = start()
    app.keypad("1D3D 2D12D 3D27D C [Model][Growth][power][Fit a line]")
    assert app.lines[1:4] == ["y = 3 x^2", "a 3 ± 0", "b 2 ± 0"]
    assert "row 4, column x: ln of 0" in app.keypad("CC 0D0D C")
    assert "No fit: row 4" in app.keypad("C")
    app.keypad("C AA 4B48D C")
    assert app.lines[1:4] == ["y = 3 x^2", "a 3 ± 0", "b 2 ± 0"]
    assert "y = 3 x^2" in start().keypad("C")


def test_build_a_published_model_from_menus(start, tmp_path):
    write_csv(tmp_path / "two.csv", *read_rows("two-transforms.csv"))
    app = start(LARGE)
    app.keypad(
        "[Data sets][Import][two.csv]D C [Model][Your own][Build from terms] [Drop x] [Drop z]"
    )
    assert "Add a term first" in app.keypad("[Fit this model]")
    assert "Use ln(1.5*x+2)" in app.keypad("[Add a term] [Scale] 1*5D [Shift] 2D [Power] 0D")
    assert "Use (2*z-1)^-1" in app.keypad(
        "[Use] [Add a term] [Column] [Scale] 2D [Shift] #1D [Power] #1D"
    )
    app.keypad("[Use] [Fit this model] [Digits][Significant] 6D")
    assert all(text in app.text for text in ("intercept 1.94949", "x+2) -2.10031", "r2 0.93253"))
    assert "Use x*z/y" in app.keypad(
        "[Model][Your own][Build from terms] [Add a term]"
        " [Times a factor] [Column] [Over a factor] [Column]"
    )
    assert "needs a model in one column" in app.keypad("CC [Predict] A 1D")


def test_typed_formulas_weights_and_planes(start):
    app = start(LARGE, keypad=False)
    app.keyboard("[Data sets][New][More columns]3<enter><enter>")
    for row in read_rows("weighted.csv")[1]:
        app.keyboard("".join(f"{row[column]}<enter>" for column in (0, 2, 1)))
    assert "position 8" in app.keyboard("<tab>[Model][Your own][Type]y ~ x1 x2<enter>")
    app.keyboard("<erase><erase><enter>[Error bars][Weights in a column][x2]")
    assert "slope 1.9412 ±" in app.text and "weights x2" in app.lines
    assert "weights relative" in app.keyboard("[Error bars][Relative error]").splitlines()
    assert "normal x2" in app.keyboard("[Model][Line][Orthogonal plane]")
    assert re.search(
        r"^y = \S+ x2 ",
        app.keyboard("[Model][Line][Three lines][Columns][x is][x2]"),
        re.MULTILINE,
    )


def test_best_degree_and_cancelling_a_search(start, tmp_path):
    write_csv(tmp_path / "d.csv", *read_rows("best-degree.csv"))
    app = start(MEDIUM)
    app.keypad("[Data sets][Import][d.csv]D C [Model][Which fits]")
    assert "Search cancelled" in app.keypad("[Find best powers]", during=["5"])
    assert (
        "2 a+b*x+c*x^2 (best)" in app.keypad("[Model][Which fits][Find best degree]")
        and "+f*x^5" in app.text
    )
    assert "y = 0.6 - 0.14 x + 1.008 x^2" in app.keypad("D")
    assert "72 tried" in app.keypad(
        "[Model][Which fits][Set up][y] [power -3] CC [Find best powers]"
    )
    assert app.keypad("CC C").splitlines()[1:3] == ["y = 0.6 - 0.14 x + 1.008 x^2", "fit"]


def test_labels_and_markers(start):
    app = start()
    app.keypad(FOUR + "CC")
    assert (
        app.keypad("[Show][Labels and markers][Label of y on x] 22B2 77777 D").splitlines()[1]
        == "ba7 x|y orth"
    )
    before = app.frame
    app.keypad("[Show][Labels and markers][Marker size] 3D")
    assert app.frame != before
    assert "orth" not in app.keypad("[Show][Labels and markers][Labels]")


def test_data_sets_are_made_renamed_opened_and_deleted(start):
    app = start()
    app.keypad(FOUR + "[Data sets][New][More columns] 6D D 1D2D3D4D5D6D")
    assert "data2: 1 row" in app.text
    assert "There is a data set named" in app.keypad("[Data sets][Rename] C D")
    assert "data2 is now datab" in app.keypad("22 D")
    assert "datab: 1 row" in start().text
    app = start()
    assert "data: 4 rows" in app.keypad("[Data sets][Open] [data]")
    assert "data, with its 4 rows" in app.keypad("[Data sets][Delete]")
    assert "data: 4 rows" in app.keypad("[No]")
    assert "data deleted" in app.keypad("[Data sets][Delete][Yes]")
    assert sorted(path.name for path in app.data.glob("*.pfit")) == ["datab.pfit"]


def test_a_name_cannot_leave_the_data_folder(start, tmp_path):
    app = start(keypad=False)
    assert "Use 1 to 16 letters" in app.keyboard(
        "[Data sets][Rename]" + "<erase>" * 4 + "../out<enter>"
    )
    assert [path.name for path in tmp_path.iterdir()] == ["data"]


def test_export_and_saved_results_overwrite_nothing_and_make_no_formula(start, tmp_path):
    write_csv(tmp_path / "in.csv", ["=cmd()", '"@a, ""b"""'], [["1.50", 2], [2, "5e0"]])
    app = start()
    assert "Saved as in-2.csv" in app.keypad(
        "[Data sets][Import][in.csv]D [Data sets][Export as CSV]"
    )
    assert (tmp_path / "in-2.csv").read_bytes() == b'\'=cmd(),"\'@a, ""b"""\r\n1.50,2\r\n2,5e0\r\n'
    assert "Saved as in-results.txt" in app.keypad("C[Results][Save results]")
    assert "y on x 6 -7" in " ".join((tmp_path / "in-results.txt").read_text().split())


def test_with_no_storage_the_app_says_so_and_works(start):
    app = start(storage=False)
    assert "RAM only" in app.text
    assert "y on x 2.400 -0.500" in app.keypad(FOUR + "C").splitlines()


@pytest.mark.parametrize("size", [SMALL, MEDIUM])
@pytest.mark.parametrize("keypad", [True, False])
@pytest.mark.sweep
def test_random_keys_break_nothing_and_every_screen_says_how_to_leave(
    size, keypad, start, tmp_path
):
    for name in ("products.csv", "timestamps.csv"):
        (tmp_path / name).write_bytes((DATA / name).read_bytes())
    generator = random.Random(f"{size}{keypad}")
    app = start(size, keypad=keypad)
    choice = "[Data sets][Import][products.csv]"
    app.keypad(choice + "D") if keypad else app.keyboard(choice + "<enter>")
    named = [
        "enter",
        "enter",
        "enter",
        "tab",
        "tab",
        "back",
        "erase",
        "up",
        "down",
        "left",
        "right",
        "delete",
        "menu",
        "undo",
        "end",
    ]
    for _ in range(1500):
        if keypad:
            app.keypad(generator.choice("0123456789*#AABBCCCCCDDDD"))
        else:
            app.keyboard(
                generator.choice([*"0123456789.-+e~xzs", *(f"<{name}>" for name in named)])
            )
        hints = app.lines[0 if size == SMALL else -1]
        assert any(
            word in hints for word in (":back", ":erase", ":cancel", ":Fit", ":Graph", ":Data")
        ), app.text
        assert "Internal" not in app.text and "nan" not in app.text


def stored(tmp_path, rows, **settings):
    (tmp_path / "data").mkdir(exist_ok=True)
    records = whole_file(["x", "y"], settings, enumerate(rows, 1))
    (tmp_path / "data" / "data.pfit").write_bytes(b"".join(records))


BAD_SETTINGS = """
x=7 y=2 x=-1 weights=9 weights=w digits=0 digits=400 decimals=x ratio=-1 ratio=a marker=90 view=7
model=0 model=12 model=999999999 model=~ model=y~q model=nothing fractions=5 label0=far-too-long
"""


@pytest.mark.parametrize("setting", BAD_SETTINGS.split())
def test_no_stored_setting_keeps_a_person_from_a_tab_or_its_menus(setting, start, tmp_path):
    name, value = setting.split("=")
    stored(tmp_path, [["1", "2"], ["2", "4"], ["3", "7"]], **{name: value})
    app = start(keypad=False)
    assert "4 4 9" in app.keyboard("4<enter>9<enter>")
    assert app.keyboard("<tab>").startswith("Fit")
    menus = "[Model][Polynomial] [Model][Your][Build] [Model][Line][Deming] [Digits][Significant]"
    for menu in [*menus.split(), "[Digits][At]", "[Error]", "[Columns]", "[Model][Which][Set]"]:
        assert not app.keyboard(menu).startswith(("Fit", "Data"))
        while ":back" in app.text:
            app.keyboard("<back>")
    assert app.keyboard("<tab>").startswith("Graph")
    assert app.keyboard("[View]").startswith("View")
    assert "y on x 2.400 -0.500" in app.keyboard(
        "[Points and fit]<tab><tab>[Model][Line][Three lines]"
    )


def test_a_tab_that_cannot_be_drawn_stays_open_and_its_menu_mends_it(tmp_path):
    stored(tmp_path, [["1", "2"], ["2", "4"]], model="exp")
    script = f"""
from pocketapp.app import App
from pocketfit.data.steps import finish
from pocketfit.regression.modelsums import ModelSums
from pocketkeys import KEY_NAMES
from pocketplot.framecanvas import FrameCanvas
class Board:
    canvas, key_names, data_folder = FrameCanvas(128, 64, False), KEY_NAMES, "{tmp_path}/data"
    has_letters = can_quit = can_restart = False
    place = ""
    def read_key(self, wait):
        return ""
def broken(*_):
    raise RuntimeError("maximum recursion depth exceeded")
ModelSums.change = broken
app = App(Board())
for key in ("tab", "tab", "backtab", "menu", "1", "1", "1"):
    finish(app.steps(key))
    print(app._stack[-1].title, app.notice[:14], sep=":")
"""
    failed = ["Fit:Internal error", "Graph:Internal error", "Fit:Internal error"]
    mended = ["Fit menu:", "Model:", "Line:", "Fit:Model: Three l"]
    assert run_micropython("-c", script).stdout.splitlines() == [*failed, *mended]


def test_a_key_that_means_nothing_draws_nothing(start):
    app = start(keypad=False)
    app.keyboard("1<enter>2<enter>2<enter>5<enter>")
    for way, idle in [
        ("", "<enter>"),
        ("<tab>", "(<left><up>"),
        ("m", "k<left>"),
        ("[Predict]", "k"),
    ]:
        app.keyboard(way)
        app.keyboard(idle)
        assert app.shown == [], way
    app.keyboard("<tab>")
    app.keyboard("(<home><back>")
    assert app.shown == []


@pytest.mark.parametrize("size", [SMALL, MEDIUM], ids=str)
@pytest.mark.parametrize("labels", "01")
def test_drawing_only_what_changed_gives_the_whole_picture(size, labels, start, tmp_path):
    stored(tmp_path, [[str(x * x % 11), str(x)] for x in range(9)], labels=labels)
    app = start(size, keypad=False)
    typing = [*"1234567890" * 4, *["<erase>"] * 40, "<back>"]
    for key in [
        *typing,
        "<tab><tab>",
        *["<right>"] * 10,
        "<left>",
        "<up>",
        *["<right>"] * 30,
        "+",
        "<down>",
        "<left>",
        "<back>",
        "<back>",
    ]:
        app.keyboard(key)
        partial = app.frame
        app.repaint()
        assert app.frame == partial, key


@pytest.mark.parametrize("count", [30, 1100])
def test_the_cursor_walks_in_the_order_of_x_and_of_equals_in_that_of_the_rows(
    count, start, tmp_path
):
    xs = [x * x % 1201 // 7 for x in range(count)]
    stored(tmp_path, [[str(x), "1"] for x in xs])
    order = sorted(range(count), key=xs.__getitem__)
    app = start()
    app.keypad("CC")
    visited = [app.keypad(key).splitlines()[1].split()[0] for key in "BBBBAAAAAA"]
    expected = [f"#{order[place] + 1}" for place in (0, 1, 2, 3, 2, 1, 0)]
    assert visited[:7] + visited[8:] == [*expected, f"#{order[-1] + 1}", f"#{order[-2] + 1}"]


def test_back_stops_a_long_job_and_nothing_is_lost(start, tmp_path):
    rows = [[str(x), str(x % 7)] for x in range(2000)]
    stored(tmp_path, rows, model="3")
    write_csv(tmp_path / "long.csv", "xy", rows * 5)
    app = start()
    assert app.keypad("C", during=["back"]).splitlines() == ["Fit C:Graph D:menu", "Stopped"]
    assert "y on x" in app.keypad("[Model][Line][Three lines]")
    assert "Stopped" in app.keypad("C", during=["back"]) and app.text.startswith("Graph")
    app.keypad("C [Data sets][Import][long.csv]")
    assert "Stopped" in app.keypad("D", during=["7", "soft2"])
    app.keypad("[Data sets]")
    assert "Stopped" in app.keypad("[Export as CSV]", during=["soft2"])
    assert sorted(path.name for path in tmp_path.rglob("*.*")) == ["data.pfit", "long.csv"]
    assert "data: 2000 rows" in start().text


def test_every_model_of_a_search_can_be_scrolled_to_or_picked_by_its_digit(start, cli):
    def search():
        app = start()
        app.keypad("[Data sets][Import][t.csv]D" if "0 rows" in app.text else "")
        app.keypad("C[Model][Which fits][Find best powers]")
        return app

    path = write_csv(start().data.parent / "t.csv", *read_rows("best-degree.csv"))
    models = output_json(cli("search", path, "--json", "--rank", "likelihood"))["models"]
    app = search()
    for model in models[1:] + models[:1]:
        figures = f"r2 {rounded(model['r2'], 6).normalize()} rms"
        app.keypad("B")
        assert figures in app.text and figures in app.menu[0][app.menu[1]]
    assert f"r2 {rounded(models[-1]['r2'], 6).normalize()} rms" in search().keypad("A")
    assert models[8]["formula"] == "sqrt(y) ~ x^2"
    assert "sqrt(y) = 2.24\n+ 0.0854 x^2" in search().keypad("9")
    assert "Model: " + models[10]["formula"] in search().keypad("02")


def test_scrolling_on_does_not_stop_the_later_models_from_being_measured(start, tmp_path):
    stored(tmp_path, [[str(x), str(x * x % 97 + x)] for x in range(1, 200)])
    app = start()
    app.keypad("C[Model][Which fits][Find best powers]")
    assert "Stopped" in app.keypad("A", during=["soft2"])
    screen = app.keypad("A", during=["soft0"])
    assert "Stopped" not in screen and "Reading" in app.shown


def test_the_search_ranks_by_likelihood_unless_told_otherwise(start):
    app = start()
    app.keypad("1D2*1D 2D3*9D 3D6*2D 4D7*8D 5D10*3D C [Model][Which fits][Find best powers]")
    assert app.lines[1].startswith("Likeliest first") and app.lines[3].startswith("1 ln(y) = ")
    assert "[x] Rank powers by r2" in app.keypad("C [Set up][Rank powers by r2]")
    assert "Highest r2 first" in app.keypad("C [Find best powers]")
    assert app.lines[3].startswith("1 y^-3 = ")


def test_the_row_of_the_rarer_sign_is_named(start):
    text = " ".join(
        start()
        .keypad("0D#1D 1D2D 2D5D 3D14D 4D0D C [Model][Growth][exp][Fit a line]")
        .splitlines()
    )
    assert "row 1, column y: ln of -1, and 1 more row" in text


def test_calibration_names_the_other_solution_and_forgets_a_deleted_row(start):
    app = start(keypad=False)
    for row in ("-9 81", "-1 1", "2 4", "4 16"):
        app.keyboard(row.replace(" ", "<enter>") + "<enter>")
    app.keyboard("<tab>[Model][Your own][Type]y~x^2<enter>[Predict]<down>9<enter>")
    assert {"x -3", "y 9", "or x 3"} <= set(app.lines)
    app.keyboard("<back><backtab><home><delete><tab>[Predict]<down>9<enter>")
    assert {"x 3", "y 9", "or x -3"} <= set(app.lines)


def test_a_prediction_takes_the_weight_of_the_new_point(start, tmp_path):
    write_csv(tmp_path / "w.csv", "xyw", [[1, 2, 100], [2, 3, 100], [3, 5, 100], [4, 4, 100]])
    app = start()
    (plain,) = (
        line
        for line in app.keypad("[Data sets][Import][w.csv]D C [Predict] 2D").splitlines()
        if "95%" in line
    )
    assert "usual weight 100" in app.keypad("C [Error bars][Weights in a column][w] [Predict] 2D")
    assert plain in app.lines and plain not in app.keypad("AA 1D").splitlines()
    assert "outside the data's range" in app.keypad("A 9D")
