"""What a person has set up stays until they change it, and the menus can be read."""

import re

import pytest

from support import stored_set, write_csv
from tools.menus import MODELS
from tools.simulator import LARGE
from tools.tour import FILES

EQUATION = "y=a*exp(-x/tau)+c"
BARS = "[Error bars][Error bars of y][Column s]"


@pytest.fixture
def app(start, tmp_path):
    """The Fit tab, with the columns x, y and s."""
    (tmp_path / "tour.csv").write_bytes(FILES["tour.csv"])
    app = start(LARGE, keypad=False)
    app.keyboard("[Data sets][Import][tour.csv]<enter><tab>")
    return app


def settings(app):
    return stored_set(app.data / "tour.pfit")[1]


def words(app):
    return " ".join(app.lines)


def test_an_equation_outlasts_enters_digits_reopening_and_another_model(app, start):
    app.keyboard(EQUATION + "<enter>tau=10<enter>[Model][Hold][c]21<enter>")
    before = settings(app)
    assert (before["model"], before["start"], before["fix"]) == (EQUATION, "tau=10", "c=21")
    app.keyboard("0m" + "<enter>" * 5)
    assert "c 21 fixed" in app.lines and {**settings(app), "recent": ""} == {
        **before,
        "recent": "",
    }
    app.keyboard(MODELS["linear"])
    assert "c 21 fixed" in app.keyboard("u").splitlines()
    app.keyboard(MODELS["log"])
    app = start(LARGE, keypad=False)
    assert "c 21 fixed" in app.keyboard(f"<tab>[Model][Your own][{EQUATION}]").splitlines()


def test_an_edited_equation_keeps_what_is_held(app):
    app.keyboard(EQUATION + "<enter><enter>[Model][Hold][c]21<enter>[Model][Your own][Type]")
    assert "y=b|*exp" in app.keyboard("<home><right><right><delete>b")
    assert "c 21 fixed" in app.keyboard("<enter><enter>").splitlines()


@pytest.mark.parametrize("search", ["Which curve", "Find best degree", "Find best powers"])
@pytest.mark.parametrize("weights", [BARS, "[Error bars][Weights in a column][s]"])
def test_a_searchs_result_keeps_the_weights(search, weights, app):
    app.keyboard(weights)
    before = {name: settings(app).get(name) for name in ("weights", "sigma_y")}
    assert "Model: " in app.keyboard(f"[Model][Which fits][{search}]<enter>")
    assert any(before.values()) and before == {name: settings(app).get(name) for name in before}


def test_weights_leave_the_error_bars_and_three_lines_leave_the_weights(app):
    with_bars = app.keyboard(BARS + "<left>")
    assert "weights relative" in app.keyboard("[Error bars][Relative error]").splitlines()
    app.keyboard("[Model][Line][Three lines]" + MODELS["linear"])
    assert (settings(app)["sigma_y"], settings(app)["weights"]) == ("c3", "relative")
    assert "chi2" not in app.keyboard("[Error bars][Equal weights]")
    assert app.keyboard("[Error bars][Use the error bars]<left>") == with_bars


@pytest.mark.parametrize(
    "prompt, name",
    [
        ("[Model][Line][Deming]", "ratio"),
        ("[Error bars][Error bars of x][One for all]", "sigma_x"),
        ("[Digits][Significant]", "digits"),
        ("[Digits][At most]", "decimals"),
    ],
)
def test_enter_alone_keeps_a_prompts_value(prompt, name, app):
    app.keyboard(prompt + "4<enter>" + prompt + "<enter>")
    assert settings(app)[name] == "4"


def test_the_searchs_set_up_outlasts_its_menu_and_the_power(app, start):
    app.keyboard("[Model][Which fits][Set up][Keep the best]3<enter>[x][ln]<back>[s][Use s]")
    app = start(LARGE, keypad=False)
    assert "72 tried" in app.keyboard("<tab>[Model][Which fits][Find best powers]")
    assert len(app.menu[0]) == 3


def test_error_bars_stay_with_their_column(app):
    app.keyboard(BARS + "[Columns][Swap]")
    assert "x is y, y is x. Error bars stay with their column" in words(app)
    assert (settings(app)["sigma_x"], settings(app).get("sigma_y")) == ("c3", None)
    assert "y:x x:y ±x:s" in app.keyboard("<backtab>").splitlines()
    app.keyboard("<tab>u" + "x~y<enter>")
    assert (settings(app)["sigma_x"], settings(app).get("sigma_y")) == ("c3", None)
    app.keyboard("u[Columns][y is][s]")
    assert "has no error bars now" in words(app) and "sigma_y" not in settings(app)


def test_no_column_is_its_own_error_bar_and_no_error_bar_is_a_weight(app):
    app.keyboard("[Error bars]")
    assert app.menu[0][0].startswith("Error bars of y")
    app.keyboard("[Error bars of y]")
    assert [label for label in app.menu[0] if "Column" in label] == ["[ ] Column s"]
    assert "Weights in" not in app.keyboard("[Column s][Error bars]")


def test_the_graph_says_what_is_hidden_and_a_digit_hides_nothing(app, start):
    before = app.keyboard("<tab>")
    assert "Numbers go in Data" in app.keyboard("1234") and app.keyboard("<home>") == before
    assert "Points: off" in app.keyboard("[Show][Points]")
    app.keyboard(
        "[Show][y on x][Show][x on y][Show][orthogonal][Show][Labels][Marker size]0<enter>"
    )
    app = start(LARGE, keypad=False)
    assert "Hidden: points, fit" in app.keyboard("<tab><tab>")
    app.keyboard("<tab>[Data sets][New][x and y]<enter>")
    assert stored_set(app.data / "data2.pfit")[1] == {}


@pytest.mark.parametrize(
    "change",
    [
        "[Digits]3<enter>",
        "[Model][Polynomial][Degree 2]",
        BARS,
        "[Columns][y is][Transform][Square]",
        "[Results][Derive]2*slope<enter><enter>",
        "<tab><right> <tab><tab>",
        "<tab><tab>50<enter>7<enter>1<enter><tab>",
        "<tab><tab>[Data sets][Rename]<down>new<enter><tab>",
    ],
)
def test_after_a_change_the_report_is_that_of_a_fresh_start(change, app, start):
    def report(app):
        """The first and the last page. A report is kept once its end has been shown."""
        return [app.keyboard(key * 6).splitlines()[1:-1] for key in ("<pageup>", "<pagedown>")]

    before = report(app)
    app.keyboard(change)
    after = report(app)
    fresh = start(LARGE, keypad=False)
    fresh.keyboard("<tab>")
    assert before != after == report(fresh)


def test_a_ranked_list_explains_itself_and_is_saved_whole(app, tmp_path):
    app.keyboard("[Model][Which fits][Which curve]")
    assert "Lower aicc fits better" in app.text and "1 decay a*e^(b*x)+c" in app.lines
    assert "Saved as tour-ranked.txt" in app.keyboard("<back>[Find best powers]s")
    lines = (tmp_path / "tour-ranked.txt").read_text().splitlines()
    assert "rms is the typical miss" in lines[1] and len(lines) == 22
    assert all(re.match(r"\d+  .+ = .+   r2 \S+ rms \S+$", line) for line in lines[2:])


@pytest.mark.sweep
@pytest.mark.parametrize("tab", ["", "<tab>", "<tab><tab>"])
def test_every_menu_shows_at_most_ten_items_all_numbered(tab, start, tmp_path):
    write_csv(tmp_path / "six.csv", "abcdef", [[i, i * i, 2, 3, 4, 5 + i] for i in range(1, 7)])
    start(keypad=False).keyboard("[Data sets][Import][six.csv]<enter>")
    files = {path: path.read_bytes() for path in (tmp_path / "data").iterdir()}
    ways, titles = [[]], set()
    while ways:
        way = ways.pop()
        for path, content in files.items():
            path.write_bytes(content)
        app = start(LARGE, keypad=False, sensor=True)
        app.keyboard(tab + "m" + "".join(way))
        title = app.lines[0]
        if not app.menu or not app.menu[2] or title in titles:
            continue
        titles.add(title)
        labels, digits = app.menu[0], re.findall(r"^(\d) ", app.text, re.MULTILINE)
        assert digits[:9] == list("123456789"[: len(labels)]), app.text
        assert len(labels) <= 10 or "0 More" in app.keyboard("<home>" + "<down>" * 8)
        ways += [[*way, "<home>" + "<down>" * i + "<enter>"] for i in range(len(labels))]
    assert len(titles) >= 4


def test_names_keep_their_letters_and_a_formula_follows_a_new_name(app, start, tmp_path):
    app.keyboard(EQUATION + "<enter><enter>[Columns][Rename x]<down>tau<enter>")
    assert "tau in another meaning" in words(app)
    app.keyboard("<down>λ (µm)<enter>[Columns][Rename y]<down>Größe (<up>C)<enter>")
    app.keyboard("<backtab>[Data sets][Rename]<down>Übung θ<enter>[Data sets][Export]")
    assert (tmp_path / "Übung θ.csv").read_text().startswith("λ (µm),Größe (°C),s\n")
    app = start(LARGE, keypad=False)
    assert {"x:λ (µm) y:Größe s", "Übung θ: 12 rows"} <= set(app.lines)
    assert re.search(r"^Größe = 6\S+ exp\(-λ/13", app.keyboard("<tab>"), re.MULTILINE)


def test_one_erase_too_many_leaves_a_prompt_open_and_clearing_can_be_taken_back(app, start):
    assert app.keyboard("[Columns][Rename s]" + "<erase>" * 5).startswith("Column")
    assert "> abc|" in app.keyboard("abc<down><down>")
    app = start()
    assert "C again goes back" in app.keypad("[Columns][Rename s] CC")
    assert "> tT2|" in app.keypad("8 B 88888 2222") and "> t-|T2" in app.keypad("AA 11")
    assert app.keypad("# CC").startswith("Data")


def test_home_and_end_go_to_the_ends_of_the_report(app):
    def page_after(keys):
        return app.keyboard(keys).splitlines()[1:-1]

    first, last = page_after("<up>"), page_after("<pagedown>" * 6)
    assert first != last
    assert (page_after("<home>"), page_after("<end>")) == (first, last)
