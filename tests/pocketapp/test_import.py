"""Importing a file: what is shown first, what can be chosen, and what is asked."""

import pytest

from tools.simulator import LARGE, SMALL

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
    assert "5 6" in app.keypad("4").splitlines()


def test_it_asks_where_the_command_line_needs_a_flag(start, tmp_path):
    (tmp_path / "odd.csv").write_text("t;v\n1;1,234\n2;oops\n3;2,500\n")
    app = start()
    assert "2 1,234 is about 1.2" in app.keypad("[Data sets][Import][odd.csv]")
    assert "line 3, column 2" in app.keypad("[1,234 is about 1.2]")
    assert "2 Skip bad rows" in app.keypad("D") and "line 3" in app.text
    assert stored_files(app) == ["current.txt", "data.pfit"]
    assert "2 rows imported" in app.keypad("[Skip bad rows]")
    assert "1 1 1.234" in app.keypad("A").splitlines()


def test_commas_twice_over_are_asked_about(start, tmp_path):
    (tmp_path / "odd.csv").write_text("x,y\n1,5,2,5\n2,5,3,25\n")
    app = start()
    assert "2 1,5 is one number" in app.keypad("[Data sets][Import][odd.csv]")
    assert "2.5 3.25" in app.keypad("[1,5 is one number]").splitlines()
