"""Drive the real app under MicroPython, key by key, and read its screen."""

import base64
import json
import subprocess
from collections.abc import Sequence
from pathlib import Path

from PIL import Image

from pocketkeys import key_for
from pocketplot.colours import COUNT, rgb
from tools.project import BOARDS, ROOT, micropython, source_environment

SMALL, MEDIUM, LARGE = (128, 64), (320, 222), (320, 320)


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
    """Every step fails if text is cut off, overlaps other text or is drawn over."""

    def __init__(
        self,
        folder: Path,
        size: tuple[int, int] = SMALL,
        *,
        keypad: bool = True,
        storage: bool = True,
        sensor: bool = False,
    ) -> None:
        self.size = size
        self.data = folder / "data"
        self.presses = 0
        data = str(self.data) if storage else ""
        options = {"size": size, "keypad": keypad, "data": data, "files": str(folder)}
        options["sensor"] = sensor
        self._process = subprocess.Popen(
            [micropython(), str(ROOT / "tools" / "device" / "replay.py"), json.dumps(options)],
            env=source_environment(BOARDS / "unix"),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self._send([""], [])
        self.presses = 0

    def keypad(self, legends: str, during: Sequence[str] = ()) -> str:
        """Press keypad keys; spaces are only for reading. `during` wait for a long job to poll."""
        return self._send([key_for(legend) for legend in legends.replace(" ", "")], during)

    def keyboard(self, text: str) -> str:
        """Type on a keyboard. A named key is written like <enter>."""
        keys: list[str] = []
        for index, part in enumerate(text.replace(">", "<").split("<")):
            keys += [part] if index % 2 else part
        return self._send(keys, [])

    def repaint(self) -> None:
        """Draw the whole screen afresh, to compare with one that was drawn piece by piece."""
        self._send(["repaint"], [])

    def image(self) -> Image.Image:
        return picture(self.frame, self.size)

    def kill(self) -> None:
        self._process.kill()
        self._process.communicate()

    def _send(self, keys: list[str], during: Sequence[str]) -> str:
        if not (self._process.stdin and self._process.stdout):
            raise RuntimeError("the app is not running")
        self.presses += len(keys)
        print(
            json.dumps({"keys": keys, "during": list(during)}),
            file=self._process.stdin,
            flush=True,
        )
        line = self._process.stdout.readline()
        if not line.startswith("{"):
            raise RuntimeError(f"the app stopped: {line}")
        reply = json.loads(line)
        self.frame = base64.b64decode(reply["frame"])
        self.shown: list[str] = reply["shown"]
        self.running: bool = reply["running"]
        rows: dict[int, list[str]] = {}
        for y, _, text in reply["words"]:
            rows.setdefault(y, []).append(text)
        self.lines = [" ".join(" ".join(row).split()) for row in rows.values()]
        self.text = "\n".join(self.lines)
        if reply["faults"]:
            raise RuntimeError(f"{reply['faults']} on the way to:\n{self.text}")
        return self.text
