"""Old compilers, plain interpreters and Windows accept what is meant for them."""

import subprocess
import sys
from pathlib import Path

import pytest

from support import DATA, run_micropython
from tools.project import FIRMWARE, LIB


@pytest.mark.parametrize("version, target", [("1.9.4", "console"), ("1.17", "numworks")])
def test_old_compilers(version, target, built, tmp_path):
    compiler = Path(sys.prefix) / f"mpy-cross-{version}" / "mpy_cross" / "mpy-cross"
    if not compiler.exists():
        pytest.skip(f"mpy-cross {version} is not installed; `make test` does that where it can")
    scripts = list(built(target).rglob("*.py"))
    assert scripts
    for script in scripts:
        subprocess.run([compiler, "-o", tmp_path / "out.mpy", script], check=True)


def test_fit_and_search_import_nothing_that_windows_lacks():
    script = f"""
import sys
for name in "termios fcntl pty tty pwd grp resource".split():
    sys.modules[name] = None
sys.path[:0] = {[str(LIB), str(FIRMWARE)]}
from pockethost import main
sys.exit(main())
"""
    for command in ("fit", "search"):
        arguments = [sys.executable, "-c", script, command, DATA / "search-one.csv"]
        assert subprocess.run(arguments, capture_output=True).returncode == 0


def test_the_console_board_at_a_plain_repl(built):
    result = run_micropython(built("console") / "main.py", text="1 2\n1 5\n9 9\nu\n\nq\n")
    assert "removed 9 9" in result.stdout
    assert " x is constant\nx on y\n x = 1\northogonal\n x = 1\n" in result.stdout
