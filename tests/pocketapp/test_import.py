"""Importing a file: what is shown first, what can be chosen, and what is asked."""

import pytest

from support import LAYOUTS
from tools.simulator import LARGE, SMALL
from tools.stored import PLACE, stored

LOG = "Booting\n" + "".join(
    f"12:00:0{i}.1 -> load: {50 * i} g, raw: {2100 * i}, T: 2{i}.5C\n" for i in range(1, 5)
)


def stored_files(app):
    return sorted(path.name for path in app.data.iterdir())


@pytest.mark.parametrize("size", [SMALL, LARGE])
def test_it_shows_how_the_file_was_understood_before_anything_is_stored(size, start, tmp_path):
    (tmp_path / "log.txt").write_text(LOG)
    app = start(size)
    app.keypad("[Data sets][Import][log.txt]")
    assert {"1 x: load (g)", "2 y: raw", "50 2100", "100 4200"} <= set(app.lines)
    assert "1 line passed over" in app.keypad("BBB")
    assert "0 rows" in app.keypad("C")
    assert stored_files(app) == ["current.txt", "data.pfit"]
    assert "4 rows imported" in app.keypad("[Data sets][Import][log.txt] D")
    assert "42" in app.keypad("C").partition("y on x")[2].split()


def test_columns_can_be_picked_swapped_and_left_behind(start, tmp_path):
    (tmp_path / "log.txt").write_text(LOG)
    app = start()
    assert "4 T (C)" in app.keypad("[Data sets][Import][log.txt] 2")
    assert "50 21.5" in app.keypad("[T]").splitlines()
    assert "1 x: T (C)\n2 y: load (g)" in app.keypad("1[T]")
    assert "[ ] 2 more columns" in app.keypad("3")
    assert "y:load (g) x:T (C)" in app.keypad("D").splitlines()
    assert "y on x 50 -1025" in app.keypad("C").splitlines()


def test_a_lone_column_and_a_table_that_lies_sideways(start, tmp_path):
    (tmp_path / "a.txt").write_text("5\n7\n9\n")
    (tmp_path / "b.txt").write_text("x,1,2,3\ny,5,6,8\n")
    app = start()
    assert "1 x: row" in app.keypad("[Data sets][Import][a.txt]")
    assert "y on x 2 3" in app.keypad("D C").splitlines()
    assert "3 8" in app.keypad("CC [Data sets][Import][b.txt]").splitlines()
    assert "1 x: c2\n2 y: c3\n3 [ ] x and y are rows" in app.keypad("3")


def test_it_asks_where_the_command_line_needs_a_flag(start, tmp_path):
    (tmp_path / "odd.csv").write_text("t;v\n1;7,125\n2;oops\n3;2,500\n")
    app = start()
    assert "2 7,125 is 7.125\n3 7,125 is 7125" in app.keypad("[Data sets][Import][odd.csv]")
    assert "line 3, column 2" in app.keypad("[7,125 is 7.125]")
    assert "2 Skip bad rows" in app.keypad("D") and "line 3" in app.text
    assert stored_files(app) == ["current.txt", "data.pfit"]
    assert "2 rows imported" in app.keypad("[Skip bad rows]")
    assert "1 1 7.125" in app.keypad("A").splitlines()


def test_commas_twice_over_are_asked_about(start, tmp_path):
    (tmp_path / "odd.csv").write_text("x,y\n1,5,2,5\n2,5,3,25\n")
    app = start()
    assert "2 1,5 is 1.5\n3 1,5 is 1 and 5" in app.keypad("[Data sets][Import][odd.csv]")
    assert "2.5 3.25" in app.keypad("[1,5 is 1.5]").splitlines()


def said(app):
    return " ".join(app.text.split())


@pytest.mark.parametrize("case", LAYOUTS, ids=lambda case: case["name"])
def test_a_layout_is_imported(case, start, tmp_path):
    (tmp_path / "t.txt").write_text(case["text"])
    app = start(LARGE, keypad=False)
    app.keyboard(
        "[Data sets][Import][t.txt]" + ("2[Latest: Light]" if "light" in case["args"] else "")
    )
    assert f"{case['expect']['n']} rows imported" in app.keyboard("<enter>")
    slope = app.keyboard("<tab>").partition("\ny on x")[2].split()[0]
    assert float(slope) == pytest.approx(case["expect"]["lines"]["y_on_x"]["slope"], rel=5e-4)


def test_a_clean_file_is_shown_first_only_if_it_has_more_than_two_columns(start, tmp_path):
    (tmp_path / "two.csv").write_text("t,v\n1,5\n2,7\n")
    (tmp_path / "wide.csv").write_text(
        "a,b,c,d,e,f,g,h,site\n" + "1,2,3,4,5,6,7,8,x\n2,3,4,5,6,7,8,9,y\n"
    )
    app = start(LARGE, keypad=False)
    assert "2 rows imported" in app.press([f"file {tmp_path}/two.csv"])
    assert "3 [x] 4 of 6 more columns" in app.press([f"file {tmp_path}/wide.csv"])
    assert "Left behind: g, h, site (text). A data set has 6 columns at most." in said(app)
    app.keyboard("2[h]")
    assert "Left behind: f, g, site (text)." in said(app)


def test_a_column_with_gaps_costs_no_row_unless_it_is_wanted(start, tmp_path):
    (tmp_path / "t.csv").write_text(
        "t,v,mean,T\n1,2,,20\n2,4,oops,21\n3,7,4,22\n4,8,6,20\n5,9,8,24\n"
    )
    app = start(LARGE, keypad=False)
    app.keyboard("[Data sets][Import][t.csv]")
    assert "Left behind: mean (no number in 2 rows)." in said(app)
    assert "5 rows imported" in app.keyboard("<enter>") and "mean" not in app.text
    (tmp_path / "t.csv").write_text("t,v,mean\n1,2,\n2,4,3\n3,7,4\n")
    assert "Keeping mean loses 1 row." in app.keyboard("[Data sets][Import][t.csv]3")
    assert "2 rows imported" in app.keyboard("<enter>") and "mean" in app.text


@pytest.mark.parametrize(
    "names, settings",
    [
        (["x", "y", "sx", "sy"], {"y": "1", "sigma_x": "c3", "sigma_y": "c4"}),
        (["t (s)", "U (V)", "w", "q"], {"y": "1", "sigma_y": "c4", "left_out": "2,5"}),
        (["t", "w", "q", "U"], {"sigma_y": "c3"}),
        (["t", "U", "w", "q"], {"y": "1", "sigma_y": "0.25", "sigma_x": "0.125"}),
    ],
)
def test_an_export_that_is_imported_again_gives_the_same_fit(names, settings, start, tmp_path):
    rows = [[str(i), str(i * i % 11), f"0.{i}", f"1.{i * i % 7}"] for i in range(1, 8)]
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "data.pfit").write_bytes(stored(names, rows, **settings)[PLACE])
    app = start(LARGE, keypad=False)
    before = app.keyboard("<tab>").splitlines()[:9]
    app.keyboard("<tab><tab>[Data sets][Export as CSV]")
    assert "[x] error bars" in app.keyboard("[Data sets][Import][data.csv]")
    assert app.keyboard("<enter><tab>").splitlines()[:9] == before
    assert "York" in app.text


def test_error_bars_that_a_file_seems_to_have_can_be_declined(start, tmp_path):
    (tmp_path / "t.csv").write_text("U,I,dI\n1,3,.2\n2,5,.2\n3,8,.4\n")
    app = start(LARGE, keypad=False)
    assert "4 [ ] error bars: dI" in app.keyboard("[Data sets][Import][t.csv]4")
    assert "York" not in app.keyboard("<enter><tab>")


def test_a_pasted_line_of_pairs_is_rows_and_no_equation(start):
    app = start(LARGE, keypad=False)
    assert "Add 3 rows" in app.press(["text data = [(1, 9), (2, 4), (4, 6)]"])
