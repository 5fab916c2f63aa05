"""The manual's commands and code do what it shows."""

import doctest
import re
import shlex

import pytest

from support import run_micropython
from tools.project import ROOT, board_names
from tools.public import public_names

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
MANUAL = "\n".join(page.read_text() for page in PAGES)


def blocks(language):
    found = re.findall(rf"^```{language}\n(.*?)^```", MANUAL, re.DOTALL | re.MULTILINE)
    assert found
    return found


SESSIONS = [
    text.partition("\n")[::2]
    for block in blocks("console")
    for text in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]
]


@pytest.mark.parametrize(("command", "shown"), SESSIONS, ids=[command for command, _ in SESSIONS])
def test_a_command_prints_what_is_shown(command, shown, cli):
    result = cli(*shlex.split(command)[1:], cwd=ROOT)
    assert result.returncode == 0, result.stderr
    leeway = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    assert doctest.OutputChecker().check_output(shown, result.stdout, leeway), result.stdout


EXAMPLES = [path.read_text().partition("\n\n")[2] for path in (ROOT / "examples").glob("*.py")]
SNIPPETS = [
    code for code in blocks("python") if code not in EXAMPLES
]  # those have their own tests


@pytest.mark.parametrize("code", SNIPPETS, ids=lambda code: code.partition("\n")[0])
def test_code_prints_what_its_comments_say(code):
    result = run_micropython("-c", code)
    assert result.stdout.splitlines() == re.findall(r"  # (.*)", code), result.stderr


def test_the_make_targets_and_boards_exist():
    targets = re.findall(r"^([a-z-]+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    assert set(re.findall(r"(?:`|^    )make ([a-z-]+)", MANUAL, re.MULTILINE)) <= set(targets)
    assert set(re.findall(r"BOARD=(\w+)", MANUAL)) == set(board_names())


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)]+)\)", page.read_text()):
            assert (page.parent / target.partition("#")[0]).exists(), (page, target)


def test_every_public_name_is_described():
    pages = [ROOT / "docs" / name for name in ("library.md", "plotter.md")]
    named = re.findall(r"`(\w+)[`(]", "".join(page.read_text() for page in pages))
    assert public_names() - set(named) == set()
