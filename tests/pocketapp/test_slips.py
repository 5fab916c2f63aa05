"""No slip of a finger loses a row. The stored file is the judge."""

import random

import pytest

from support import stored_set
from tools.simulator import LARGE

ROWS = [["1", "2.1"], ["2", "3.9"], ["3", "16"], ["4", "7.8"], ["5", "10.3"]]
TYPED = "".join(f"{cell}<enter>" for row in ROWS for cell in row)
ON_A_KEYPAD = {"<enter>": "D", ".": "*", "-": "#", "<tab>": "C", "<left>": "A"}


@pytest.fixture
def app(start):
    app = start(LARGE, keypad=False)
    app.keyboard(TYPED)
    return app


def rows(app, name="data"):
    return stored_set(app.data / f"{name}.pfit")[2]


def words(app):
    return " ".join(app.lines)


def legends(keys):
    for key, legend in ON_A_KEYPAD.items():
        keys = keys.replace(key, legend)
    return keys


@pytest.mark.sweep
@pytest.mark.parametrize("has_letters", [False, True], ids=["keypad", "keyboard"])
@pytest.mark.parametrize(
    "before",
    [
        "",
        "<left><left><left>[Delete row][Yes][Undo]UP",
        "<left><left>5<enter>",
        "<left><left><left><tab><tab><tab>",
        "<tab>",
        "<tab><tab>[Cursor][To the worst]",
    ],
)
def test_random_digits_points_minuses_and_enters_change_no_stored_row(before, has_letters, start):
    app, generator = start(keypad=not has_letters), random.Random(before)
    press = app.keyboard if has_letters else lambda keys: app.keypad(legends(keys))
    press(TYPED + before.replace("UP", "<up>" if has_letters else "A"))
    known, erase = rows(app), "<erase>" if has_letters else "C"
    for _ in range(2500 if not before else 300):
        press(generator.choice([*"0123456789.-", *["<enter>"] * 9]))
        while "not a number" in app.text or "out of range" in app.text or "at most" in app.text:
            press(erase * len(app.text.partition(" = ")[2].partition("_")[0]) or erase)
        now = rows(app)
        assert now[: len(known)] == known and app.running
        known = now
    assert len(known) > 25 or before.startswith("<tab>")


@pytest.mark.parametrize("number", ["5.42", "3.5"])
def test_one_enter_too_many_changes_nothing(number, start):
    app = start()
    app.keypad(legends(f"{TYPED}<enter>{number}<enter><enter>7<enter>"))
    assert rows(app) == [*ROWS, [number, "7"]]


def test_a_correction_says_so_and_the_next_number_starts_a_new_row(app):
    assert "Row 1, x: 1 is now 9" in app.keyboard("<home>9<enter>")
    app.keyboard("11<enter>12<enter>")
    assert rows(app) == [["9", "2.1"], *ROWS[1:], ["11", "12"]]


def test_after_undo_in_graph_numbers_make_a_new_row(app):
    assert "Undone: Row 3 deleted" in app.keyboard("<tab><tab>[Cursor][To the worst]<delete>u")
    app.keyboard("<tab>11<enter>12<enter>")
    assert rows(app) == [*ROWS, ["11", "12"]]


def test_undo_in_graph_restores_the_point_and_leaves_the_half_row(app):
    app.keyboard("11<enter><tab><tab><right><delete>u<tab>12<enter>")
    assert rows(app) == [*ROWS, ["11", "12"]]
    assert "Undone: Row 6 added" in app.keyboard("u") and "Row 5 added" in app.keyboard("u")


def test_a_digit_confirms_nothing(app):
    for question in ("[Delete row]", "[Data sets][Delete]", "[Undo]", "[Quit]"):
        app.keyboard("<home>" + question + "1234567890<enter>")
        assert rows(app) == ROWS and app.running and "x = 1" in app.text, question


@pytest.mark.parametrize("tab", ["", "<tab>", "<tab><tab>"])
@pytest.mark.parametrize("text", ["run", "y=a*exp(-x/tau)+c"])
def test_text_on_a_tab_does_not_act_as_keys(text, tab, app):
    app.keyboard(tab + text)
    assert text in app.text and rows(app) == ROWS
    app.keyboard("<back>")
    app.paste(text)
    assert ("no number, row or equation" if text == "run" else f"> {text}|") in words(app)
    assert rows(app) == ROWS


@pytest.mark.parametrize(
    "text, row",
    [("100\t14", "100 14"), ("−5.2\t1e3", "-5.2 1e3"), ("1,5;2,5", "1.5 2.5"), ("7 8", "7 8")],
)
def test_a_pasted_row_is_offered_for_the_open_data_set(text, row, app):
    assert "x = {}, y = {}".format(*row.split()) in app.paste(text) and rows(app) == ROWS
    assert "1 row pasted" in app.keyboard("[Add 1 row to data]")
    assert rows(app) == [*ROWS, row.split()]


@pytest.mark.parametrize("count", [2, 3, 40])
def test_pasted_rows_are_added_and_undone_as_one(count, app, tmp_path):
    more = [[str(100 * x), str(x * x + 13)] for x in range(1, count + 1)]
    (tmp_path / "pasted.txt").write_text("".join(f"{x}\t{y}\r\n" for x, y in more))
    app.press([f"file {tmp_path}/pasted.txt"])
    app.keyboard(f"[Add {count} rows]")
    assert rows(app) == ROWS + more
    assert app.keyboard("u") and rows(app) == ROWS
    assert app.keyboard("U") and rows(app) == ROWS + more


def test_a_character_that_cannot_be_taken_is_refused_and_never_dropped(app):
    assert "x = -5.2_" in app.paste("−5.2")
    assert "not a number" in app.paste("1\t2") and "x = -5.2_" in app.text
    assert "not a number" in app.keyboard("µ<enter>")
    assert "at most 48 characters" in app.keyboard("0" * 44)
    app.keyboard("<back>")
    assert "A row of data has 2 numbers" in app.paste("1\t2\t3.5") and rows(app) == ROWS


def test_a_pasted_square_is_a_square(start):
    app = start(LARGE, keypad=False)
    app.keyboard("".join(f"{x}<enter>{3 * x * x + 1}<enter>" for x in range(5)))
    app.paste("y=a*x²+b")
    assert "y = 3 x^2 + 1" in app.keyboard("<enter><enter>")


def test_keys_that_come_before_a_look_choose_nothing_from_a_list(app):
    app.keyboard("<tab>[Model][Which fits]")
    assert "Look, then choose" in app.keyboard("113<enter>") and "Best curves" in app.text
    assert "Model: " in app.keyboard("3")


def test_a_deleted_data_set_comes_back_until_the_next_is_deleted(app, start):
    app.keyboard("7<enter>[Data sets][Delete][Yes]")
    assert "Undone: data deleted" in app.keyboard("u") and "> 7" in app.lines
    assert rows(app) == ROWS and "Redone" in app.keyboard("U")
    app = start(LARGE, keypad=False)
    app.keyboard("[Data sets][New][x and y]data<enter>")
    assert "data3 is back" in app.keyboard("[Data sets][Bring back data]")
    assert rows(app, "data3") == ROWS
    app.keyboard("[Data sets][Delete][Yes][Data sets][Delete][Yes]u")
    assert "Cannot undo: data3 is no longer kept" in app.keyboard("u")


def test_with_no_storage_the_replaced_rows_come_back(start):
    app = start(LARGE, keypad=False, storage=False)
    assert "0 rows" in app.keyboard(TYPED + "[Data sets][New][With errors in y][Yes]<left>")
    assert "5 5 10.3" in app.keyboard("u").splitlines()
    assert "±y:sy" in app.keyboard("U")


ACTIONS = [
    "{a}<enter>{b}<enter>",
    "{a}<enter>",
    "<up>{a}<enter>",
    "<home><right><enter>{a}<enter>",
    "<up><up><delete>",
    "<end><delete>",
    "[Columns][Swap]",
    "[Columns][Rename]{a}<enter>",
    "[Data sets][Rename]<down>set{a}<enter>",
    "[Data sets][New][With errors in y]<enter>",
    "[Data sets][Open]<down><enter>",
    "<tab>[Model][Growth][power][Fit a line]",
    "<tab>[Model][Polynomial][Degree 2]",
    "<tab>[Model][Line][Three lines]",
    "<tab>[Model][Line][Deming]{a}<enter>",
    "<tab>c2~c1+c1^{a}<enter>",
    "<tab>[Error bars][Relative error]",
    "<tab>[Error bars][Error bars of y][One for all]{a}<enter>",
    "<tab>[Digits][Significant]{a}<enter>",
    "<tab>f",
    "<tab><tab><left><delete>",
    "<tab><tab>[Show][Points]",
    "<tab><tab>[View][Residuals]",
]


@pytest.mark.parametrize("seed", range(12))
def test_undo_goes_back_step_by_step_after_random_actions_and_redo_returns(seed, start):
    app, generator = start(LARGE, keypad=False), random.Random(seed)

    def state():
        name = (app.data / "current.txt").read_text()
        columns, settings, rows = stored_set(app.data / f"{name}.pfit")
        settings.pop("recent", "")  # the list of typed equations only grows
        return name, columns, settings, rows

    def changes_of(key, count):
        """Press the key at random tabs, with restarts, and list the states that it leads to."""
        found = [state()]
        for _ in range(count):
            app.keyboard("<tab>" * generator.randrange(3))
            if generator.random() < 0.1:
                app.restart()
            app.keyboard(key)
            found += [state()] if state() != found[-1] else []
            if "Nothing to" in app.text:
                break
        return found

    states = [state()]
    for _ in range(22):
        keys = generator.choice(ACTIONS[:1] * 4 + ACTIONS)
        keys = keys.format(a=generator.randint(2, 9), b=generator.randint(1, 99))
        for part in keys.replace("<enter>", "<enter>\n").split("\n"):
            app.keyboard(part)
            states += [state()] if state() != states[-1] else []
        while ":back" in app.text or ":cancel" in app.text or "Tab:Fit" not in app.text:
            app.keyboard("<tab>" if "Tab:" in app.text else "<back>")
    assert len(states) > 8
    assert changes_of("u", 40) == states[::-1]
    assert [path.name for path in app.data.glob("*.pfit")] == ["data.pfit"]
    assert changes_of("U", 40) == states
