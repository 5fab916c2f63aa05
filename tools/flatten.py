"""Give a program's modules flat names from the interpreter's ROM.

A module in a package costs three names that are never freed: its own, its dotted one and its
file's. A flat one with a ROM name costs only its file's. Modules that are always loaded together
can also be merged, at some 350 bytes each.
"""

import ast
from pathlib import Path

from tools.scopes import defined_names

PROGRAM = "program"
# Modules that are loaded and unloaded together, each after those it imports.
_GROUPS = [
    ["pocketfit.errors", "pocketfit.number", "pocketfit.parsing"],
    ["pocketplot.font", "pocketplot.framecanvas"],
    [
        "pocketapp.display",
        "pocketapp.session",
        "pocketapp.records",
        "pocketapp.journal",
        "pocketapp.screen",
        "pocketapp.app",
    ],
    ["pocketapp.indexing", "pocketapp.appending"],
    ["pocketplot.axis", "pocketplot.plot"],
    ["pockettable.errors", "pockettable.decoding", "pockettable.cells", "pockettable.table"],
    ["pockettable.heading", "pockettable.layout"],
    ["pocketfit.variable", "pocketfit.powersums"],
    ["pocketfit.screening", "pocketfit.ranking", "pocketfit.powers"],
    ["pocketfit.sums", "pocketfit.solver", "pocketfit.leastsquares"],
]
LAUNCHER = f"""\
import sys
sys.path.insert(0, (sys.path[0] or ".") + "/{PROGRAM}")
import main
"""
# On a desktop the folder is mounted under a short name, or RAM would depend on where it is.
DESKTOP_LAUNCHER = f"""\
import sys, vfs
vfs.mount(vfs.VfsPosix(sys.path[0] + "/{PROGRAM}"), "/.p")
sys.path[0] = "/.p"
import main
"""


def flatten(trees: dict[Path, ast.Module], rom_names: list[str]) -> dict[Path, ast.Module]:
    """Each group becomes one module. Packages' __init__ are left out."""
    modules = {".".join(place.with_suffix("").parts): tree for place, tree in trees.items()}
    grouped = {module for group in _GROUPS for module in group}
    alone = [[module] for module in modules if module not in grouped and "__init__" not in module]
    # No built-in module has a name of these shapes.
    spare = [name for name in rom_names if name.isupper() or ("_" in name and name.islower())]
    spare += [f"m{number}" for number in range(len(modules))]
    flat = {module: name for group, name in zip(_GROUPS + alone, spare) for module in group}
    flat["main"] = "main"
    bodies: dict[str, list[ast.stmt]] = {}
    for module, name in flat.items():
        _rewrite(modules[module], module.partition(".")[0], flat)
        body = [node for node in modules[module].body if getattr(node, "module", "") != name]
        earlier = bodies.setdefault(name, [])
        if clashes := _definitions(earlier) & _definitions(body):
            raise SystemExit(f"{module} cannot be merged: it also defines {', '.join(clashes)}")
        earlier += body
    _drop_unused_methods([node for body in bodies.values() for node in body])
    return {Path(PROGRAM, name + ".py"): ast.Module(body, []) for name, body in bodies.items()}


def _rewrite(tree: ast.Module, package: str, flat: dict[str, str]) -> None:
    for node in ast.walk(tree):
        match node:
            case ast.ImportFrom(str(source), _, level):
                source = f"{package}.{source}" if level else source
                node.module, node.level = flat.get(source, source), 0
            case ast.Call(ast.Name("unload"), [ast.Constant(str(text)), *_]):
                stems = {module: module.rpartition(".")[2] for module in flat}
                if unknown := set(text.split()) - set(stems.values()):
                    raise SystemExit(f"unload() names no such module: {', '.join(unknown)}")
                names = {flat[module] for module, stem in stems.items() if stem in text.split()}
                node.args[0] = ast.Constant(" ".join(sorted(names)))


def _definitions(body: list[ast.stmt]) -> set[str]:
    own = [node for node in body if not isinstance(node, ast.Import | ast.ImportFrom)]
    return {name for node in own for name in defined_names(node)}


def _drop_unused_methods(statements: list[ast.stmt]) -> None:
    nodes = [node for statement in statements for node in ast.walk(statement)]
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    for node in nodes:
        if isinstance(node, ast.ClassDef):
            names = [getattr(member, "name", "__") for member in node.body]
            node.body = [m for m, n in zip(node.body, names) if n in used or n.startswith("__")]
