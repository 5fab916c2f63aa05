"""What the project's modules import, and the order in which a board should load them."""

import ast
from collections.abc import Iterator
from importlib.util import resolve_name
from pathlib import Path
from typing import Literal

When = Literal["at once", "on first use", "for types"]
_APP, _FEATURES = "pocketapp.app", "pocketapp.features"


def module_name(place: str) -> str:
    """Return the name of the module at this path, such as pocketfit/exact/number.py."""
    return place.rpartition(".")[0].removesuffix("/__init__").replace("/", ".")


def imports(name: str, path: Path) -> Iterator[tuple[str, When]]:
    """Yield the absolute name of each module that the named one imports."""
    package = name if path.stem == "__init__" else name.rpartition(".")[0]

    def walk(node: ast.AST, when: When) -> Iterator[tuple[str, When]]:
        if isinstance(node, ast.Import):
            yield from ((alias.name, when) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            names = [base] if node.module else [f"{base}.{alias.name}" for alias in node.names]
            yield from ((one, when) for one in names)
        elif isinstance(node, ast.If) and ast.unparse(node.test) == "False":
            when = "for types"
        elif isinstance(node, ast.FunctionDef) and when == "at once":
            when = "on first use"
        for child in ast.iter_child_nodes(node):
            yield from walk(child, when)

    tree = ast.parse(path.read_text(encoding="utf-8"))
    yield from walk(tree, "at once")
    if name == _FEATURES:  # it imports by the names in its table
        table = next(node for node in tree.body if isinstance(node, ast.Assign))
        for line in ast.literal_eval(table.value).strip().splitlines():
            yield f"pocketapp.{line.split()[1]}", "on first use"


def import_orders(sources: dict[str, Path]) -> dict[str, list[str]]:
    """For each module that is imported on first use, list it after all that it needs.

    What the app has loaded at its start is left out of the other lists.
    """
    found = {module_name(place): path for place, path in sources.items()}
    needs = {name: list(imports(name, path)) for name, path in found.items()}

    def add(name: str, order: list[str]) -> list[str]:
        if name in found and name not in order:
            for other, when in needs[name]:
                if when == "at once":
                    add(other, order)
            order.append(name)
        return order

    entries = {
        other
        for name in found
        for other, when in needs[name]
        if other in found and when == "on first use" and not name.startswith("pocketcli")
    }
    at_start = add(_APP, [])
    return {name: add(name, at_start[:])[len(at_start) :] for name in entries} | {_APP: at_start}
