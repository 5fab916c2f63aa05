"""The `pocketfit` program under CPython. What needs a framebuffer is passed to MicroPython."""

import contextlib
import io
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from pocketcli.command import obey
from pocketcli.console.arguments import parse_call
from pocketcli.console.messages import UsageError, tell

DESKTOP_HEAP = ("-X", "heapsize=32M")  # MicroPython's own default is 2M
_RESTART = 75  # as in the unix board
_LEAVE_SCREEN = "\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l"


def main() -> int:
    arguments = sys.argv[1:]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a code page may lack a name's letters
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if not _wants_png(arguments) and isinstance(status := obey(arguments), int):
        if status and sys.stdout:
            # What a full disk refused would be tried again at exit, with a traceback.
            with contextlib.suppress(OSError):
                sys.stdout.close()
        return status
    interpreter = find_micropython()
    if not interpreter:
        tell(
            "the app and PNG plots need MicroPython's unix port, and none was found. Put it on"
            " PATH, or set MICROPYTHON to it. fit and search work without it."
        )
        return 1
    package = Path(__file__).resolve().parent / "pocketcli"
    os.environ["MICROPYPATH"] = os.pathsep.join([".frozen", str(package.parent)])
    return launch([interpreter, *DESKTOP_HEAP, str(package / "unix" / "main.py"), *arguments])


def find_micropython() -> str | None:
    """Return $MICROPYTHON, else the one installed beside this Python, else one on PATH."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    found = shutil.which(os.environ.get("MICROPYTHON") or "micropython", path=path)
    return found and os.path.abspath(found)


def launch(command: list[str]) -> int:
    """Run MicroPython, and run it again whenever the app asks for a restart."""
    with tempfile.TemporaryDirectory(prefix="pocketfit-") as scratch, _restored_terminal():
        environment = {**os.environ, "POCKETFIT_SCRATCH": scratch}
        status = _RESTART
        while status == _RESTART:
            status = _run(command, environment)
    return status if status >= 0 else 128 - status


def _run(command: list[str], environment: dict[str, str]) -> int:
    child = subprocess.Popen(command, env=environment, close_fds=False)  # FILE may be /dev/fd/63
    if not _has_terminal():
        return child.wait()
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(number, lambda number, _: child.send_signal(number))
    status = child.wait()
    if status < 0:  # MicroPython cannot catch a signal, so it is still on the alternate screen
        with contextlib.suppress(OSError):
            print(_LEAVE_SCREEN, end="", flush=True)
    return status


def _has_terminal() -> bool:
    return sys.platform != "win32" and bool(sys.stdin) and sys.stdin.isatty()


@contextlib.contextmanager
def _restored_terminal() -> Iterator[None]:
    """Restore the terminal's modes at the end. After a restart, the app no longer knows them."""
    if not _has_terminal():
        yield
        return
    import termios

    modes = termios.tcgetattr(sys.stdin)
    yield
    with contextlib.suppress(termios.error, OSError):  # the terminal itself may have gone
        termios.tcsetattr(sys.stdin, termios.TCSANOW, modes)


def _wants_png(arguments: list[str]) -> bool:
    try:
        return (parse_call(arguments).text("plot") or "").lower().endswith(".png")
    except UsageError:
        return False
