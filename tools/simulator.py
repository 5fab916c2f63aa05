"""Drive the real app under MicroPython, key by key, and read its screen."""

import json
import re
import subprocess
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import mpy_cross
from PIL import Image

from pocketkeys import KEY_NAMES, KEYBOARD_NAMES, key_for
from pocketplot.colours import COUNT, rgb
from tools.menus import PAGE, find_item
from tools.project import ROOT, micropython, source_environment

SMALL, MEDIUM, LARGE = (128, 64), (320, 222), (320, 320)
LOOK = "look"  # in `pressed`: a pause, since the list on screen takes no key that comes at once


def picture(frame: bytes, size: tuple[int, int]) -> Image.Image:
    """A canvas's buffer as an image."""
    width, height = size
    if height > 64:
        image = Image.frombytes("P", size, frame, "raw", "P;4")
        image.putpalette([part for colour in range(COUNT) for part in rgb(colour)])
        return image
    lit = bytes(
        frame[y // 8 * width + x] >> y % 8 & 1 for y in range(height) for x in range(width)
    )
    image = Image.frombytes("P", size, lit)
    image.putpalette([8, 12, 24, 190, 225, 255])
    return image


class Simulator:
    """Every step fails if text is cut off, overlaps other text or is drawn over.

    Among the keys, `[words]` picks the menu item with those words. If no menu is open, it first
    opens the tab's. `pressed` lists the keys that the latest call came to.

    The person looks at the screen before each item and at the start of each run of other keys.
    Within a run the keys follow at once.
    """

    running: bool
    pressed: list[str]
    shown: list[str]  # the header each time that the screen was updated
    menu: tuple[list[str], int, bool] | None  # its labels, which is highlighted, if digits pick

    def __init__(
        self,
        folder: Path,
        size: tuple[int, int] = SMALL,
        *,
        keypad: bool = True,
        storage: bool = True,
        sensor: bool = False,
        heap: str = "2048k",
        build: Path | None = None,
    ) -> None:
        """With a `build`, the app runs from that precompiled folder, as a heap cap needs."""
        self.size = size
        self.data = folder / "data"
        self.restarts = 0
        self._must_be_read = False
        self._has_letters = not keypad
        self._options = {
            "size": size,
            "keypad": keypad,
            "names": KEY_NAMES if keypad else KEYBOARD_NAMES,
            "data": str(self.data) if storage else "",
            "files": str(folder),
            "sensor": sensor,
        }
        replay = ROOT / "tools" / "device" / "replay.py"
        self._command = [micropython(), "-X", f"heapsize={heap}", "-c", "import replay"]
        self._environment = source_environment(replay.parent)
        if build:
            compiled = build.parent / "replay.mpy"
            subprocess.run([mpy_cross.mpy_cross, "-O3", "-o", compiled, replay], check=True)
            self._environment = source_environment(build, compiled.parent)
        self._start("")
        self.presses = 0
        self._press([""])
        self.presses = 0

    def keypad(self, legends: str, during: Sequence[str] = ()) -> str:
        """Press keypad keys; spaces are only for reading. `during` wait for a long job to poll."""
        tokens = re.findall(r"\[.+?\]|\S", legends)
        return self._press([key_for(key) if len(key) == 1 else key for key in tokens], during)

    def keyboard(self, text: str) -> str:
        """Type on a keyboard. A named key is written like <enter>."""
        tokens = re.findall(r"\[.+?\]|<.+?>|.", text, re.DOTALL)
        return self._press([key.strip("<>") if len(key) > 1 else key for key in tokens])

    def press(self, keys: list[str]) -> str:
        """Press keys by their names, as `pressed` lists them, with a look before each."""
        self.pressed, self.shown = [], []
        for key in keys:
            if key != LOOK:
                self._send([key], [])
        return self.text

    def paste(self, text: str) -> str:
        """Paste one line."""
        return self.press(["text " + text])

    def repaint(self) -> None:
        """Draw the whole screen afresh, to compare with one that was drawn piece by piece."""
        self._press(["repaint"])

    def restart(self) -> str:
        """Have the board restart now, as it would if memory ran out."""
        return self._press(["restart"])

    def alter_place(self, place: str) -> str:
        """A test may replace this, to see what a damaged or stale place does."""
        return place

    def image(self) -> Image.Image:
        return picture(self.frame, self.size)

    def kill(self) -> None:
        self._process.kill()
        self._process.communicate()

    def _press(self, keys: list[str], during: Sequence[str] = ()) -> str:
        self.pressed, self.shown = [], []
        for is_item, run in groupby(keys, lambda key: len(key) > 1 and key[0] == "["):
            if is_item:
                for item in run:
                    self._choose(item[1:-1], during)
            else:
                self._send(list(run), during)
        return self.text

    def _choose(self, words: str, during: Sequence[str]) -> None:
        down, enter = ("down", "enter") if self._has_letters else ("soft1", "soft3")
        if not self.menu:
            self._send(["menu" if self._has_letters else enter], [])
        if not self.menu:
            raise LookupError(f"no menu for {words!r} in:\n{self.text}")
        if self.menu[1] < 0:  # a keypad's Data menu waits for a move
            self._send([down], [])
        labels, highlighted, is_numbered = self.menu
        index = find_item(labels, words)
        if not is_numbered:
            keys = [down] * ((index - highlighted) % len(labels)) + [enter]
        elif len(labels) <= PAGE + 1:
            keys = [str((index + 1) % 10)]
        else:
            turns = (index // PAGE - highlighted // PAGE) % -(-len(labels) // PAGE)
            keys = ["0"] * turns + [str(index % PAGE + 1)]
        self._send(keys, during)

    def _start(self, place: str) -> None:
        self._process = subprocess.Popen(
            self._command,
            env=self._environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self._write(self._options)
        self._write(self.alter_place(place) if place else place)

    def _write(self, request: object) -> None:
        if self._process.stdin:
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()

    def _send(self, keys: list[str], during: Sequence[str]) -> None:
        self.presses += len(keys)
        self.pressed += [LOOK, *keys] if self._must_be_read else keys
        for index, key in enumerate(keys):
            self._write([key, list(during), not index])
            self._read_reply()

    def _read_reply(self) -> None:
        while True:
            if not self._process.stdout:
                raise RuntimeError("the app is not running")
            line = self._process.stdout.readline().decode()
            kind, _, rest = line.rstrip("\n").partition(" ")
            if kind == "shown":
                self.shown.append(rest)
            elif kind == "restart":
                self._process.communicate()
                self.restarts += 1
                self._start(rest)
                self._write(["", [], False])
            elif line.startswith("["):
                break
            else:
                raise RuntimeError(
                    f"the app stopped: {line}{self._process.stdout.read().decode()}"
                )
        words, faults, self.running, self.menu, self._must_be_read = json.loads(line)
        width, height = self.size
        self.frame = self._process.stdout.read(width * height // (2 if height > 64 else 8))
        rows: dict[int, list[str]] = {}
        for y, _, text in sorted(words):
            rows.setdefault(y, []).append(text)
        self.lines = [" ".join(" ".join(row).split()) for row in rows.values()]
        self.text = "\n".join(self.lines)
        if faults:
            raise RuntimeError(f"{faults} on the way to:\n{self.text}")
