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
from pocketcli.console.arguments import CONVERTED, Call, parse_call
from pocketcli.console.messages import UsageError, tell
from pocketfit.data.names import printable
from pockettable.decoding import is_workbook
from pocketworkbook import MAX_PACKED, WorkbookError, convert

DESKTOP_HEAP = ("-X", "heapsize=32M")  # MicroPython's own default is 2M
_RESTART = 75  # as in the unix board
_LEAVE_SCREEN = "\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l"


def main() -> int:
    arguments = sys.argv[1:]
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a code page may lack a name's letters
    if hasattr(signal, "SIGPIPE"):
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        call = parse_call(arguments)
    except UsageError:
        return _obey(arguments, False)  # which says what is wrong
    wants_png = (call.text("plot") or "").lower().endswith(".png")
    with contextlib.ExitStack() as scratch:
        try:
            _convert_workbooks(call, not wants_png, scratch)
        except WorkbookError as error:
            tell(printable(str(error)))
            return 1
        except KeyboardInterrupt:
            return 130
        return _obey(arguments, wants_png)


def _obey(arguments: list[str], wants_png: bool) -> int:
    if not wants_png and isinstance(status := obey(arguments), int):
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


def _convert_workbooks(call: Call, may_read_input: bool, scratch: contextlib.ExitStack) -> None:
    """Convert the workbooks that a call names, and tell the command line where their text is."""
    places: list[str] = []
    for path, sheet in ((call.path, call.text("sheet")), (call.text("unknowns"), "")):
        if not path or not (content := _workbook_in(path, may_read_input)):
            continue
        try:
            folder = scratch.enter_context(tempfile.TemporaryDirectory(prefix="pocketfit-"))
            target = Path(folder, Path(path).stem + ".tsv")
            notice = convert(content, target, sheet or "", call.text("decimal-mark") or "")
        except (WorkbookError, OSError) as error:
            raise WorkbookError(f"{path}: {error}")
        if notice:
            tell(printable(notice))
        places += [path, str(target)]
    os.environ[CONVERTED] = "\n".join(places)


def _workbook_in(path: str, may_read_input: bool) -> bytes:
    """Return a workbook's bytes, up to one past the limit. Of any other file, take none."""
    with contextlib.suppress(OSError, ValueError), contextlib.ExitStack() as opened:
        if path != "-" and os.path.isfile(path):
            file = opened.enter_context(open(path, "rb"))
        elif (
            path == "-"
            and may_read_input
            and sys.stdin
            and isinstance(sys.stdin.buffer, io.BufferedReader)
        ):
            file = sys.stdin.buffer
        else:
            return b""
        head = file.peek()
        has_ending = path.lower().endswith((".xlsx", ".xlsm", ".xlsb", ".ods"))
        if is_workbook(head) or (has_ending and head.startswith(b"PK")):
            return file.read(MAX_PACKED + 1)
    return b""
