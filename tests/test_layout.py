"""The source's shape: small folders, imports that point one way, and no tricks with the heap."""

import ast
from collections import Counter
from graphlib import TopologicalSorter

from tools.imports import imports, module_name
from tools.project import BOARDS, FIRMWARE, LIB

SOURCES = {
    path: module_name(path.relative_to(root).as_posix())
    for root in (LIB, FIRMWARE)
    for pattern in ("*/**/*.py", "*/**/*.pyi")
    for path in root.glob(pattern)
}
FOLDER_OF = {
    name: name if path.stem == "__init__" else name.rpartition(".")[0]
    for path, name in SOURCES.items()
}
# What each module imports: at once, on first use, or for its types alone.
NEEDS = {name: set() for name in SOURCES.values()}
for path, name in SOURCES.items():
    NEEDS[name] |= {other for other, _ in imports(name, path)}
DEVICE_SOURCES = [*SOURCES, *FIRMWARE.glob("*.py"), *BOARDS.glob("*.py"), *BOARDS.glob("*/*.py")]

MAY_IMPORT = {
    "pocketfit": "array builtins gc math",
    "pocketplot": "pocketfit framebuf",
    "pockettable": "pocketfit",
    "pocketstore": "pocketfit array binascii os",
    "pocketreport": "pocketfit pocketplot",
    "pocketapp": "pocketfit pocketplot pockettable pocketstore pocketreport importorder array"
    " binascii gc io json os sys time",
    "pockettouch": "pocketapp pocketfit pocketplot pocketreport",
    "pocketcli": "pocketfit pocketplot pockettable pocketreport binascii os socket struct sys"
    " tempfile termios time",
}
# The modules that run a fit or a search. The others of pocketfit describe one, or hold its result.
SOLVERS = {
    "pocketfit.calls",
    "pocketfit.modelfit",
    *(f"pocketfit.solver.{name}" for name in ("minimise", "multistart")),
    *(f"pocketfit.starting.{name}" for name in ("guesses", "shapes", "scan", "starts")),
    *(f"pocketfit.lines.{name}" for name in ("linefit", "median", "plane", "threelines", "york")),
    *(f"pocketfit.regression.{name}" for name in ("leastsquares", "refinement", "modelsums")),
    *(f"pocketfit.searches.{name}" for name in ("compare", "degrees", "powers", "screening")),
}


def test_a_package_imports_only_what_is_below_it():
    found = {package: set() for package in MAY_IMPORT}
    for name, others in NEEDS.items():
        package = name.partition(".")[0]
        found[package] |= {other.partition(".")[0] for other in others}
        found[package] -= {package, "typing", "collections"}
    assert found == {package: set(names.split()) for package, names in MAY_IMPORT.items()}


def test_there_is_no_circle_between_files():
    order = list(TopologicalSorter(NEEDS).static_order())  # it raises CycleError
    assert order.index("pocketfit.engine.solve") < order.index("pocketapp.app")


def test_there_is_no_circle_between_folders():
    needs = {folder: set() for folder in FOLDER_OF.values()}
    for name, folder in FOLDER_OF.items():
        needs[folder] |= {FOLDER_OF[other] for other in NEEDS[name] & set(NEEDS)} - {folder}
    order = list(TopologicalSorter(needs).static_order())  # it raises CycleError
    assert (
        order.index("pocketapp.widgets") < order.index("pocketapp.fit") < order.index("pocketapp")
    )


def test_the_firmware_reaches_a_solver_only_through_the_engine():
    assert set(NEEDS) > SOLVERS
    found = [
        (name, other)
        for path, name in SOURCES.items()
        for other, when in imports(name, path)
        if path.is_relative_to(FIRMWARE) and other in SOLVERS and when != "for types"
    ]
    assert found == []


def test_an_import_inside_a_function_gives_the_absolute_name():
    """firmware/importorder.py is not told who is importing."""
    relative = [
        (name, node.lineno)
        for path, name in SOURCES.items()
        for function in ast.walk(ast.parse(path.read_text()))
        if isinstance(function, ast.FunctionDef)
        for node in ast.walk(function)
        if isinstance(node, ast.ImportFrom) and node.level
    ]
    assert relative == []


def test_only_a_boards_main_knows_the_firmware():
    firmware = {path.stem for path in FIRMWARE.iterdir()}
    for path in BOARDS.glob("*/*.py"):
        packages = {name.partition(".")[0] for name, _ in imports(f"board.{path.stem}", path)}
        assert not packages & {"tools", *(firmware if path.stem != "main" else ())}, path


def test_folders_are_small():
    assert max(Counter(FOLDER_OF.values()).values()) <= 15


def test_nothing_unloads_code_or_tunes_the_collector():
    for words in ("sys.modules", "gc.threshold"):
        assert [path for path in DEVICE_SOURCES if words in path.read_text()] == []


def test_every_feature_of_the_app_is_in_its_table_and_exists():
    def assigned(path, name):
        nodes = ast.walk(ast.parse((FIRMWARE / "pocketapp" / path).read_text()))
        return next(
            n.value for n in nodes if isinstance(n, ast.Assign) and n.targets[0].id == name
        )

    rows = [line.split() for line in assigned("features.py", "FEATURES").value.strip().split("\n")]
    typed = ast.literal_eval(assigned("widgets/screen.py", "Feature").slice)
    assert {row[0] for row in rows} == {"Data", "Fit", "Graph", *typed}
    for _, module, function, *_ in rows:
        source = (FIRMWARE / "pocketapp" / (module.replace(".", "/") + ".py")).read_text()
        assert function in {getattr(node, "name", "") for node in ast.parse(source).body}
