"""The searches for the best degree and powers, in the app."""

from support import output_json, read_rows, rounded, store_rows, write_csv
from tools.simulator import MEDIUM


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
    store_rows(tmp_path, [[str(x), str(x * x % 97 + x)] for x in range(1, 200)])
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
