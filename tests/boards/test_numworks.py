"""The NumWorks bundle: its size and language, and its behaviour behind strict stand-ins."""

import ast
import builtins
import random
import re
import sys
from fractions import Fraction

import mpmath
import pytest

from support import STANDINS, assert_digits, rounded, run_micropython
from tools.bundle.scopes import defined_names, global_names

KEYS = dict(zip("0123456789.-e", [48, 42, 43, 44, 36, 37, 38, 30, 31, 32, 49, 46, 50]))
# The arrows; OK and EXE; Back, var (Tab), toolbox (Menu), Clear and Ans (Undo).
KEYS |= dict(zip("<^v>!=BTMCU", [0, 1, 2, 3, 4, 52, 5, 15, 16, 17, 51]))
NO_KEY = 53
QUIT = "M^!"
EXECUTE = "from pocketfit import *"
FIFTEEN_DIGITS = "M2 06"
POINTS = [("1", "2.1"), ("2", "3.9"), ("3.5", "6.2"), ("4", "7.8"), ("5", "10.3"), ("7", "12")]
FULL_TABLE = [(f"{109 + k}.5", f"{425 + k * k % 77}.75") for k in range(100)]
MISSING_BUILTINS = {"bytearray", "property", "memoryview", "NotImplemented", "format", "delattr"}
MISSING_BUILTINS |= {"compile", "FloatingPointError", "open", "eval", "exec"}
MISSING_ATTRIBUTES = {"encode", "decode", "splitlines", "partition", "rpartition", "center"}
MISSING_ATTRIBUTES |= {"ljust", "rjust", "zfill", "isalnum", "bit_length", "is_integer"}
MISSING_ATTRIBUTES |= {"__name__", "__class__", "__dict__", "sleep_ms", "ticks_ms"}


class Replay:
    """From what the stand-ins printed: for each key, the screen before it and the pixels drawn."""

    def __init__(self, output):
        self.screens, self.pixels, self.fills, self.console = [], [0], [], []
        letters = {}
        for line in output.splitlines():
            kind, *fields = line.split(" ", 9)
            if kind == "@fill":
                x, y, width, height, *colour = map(int, fields)
                self.pixels[-1] += width * height
                self.fills.append((x, y, width, height, tuple(colour)))
                if min(width, height) >= 18:
                    for top, left in list(letters):
                        if y <= top < y + height and x <= left < x + width:
                            del letters[top, left]
            elif kind == "@text":
                x, y, text = int(fields[0]), int(fields[1]), fields[8]
                self.pixels[-1] += 10 * 18 * len(text)
                letters |= {(y, x + 10 * k): letter for k, letter in enumerate(text)}
            elif kind == "@look":
                self.screens.append(_lines(letters))
                self.pixels.append(0)
            else:
                self.console.append(line)
        self.last = self.screens[-len(QUIT)]


def _lines(letters):
    rows = {}
    for y, x in sorted(letters):
        rows[y] = rows.get(y, "") + " " * ((y, x - 10) not in letters) + letters[y, x]
    return [" ".join(row.split()) for row in rows.values() if row.strip()]


def key_numbers(keys):
    """Each run begins with no key down, as the one that started it must be let go."""
    return [NO_KEY if key == "|" else KEYS[key] for key in "|" + keys.replace(" ", "") + QUIT]


def typed(points):
    return "".join(f"{x}!{y}!" for x, y in points)


@pytest.fixture
def play(built):
    def run(keys, *lines):
        result = run_micropython(
            STANDINS / "numworks" / "run.py",
            *(lines or [EXECUTE, "print(rows)"]),
            path=[built("numworks")],
            heap="84k",
            text="".join(f"{number} " for number in key_numbers(keys)),
        )
        assert result.returncode == 0, result.stdout[-300:] + result.stderr
        return Replay(result.stdout)

    return run


def figure(replay, label):
    """The last value that was shown under this label."""
    lines = [line for screen in replay.screens for line in screen]
    return [line.split()[-1] for line in lines if line.rpartition(" ")[0] == label][-1]


def least_squares(xs, ys, powers):
    design = mpmath.matrix([[x**power for power in powers] for x in xs])
    return list(mpmath.lu_solve(design.T * design, design.T * mpmath.matrix(ys)))


def columns(points):
    return [[mpmath.mpf(point[axis]) for point in points] for axis in (0, 1)]


def test_the_scripts_fit_the_calculator(built):
    scripts = list(built("numworks").iterdir())
    assert all(re.fullmatch(r"[a-z_][a-z0-9_]*\.py", path.name) for path in scripts)
    assert len(scripts) <= 5 and sum(path.stat().st_size for path in scripts) <= 24000
    imported = set()
    for node in (node for path in scripts for node in ast.walk(ast.parse(path.read_text()))):
        if isinstance(node, ast.Import):
            imported |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            imported.add(node.module)
    assert imported - {path.stem for path in scripts} == {"ion", "kandinsky", "time"}


def missing_features(source):
    tree = ast.parse(source)
    own = {name for node in tree.body for name in defined_names(node)}
    found = {name.id for name in global_names(tree)} - own & MISSING_BUILTINS
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(attr=name) if name in MISSING_ATTRIBUTES:
                found.add(name)
            case ast.JoinedStr() | ast.Slice(step=ast.expr()) | ast.Dict(keys=[None, *_]):
                found.add(ast.unparse(node))
            case ast.List(items, ast.Load()) | ast.Tuple(items, ast.Load()):
                found.update(ast.unparse(item) for item in items if isinstance(item, ast.Starred))
            case ast.Call(ast.Name("next"), [_, _]) | ast.Call(ast.Name("pow"), [_, _, _]):
                found.add(ast.unparse(node))
            case ast.Call(ast.Name("enumerate") | ast.Attribute(attr="split"), keywords=[_, *_]):
                found.add(ast.unparse(node))
            case ast.Call(ast.Attribute(attr="startswith" | "endswith"), [ast.Tuple()]):
                found.add(ast.unparse(node))
    return found


def test_the_scripts_use_nothing_that_the_calculator_lacks(built):
    assert len(missing_features("bytearray(a.encode()[::2], next(b, 0), [*c], f'{d}')")) == 6
    for path in built("numworks").iterdir():
        assert missing_features(path.read_text()) == set()


def test_the_three_lines_with_r_and_the_standard_errors(play):
    replay = play(typed(POINTS) + "T" + FIFTEEN_DIGITS + "v" * 8)
    xs, ys = columns(POINTS)
    n, mean_x, mean_y = len(xs), sum(xs) / len(xs), sum(ys) / len(xs)
    xx, yy = sum((x - mean_x) ** 2 for x in xs), sum((y - mean_y) ** 2 for y in ys)
    xy = sum((x - mean_x) * (y - mean_y) for x, y in zip(xs, ys))
    slopes = [xy / xx, yy / xy, (yy - xx + mpmath.hypot(yy - xx, 2 * xy)) / (2 * xy)]
    shown = [
        line.split()[1] for line in replay.last if re.fullmatch(r"(slope|intercept) \S+", line)
    ]
    assert_digits(shown, [value for b in slopes for value in (b, mean_y - b * mean_x)])
    variance = (yy - xy * xy / xx) / (n - 2)
    assert_digits(figure(replay, "r"), xy / mpmath.sqrt(xx * yy))
    assert_digits(figure(replay, "slope error"), mpmath.sqrt(variance / xx))
    error = mpmath.sqrt(variance * (mpmath.mpf(1) / n + mean_x**2 / xx))
    assert figure(replay, "intercept error") == str(rounded(error, 12))  # all that has room


def test_what_is_undefined_says_why(play):
    assert "type two points in Data" in play("T").last
    assert "No points yet" in play("TT").last
    screen = play("1!2! 1!5! T").last
    assert screen[2:6] == ["y on x", "x is constant", "x on y x = 1", "orthog x = 1"]
    assert "there is no ln(-1)" in play("-1!2! 1!5! TM15").last
    assert "x^2 depends on the other terms" in play("1!2! 1!5! 2!3! TM122").last


def test_rows_are_typed_corrected_deleted_and_restored(play):
    replay = play("1!2! 2=4= 3!77C! -4!-1e1! 1.2.! B ^^^ Mv! ^ Mv! U > !C9!")
    assert any("not a number" in screen for screen in replay.screens)
    assert replay.console[-1] == "['1,9', '3,7', '-4,-1e1']"


def test_no_run_of_digits_points_minuses_and_oks_changes_a_stored_row(play):
    generator = random.Random(24)
    run = "".join(generator.choice("0123456789.-!!!!!!!!") for _ in range(250)).replace("!", "!B")
    for before in ("", "^^7! U", "^^^Mv! U", "^^ TTT", "T" + run.replace("B", "") + "B TT"):
        stored = ast.literal_eval(play(typed(POINTS) + before + run + "B").console[-1])
        assert stored[:6] == [",".join(point) for point in POINTS] and len(stored) > 12, before


def test_a_correction_says_so_and_the_next_number_starts_a_new_row(play):
    replay = play("1!2! 3!4! ^^5! 6!7!")
    assert any(screen[-1] == "1 is now 5" for screen in replay.screens)
    assert replay.console[-1] == "['5,2', '3,4', '6,7']"


def test_undo_and_redo_cover_rows_and_the_model_and_a_digit_deletes_nothing(play):
    replay = play("1!2! 3!4! 5!9! ^M2 B T M16 U TT U M4")
    footers = [screen[-1] for screen in replay.screens]
    wanted = [
        "Move to it, then OK",
        "Undo: model chosen",
        "Undo: row 3 typed",
        "Redo: row 3 typed",
    ]
    assert [line for line in footers if line in wanted] == wanted
    assert replay.screens[footers.index(wanted[1])][2].startswith("y on x 1.75")
    assert replay.console[-1] == "['1,2', '3,4', '5,9']"


def test_a_digit_redraws_only_its_cell(play):
    first, *others = play(typed(POINTS) + "12345").pixels[-len(QUIT) - 5 : -len(QUIT)]
    assert first <= (14 + 32) * 180  # the footer changes too
    assert others == [14 * 180] * 4


def test_the_cursor_visits_the_points_from_the_left(play):
    screens = play("3!1! 1!2! 2!4! TT >>>><").screens[-len(QUIT) - 4 :]
    readouts = [screen[-1] for screen in screens[:5]]
    assert readouts[:3] + readouts[4:] == ["x=1 y=2", "x=2 y=4", "x=3 y=1", "x=3 y=1"]
    assert screens[3][1] == "y on x x on y orthog" and "var:Data" in readouts[3]


def test_a_line_passes_through_its_points_and_stays_on_the_screen(play):
    fills = play("1766200000!1! 1766200001!3! 1766200002!5! TT").fills
    dots = [(x + 3, y + 1) for x, y, *size, _ in fills if size == [7, 3]]
    strokes = [fill[:4] for fill in fills if fill[4] == (0, 148, 72)]
    assert len(dots) == 3
    for x, y in dots:
        assert any(abs(left - x) <= 2 and top <= y <= top + h for left, top, _, h in strokes)
    assert all(x >= 0 and x + w <= 320 and 24 <= y <= 204 - h for x, y, w, h in strokes)


@pytest.mark.parametrize("digit", "34567890")
def test_named_models(digit, play):
    replay = play(typed(POINTS) + "T" + FIFTEEN_DIGITS + "M1" + digit)
    xs, ys = columns(POINTS)
    us = [mpmath.ln(x) if digit in "58" else 1 / x if digit in "90" else x for x in xs]
    vs = [mpmath.ln(y) if digit in "678" else 1 / y if digit == "0" else y for y in ys]
    if digit == "4":
        assert_digits(figure(replay, "b"), least_squares(us, vs, [1])[0])
        return
    a, b = least_squares(us, vs, [0, 1])
    a, b = (mpmath.exp(a), b) if digit in "678" else (1 / a, b / a) if digit == "0" else (a, b)
    assert_digits(
        [figure(replay, name) for name in "ab"], [a, mpmath.exp(b) if digit == "7" else b]
    )
    misfit = [
        v - sum(c * u**k for k, c in enumerate(least_squares(us, vs, [0, 1])))
        for u, v in zip(us, vs)
    ]
    spread = sum((v - sum(vs) / len(vs)) ** 2 for v in vs)
    assert_digits(figure(replay, "r2"), 1 - sum(e * e for e in misfit) / spread)


def test_a_polynomial_of_a_full_table_in_84k(play):
    replay = play(typed(FULL_TABLE) + "T" + FIFTEEN_DIGITS + "M123 T")
    shown = [figure(replay, label) for label in ("intercept", "x", "x^2", "x^3")]
    assert_digits(shown, least_squares(*columns(FULL_TABLE), range(4)))
    assert "var:Data" in replay.last[-1]


@pytest.mark.parametrize("order", ["0", "01234", "12340", "43210", "24130", "31420", "40321"])
def test_100_rows_fit_and_graph_in_84k_whatever_was_imported_first(order, play):
    """The console imports every script whose auto-import is on. 0 stands for pocketfit.py."""
    lines = [EXECUTE if part == "0" else f"from pf{part} import *" for part in order]
    replay = play(typed(FULL_TABLE) + "1!B T T >", *lines, "print(len(rows))")
    xs, ys = ([Fraction(point[axis]) for point in FULL_TABLE] for axis in (0, 1))
    slope = (100 * sum(x * y for x, y in zip(xs, ys)) - sum(xs) * sum(ys)) / (
        100 * sum(x * x for x in xs) - sum(xs) ** 2
    )
    assert any("The table holds 100 rows" in screen for screen in replay.screens)
    assert replay.screens[-len(QUIT) - 2][2].startswith(f"y on x {float(slope):.6g} ")
    assert (replay.last[-1], replay.console[-1]) == ("x=109.5 y=425.75", "100")


def test_no_name_is_interned_after_the_start(play):
    """A new table of names needs a large free block, which a full heap lacks."""
    lines = [EXECUTE, "import micropython; micropython.qstr_info(1)"]
    tour = typed(POINTS) + "-8e-1!9! ^CU M4 T M123 T > M1 M5 TT M2 03 M13 T"
    at_start, later = [{*play(keys, *lines).console[3:]} for keys in ("", tour)]
    assert len(at_start) > 200 and later - at_start == set()


def test_a_job_too_large_for_the_heap_keeps_the_rows(play):
    points = [(f"{k}.{k**3 % 97}e-{k % 90}", f"{k}e{k % 80}") for k in range(11, 111)]
    replay = play("T M12 ^! TT" + typed(points) + "T", EXECUTE, "print(len(rows))")
    assert (replay.last[-1], replay.console[-1]) == ("Out of memory", "100")


def test_the_rows_are_left_in_the_console_and_can_be_passed_back(play):
    again = ["run(rows + [(3, 7.5)])", "print(rows)"]
    replay = play("1!2! 2!4!" + QUIT + "| T", EXECUTE, *again)
    assert "n 3" in replay.last and replay.console[-1] == "['1,2', '2,4', '3,7.5']"
    wrong = "try: run(['1,2', '3'])\nexcept ValueError as error: print(error, rows)"
    assert play("5!6!", EXECUTE, wrong).console[-1] == "give up to 100 pairs ['5,6']"


def test_the_scripts_leave_the_names_in_the_console_alone(play):
    lines = ["from pf1 import *", EXECUTE, "print(*sorted(n for n in dir() if n[0] != '_'))"]
    assert play("", *lines).console[-1] == "line pf1 pf2 pf3 pf4 rows run sys"


def test_back_cancels_an_entry_and_closes_a_menu(play):
    replay = play("1!2! 3!9B 4! MB BB")
    assert replay.last[2:4] == ["1 1 2", "2 3 4"] and replay.console[-1] == "['1,2', '3,4']"


def test_back_at_any_instruction_loses_no_row_and_ends_nothing(built, capsys):
    """Only CPython can be interrupted at a chosen instruction, so this runs the bundle there."""
    folders = [STANDINS / "numworks", built("numworks")]
    paths = {path.stem: path for folder in folders for path in folder.glob("*.py")}
    code = {name: compile(path.read_text(), str(path), "exec") for name, path in paths.items()}

    def run(interrupt_at):
        modules, count = {"sys": sys}, 0

        def load(name, *_):
            if name not in modules:
                modules[name] = type(sys)(name)
                modules[name].__builtins__ = {**vars(builtins), "__import__": load}
                exec(code[name], vars(modules[name]))  # noqa: S102
            return modules[name]

        def trace(frame, event, _):
            nonlocal count
            if not frame.f_code.co_filename.startswith(str(built("numworks"))):
                return None
            frame.f_trace_opcodes = True
            count += event == "opcode"
            if count == interrupt_at:
                raise KeyboardInterrupt
            return trace

        def keys():
            yield from key_numbers("1!2! 2!4! 3!7")[: -len(QUIT)]
            sys.settrace(trace)
            yield from key_numbers("= ||")[1 : -len(QUIT)]
            sys.settrace(None)
            yield from key_numbers("")

        load("ion").next_key = keys().__next__
        try:
            rows = load("pocketfit").rows
        finally:
            sys.settrace(None)
        return rows, Replay(capsys.readouterr().out).last

    outcomes = set()
    for interrupt_at in [*range(1, 700), *range(700, 6000, 53)]:
        rows, screen = run(interrupt_at)
        outcomes.add(rows[-1])
        assert rows[:-1] == ["1,2", "2,4"], interrupt_at
        assert screen[4] == "3 " + rows[-1].replace(",", " ").strip(), interrupt_at
    assert outcomes == {"3,", "3,7"}  # Back cancelled the entry, or came too late to
