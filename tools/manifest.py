"""Read a board's manifest.py, so that a build holds just what a frozen firmware would."""

import runpy
from pathlib import Path


class Manifest:
    """`modules` maps each place on the device to its source; `drivers` come from mip."""

    def __init__(self, board: Path) -> None:
        self.modules: dict[str, Path] = {}
        self.levels: dict[str, int] = {}  # of optimisation
        self.drivers: list[str] = []
        if (board / "manifest.py").exists():
            self._read(board / "manifest.py")

    def _read(self, manifest: Path) -> None:
        def include(path: str) -> None:
            if not path.startswith("$"):  # the port's own modules are in its firmware already
                self._read(manifest.parent / path)

        def module(name: str, base_path: str = ".", opt: int = 0) -> None:
            self.levels[name] = opt
            self.modules[name] = (manifest.parent / base_path / name).resolve(strict=True)

        def package(name: str, base_path: str = ".", opt: int = 0) -> None:
            base = manifest.parent / base_path
            for path in sorted((base / name).rglob("*.py")):
                module(path.relative_to(base).as_posix(), base_path, opt)

        calls = {"include": include, "module": module, "package": package}
        runpy.run_path(str(manifest), {**calls, "require": self.drivers.append})
