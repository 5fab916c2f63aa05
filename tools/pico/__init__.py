"""A board's build on a Pico's own MicroPython firmware, in an emulator. See docs/emulator.md."""

import json
import os
import struct
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import mpy_cross
from littlefs import LittleFS, UserContext
from PIL import Image
from rp2040py.device.bootrom import BOOTROM_B1

from pocketkeys import LEGENDS, key_for
from tools.menus import READING_SECONDS
from tools.simulator import LARGE, LOOK, SMALL, picture

_HERE = Path(__file__).parent
_FLASH, _BLOCK, _BLOCKS = 0x200000, 4096, 352
_UF2_BLOCK = 512
_PATIENCE = 300  # emulated seconds
_PICOCALC_KEYS = dict(
    zip(
        ("enter", "tab", "back", "erase", "delete", "left", "up", "down", "right", "menu"),
        "\n\t\x1b\b\x7f←↑↓→m",
    )
)
_WAITING = """
import machine, ssd1306, time
ssd1306.SSD1306_I2C(128, 64, machine.I2C(0)).show()
while True:
    time.sleep_ms(5)
"""

Files = dict[str, bytes]


def files_of(build: Path) -> Files:
    """A build's files by their place in flash, with the display driver as mip would install it."""
    paths = (path for path in build.rglob("*") if path.is_file())
    files = {path.relative_to(build).as_posix(): path.read_bytes() for path in paths}
    driver = os.environ.get("SSD1306") or _HERE.parent / "device" / "ssd1306.py"
    with tempfile.TemporaryDirectory() as scratch:
        compiled = Path(scratch) / "ssd1306.mpy"
        subprocess.run([mpy_cross.mpy_cross, "-o", compiled, driver], check=True)
        return files | {"lib/ssd1306.mpy": compiled.read_bytes()}


def library_files(package: Path) -> Files:
    """A mip package's files as it installs them, and a main.py that lights the panel and waits."""
    places = json.loads(package.read_text())["urls"]
    files = {f"lib/{place}": (package.parent / url).read_bytes() for place, url in places}
    driver = (_HERE.parent / "device" / "ssd1306.py").read_bytes()
    return files | {"lib/ssd1306.py": driver, "main.py": _WAITING.encode()}


class Pico:
    """`board` is pico_oled or picocalc. The firmware is the file that $UF2 names."""

    def __init__(self, board: str, files: Files) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        self._folder, self._board = Path(self._scratch.name), board
        (self._folder / "rom.bin").write_bytes(struct.pack(f"<{len(BOOTROM_B1)}I", *BOOTROM_B1))
        (self._folder / "flash.bin").write_bytes(_flash(Path(os.environ["UF2"]), files))
        self.stack = 0  # the most bytes of C stack seen, of 8,192
        self.silence = 0.0  # the most seconds seen between a key and its first drawing
        self.restarts: list[float] = []  # for each, the seconds from its key to the next drawing
        self._start()

    def press(self, keys: str, hold: float = 0.045) -> float:
        """Return the seconds from the last key's contact to the last byte drawn."""
        return [self._ask(key=key, hold=hold) for key in keys][-1]["seconds"]

    def press_named(self, keys: list[str], hold: float = 0.045) -> float:
        """As `press`, for keys as a Simulator's `pressed` lists them."""
        legends = {key_for(legend): legend for legend in LEGENDS}
        names = legends if self._board == "pico_oled" else _PICOCALC_KEYS
        seconds = 0.0
        for key in keys:
            if key == LOOK:
                self.wait(READING_SECONDS)
            else:
                seconds = self.press(names.get(key, key), hold)
        return seconds

    def interrupt(self, key: str, after: float, other: str) -> float:
        """Press a key, and another while the first is still being worked on."""
        self.begin(key, after)
        return self.press(other)

    def begin(self, key: str, seconds: float) -> None:
        """Press a key whose job goes on, and run for so long."""
        self._ask(key=key, hold=0.045, wait=seconds)

    def apply(self, volts: float, seconds: float = 0.01) -> None:
        """To the sensor's pin, and run for so long."""
        self._ask(volts=volts, wait=seconds)

    def events(self, events: list[tuple[int, int]]) -> None:
        """Raw (state, code) pairs from the PicoCalc's keyboard."""
        self._ask(events=events)

    def wait(self, seconds: float) -> float:
        """Return the share of the time that the processor was busy."""
        return self._ask(wait=seconds)["busy"]

    def execute(self, code: str) -> str:
        """Stop the app with Ctrl-C, run code in the raw REPL, and return what it prints."""
        self._ask(serial="\r\x02\x03\x03", until=">>> ")
        self._ask(serial="\x01", until=">")
        return self._ask(serial=code + "\x04", until="\x04>")["serial"][2:-2].replace("\x04", "")

    def read(self, name: str) -> bytes | None:
        """A file in flash."""
        disk = _disk((self._folder / "flash.bin").read_bytes()[-_BLOCK * _BLOCKS :])
        try:
            with disk.open(name, "rb") as file:
                return file.read()
        except FileNotFoundError:
            return None

    def frame(self) -> bytes:
        """The panel's memory: pages of bits on pico_oled, RGB on the PicoCalc."""
        return (self._folder / "frame.bin").read_bytes()

    def image(self) -> Image.Image:
        if self._board == "picocalc":
            return Image.frombytes("RGB", LARGE, self.frame())
        return picture(self.frame(), SMALL)

    def power_cycle(self) -> None:
        self.close()
        self._start()

    def close(self) -> None:
        self._node.communicate()

    def _start(self) -> None:
        self._node = subprocess.Popen(
            ["node", _HERE / "machine.mjs", self._folder, self._board],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.boot_seconds: float = self._ask()["seconds"]

    def _ask(self, **request: object) -> dict[str, Any]:
        if not (self._node.stdin and self._node.stdout):
            raise RuntimeError("the emulator is not running")
        print(json.dumps({"limit": _PATIENCE, **request}), file=self._node.stdin, flush=True)
        reply = json.loads(self._node.stdout.readline())
        if not reply["settled"]:
            raise TimeoutError(f"still busy after {_PATIENCE} s; serial: {reply['serial']!r}")
        self.stack = max(self.stack, reply["stack"] or 0)
        self.is_lit: bool = reply["isLit"]
        self.blanks: int = reply["blanks"]  # how often the panel has been switched off or reset
        if "key" in request:
            self.silence = max(self.silence, reply["silence"])
        self.restarts += reply["resumed"]
        return reply


def _disk(image: bytes = b"") -> Any:
    context = UserContext(buffsize=_BLOCK * _BLOCKS)
    context.buffer[: len(image)] = image
    return LittleFS(context, block_size=_BLOCK, block_count=_BLOCKS, prog_size=256)


def _flash(uf2: Path, files: Files) -> bytearray:
    flash, blocks, disk = bytearray(b"\xff" * _FLASH), uf2.read_bytes(), _disk()
    for start in range(0, len(blocks), _UF2_BLOCK):
        address, size = struct.unpack_from("<II", blocks, start + 12)
        offset = address - 0x10000000
        flash[offset : offset + size] = blocks[start + 32 : start + 32 + size]
    for name, content in sorted(files.items()):
        if "/" in name:
            disk.makedirs(name.rpartition("/")[0], exist_ok=True)
        with disk.open(name, "wb") as file:
            file.write(content)
    flash[-_BLOCK * _BLOCKS :] = disk.context.buffer
    return flash
