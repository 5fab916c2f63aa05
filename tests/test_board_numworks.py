"""The NumWorks bundle: its size and language, and its behaviour behind strict stand-ins."""

import ast
import builtins
import re
import sys

import pytest

from support import STANDINS, run_micropython
from tools.scopes import defined_names, global_names

KEYS = dict(zip("0123456789.-e", [48, 42, 43, 44, 36, 37, 38, 30, 31, 32, 49, 46, 50]))
KEYS |= {
    "<": 0,
    "^": 1,
    "v": 2,
    ">": 3,
    "!": 4,
    "=": 52,
    "B": 5,
    "T": 15,
    "M": 16,
    "C": 17,
    "U": 51,
}
QUIT = "M^!"
MISSING_BUILTINS = {"bytearray", "property", "memoryview", "NotImplemented", "format", "delattr"}
MISSING_BUILTINS |= {"compile", "FloatingPointError", "open", "eval", "exec"}
MISSING_ATTRIBUTES = {
    "encode",
    "decode",
    "splitlines",
    "partition",
    "rpartition",
    "center",
    "ljust",
}
MISSING_ATTRIBUTES |= {"rjust", "zfill", "isalnum", "bit_length", "is_integer", "__name__"}
MISSING_ATTRIBUTES |= {"__class__", "__dict__", "sleep_ms", "ticks_ms"}


def numbers(keys):
    return [KEYS[key] for key in keys.replace(" ", "")] + [53]


def screens_and_rows(output):
    """The text on screen as each key went down, and the lines printed on leaving."""
    screens, rows, words = [], [], []
    for line in output.splitlines():
        kind, *fields = line.split(" ", 7 if line.startswith("@fill") else 6)
        if kind == "@fill" and int(fields[3]) >= 18:
            x, y, width, height = map(int, fields[:4])
            words = [w for w in words if not (y <= w[0] < y + height and x <= w[1] < x + width)]
        elif kind == "@text":
            words.append((int(fields[1]), int(fields[0]), fields[5]))
        elif kind == "@look":
            screens.append(" ".join(" ".join(word[2] for word in sorted(words)).split()))
        elif not kind.startswith("@"):
            rows.append(line)
    return screens, rows


@pytest.fixture
def play(built):
    def run(keys):
        script = " ".join(map(str, [53, *numbers(keys + QUIT)]))
        result = run_micropython(
            STANDINS / "numworks" / "run.py", path=[built("numworks")], heap="96k", text=script
        )
        assert result.returncode == 0, result.stderr
        assert "Internal" not in result.stdout and "Out of memory" not in result.stdout
        screens, rows = screens_and_rows(result.stdout)
        return screens[:-2], rows

    return run


def test_the_scripts_fit_the_calculator(built):
    scripts = list(built("numworks").iterdir())
    assert all(re.fullmatch(r"[a-z_][a-z0-9_]*\.py", path.name) for path in scripts)
    assert max(path.stat().st_size for path in scripts) <= 6000
    assert sum(path.stat().st_size for path in scripts) <= 32000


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


def test_entry_three_lines_and_the_graph(play):
    screens, rows = play("1!2! 2=4= 3!77C! -4!-1e1! ^M2 U T T M2 5")
    assert "RAM only" in screens[0]
    assert any("y on x 2.39655 -0.448276" in screen for screen in screens)
    assert any("y on x x on y orthog" in screen for screen in screens)
    assert "Graph x on y orthog" in screens[-1]
    assert rows == ["1,2", "2,4", "3,7", "-4,-1e1"]


def test_named_and_polynomial_models(play):
    screens, _ = play("1!3! 2!12! 3!27! 4!48! T 18 T T T 12 3 T")
    assert any("y = a*x^b: a 3 b 2" in screen for screen in screens)
    assert "x^2 3 x^3 0" in screens[-2]
    assert "model" in screens[-1]


def test_a_full_table_is_refused_and_can_still_be_fitted_and_plotted(play):
    points = "".join(f"{1000 + x}.25!{x * x % 977}.125!B" for x in range(101))
    screens, rows = play(points + "T 12 2 T")
    assert any("Memory is full" in screen for screen in screens)
    assert 30 <= len(rows) <= 100 and "model" in screens[-1]


def test_back_cancels_an_entry_and_closes_a_menu(play):
    screens, rows = play("1!2! 3!9B 4! MB BB")
    assert "2 rows" in screens[-1] and "Edit cell" not in screens[-1]
    assert rows == ["1,2", "3,4"]


def test_back_at_any_instruction_loses_no_row_and_half_adds_none(built, monkeypatch, capsys):
    """Only CPython can be interrupted at a chosen instruction, so this runs the bundle there."""
    folders = [STANDINS / "numworks", built("numworks")]
    paths = {path.stem: path for folder in folders for path in folder.glob("*.py")}
    code = {name: compile(path.read_text(), str(path), "exec") for name, path in paths.items()}

    def run(interrupt_at):
        modules, count = {}, 0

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

        ion = load("ion")
        # EXE stores the third row. Then OK stores it if that did not, and Back undoes a spare OK.
        ion.script = iter([53, *numbers("1!2! 2!4! 3!7= ! B T" + QUIT)])
        ion.on_press = lambda key: key == KEYS["="] and sys.settrace(trace)
        try:
            load("pocketfit")
        finally:
            sys.settrace(None)
        return screens_and_rows(capsys.readouterr().out)

    for interrupt_at in [*range(1, 1500, 3), *range(1500, 4000, 97)]:
        screens, rows = run(interrupt_at)
        assert rows == ["1,2", "2,4", "3,7"], interrupt_at
        assert "y on x 2.5 -0.666667" in screens[-3], interrupt_at
        assert "> 3" not in screens[-4], interrupt_at
