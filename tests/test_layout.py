"""The source's shape: small folders, imports that point one way, and one place that unloads."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from importlib.util import resolve_name

from tools.project import BOARDS, FIRMWARE, LIB

SOURCES = {
    path: ".".join(path.relative_to(root).parts[:-1])
    for root in (LIB, FIRMWARE)
    for pattern in ("*/**/*.py", "*/**/*.pyi")
    for path in root.glob(pattern)
}
FOLDERS = set(SOURCES.values())
MAY_IMPORT = {
    "pocketfit": "array gc math",
    "pocketplot": "pocketfit framebuf",
    "pockettable": "pocketfit",
    "pocketstore": "pocketfit array binascii os",
    "pocketreport": "pocketfit pocketplot gc",
    "pocketapp": "pocketfit pocketplot pockettable pocketstore pocketreport pocketheap"
    " pocketsurvey array gc os sys time",
    "pocketcli": "pocketfit pocketplot pockettable pocketreport pocketheap pocketsurvey binascii"
    " gc os socket struct sys tempfile termios time",
}


def imports(path, package=""):
    """Every module that a file imports, also late or for its types alone."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield resolve_name("." * node.level + (node.module or ""), package)


def test_a_package_imports_only_what_is_below_it():
    found = {package: set() for package in MAY_IMPORT}
    for path, folder in SOURCES.items():
        if path.name != "host.py":  # which CPython runs
            package = folder.partition(".")[0]
            found[package] |= {name.partition(".")[0] for name in imports(path, folder)}
            found[package] -= {package, "typing", "collections"}
    assert found == {package: set(names.split()) for package, names in MAY_IMPORT.items()}


def test_there_is_no_circle_between_folders():
    needs = {folder: set() for folder in FOLDERS}
    for path, folder in SOURCES.items():
        for name in imports(path, folder):
            needs[folder] |= {name if name in FOLDERS else name.rpartition(".")[0]} - {folder}
    order = list(TopologicalSorter(needs).static_order())  # it raises CycleError
    assert (
        order.index("pocketapp.widgets") < order.index("pocketapp.fit") < order.index("pocketapp")
    )


def test_only_a_boards_main_knows_the_firmware():
    for path in BOARDS.glob("*/*.py"):
        packages = {name.partition(".")[0] for name in imports(path)}
        firmware = {folder.name for folder in FIRMWARE.iterdir()} if path.stem != "main" else set()
        assert not packages & {"tools", *firmware}, path


def test_folders_are_small():
    assert max(Counter(SOURCES.values()).values()) <= 15


def test_one_file_unloads_and_none_tunes_the_collector():
    paths = [*SOURCES, *FIRMWARE.glob("*.py"), *BOARDS.glob("*/*.py")]
    assert [path.stem for path in paths if "sys.modules" in path.read_text()] == ["pocketheap"]
    assert not [path for path in paths if "gc.threshold" in path.read_text()]
