"""The micro:bit's real ARM firmware under QEMU, reached through its serial port."""

import os
import shutil
from pathlib import Path

import pexpect

FIRMWARE = Path(
    os.environ.get("MICROBIT_HEX", "/usr/share/firmware-microbit-micropython/firmware.hex")
)
AVAILABLE = bool(shutil.which("qemu-system-arm")) and FIRMWARE.exists()


class Microbit:
    def __init__(self):
        options = ["-M", "microbit", "-device", f"loader,file={FIRMWARE}", "-display", "none"]
        options += ["-monitor", "none", "-serial", "chardev:port"]
        options += ["-chardev", "stdio,id=port,signal=off"]
        self.port = pexpect.spawn("qemu-system-arm", options, timeout=10, encoding="latin-1")
        self.port.delaybeforesend = None
        self.banner = self.read_until(">>> ")

    def close(self):
        self.port.close(force=True)

    def read_until(self, prompt):
        prompts = prompt if isinstance(prompt, list) else [prompt]
        if self.port.expect([*prompts, "MemoryError"]) == len(prompts):
            raise MemoryError(f"the micro:bit's heap is full:\n{self.port.before}")
        return self.port.before.replace("\r", "")

    def type(self, line, prompt=">>> "):
        """Send a line, and return what is printed between its echo and the next prompt."""
        for start in range(0, len(line), 16):
            # The firmware's input buffer is tiny, so wait for each piece's echo.
            self.port.send(line[start : start + 16])
            self.port.expect_exact(line[start : start + 16])
        self.port.send("\r")
        return self.read_until(prompt).strip("\n")

    def boot(self, scripts, prompt):
        """Store the scripts and restart, which runs main.py with an empty heap."""
        for name, source in scripts.items():
            self.type(f"f=open({name!r},'w')")
            for start in range(0, len(source), 200):
                piece = source[start : start + 200]
                assert self.type(f"f.write({piece!r})") == str(len(piece))
            self.type("f.close()")
        self.port.send("\x04")
        return self.read_until([prompt, ">>> "])
