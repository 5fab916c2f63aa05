"""Rename a whole build so that its names cost no RAM.

MicroPython keeps every distinct name that it has ever loaded, at about thirty bytes each, and
unloading a module does not free them. Names that are in the interpreter's ROM are free. So the
program's own names are exchanged for those, all but the library's public ones.
"""

import ast
import builtins
import functools
import itertools
import keyword
import subprocess
from collections import Counter
from pathlib import Path

import python_minifier

from tools.flatten import flatten
from tools.project import micropython
from tools.public import public_names
from tools.scopes import defined_names, global_names
from tools.shrink import free_parameter_names, outside_attributes, short_names

_LIST_ROM_NAMES = """
modules = "math cmath errno os gc time select struct machine uctypes vfs socket random re termios"
modules += " framebuf micropython hashlib binascii collections io tls heapq builtins sys array"
for name in (modules + " json deflate _thread platform cryptolib argparse asyncio").split():
    try:
        module = __import__(name)
    except ImportError:
        continue
    for member in dir(module):
        print(member, *dir(getattr(module, member)))
"""
# The compiler treats the first ones specially, and every exception has the others.
_SPECIAL_NAMES = {"const", "micropython", "range", "super", "args", "errno", "value"}


def renamed_program(trees: dict[Path, ast.Module]) -> dict[Path, str]:
    """Return the source of each module."""
    _inline_numbers(trees)
    return _renamed(flatten(trees, _rom_names()), set())


def renamed_library(trees: dict[Path, ast.Module]) -> dict[Path, str]:
    """A library keeps its package and its public names."""
    _inline_numbers(trees)
    return _renamed(trees, public_names())


def _renamed(trees: dict[Path, ast.Module], public: set[str]) -> dict[Path, str]:
    whole = ast.Module([node for tree in trees.values() for node in tree.body], [])
    nodes = list(ast.walk(whole))
    imported = {a.name for n in nodes if isinstance(n, ast.ImportFrom) for a in n.names}
    definitions = [
        node for node in whole.body if not isinstance(node, ast.Import | ast.ImportFrom)
    ]
    shared = imported & {name for node in definitions for name in defined_names(node)}
    members = [m for node in nodes if isinstance(node, ast.ClassDef) for m in node.body]
    attributes = {name for member in members for name in defined_names(member)}
    attributes |= {
        n.attr for n in nodes if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Store)
    }
    fixed = public | outside_attributes(whole, uses_files=True) | set(dir(builtins))
    fixed |= {node.arg for node in nodes if isinstance(node, ast.keyword) and node.arg}
    fixed |= {place.stem for place in trees}
    entry_points = _entry_points(trees, public)
    fixed |= {arg.arg for node in entry_points for arg in node.args.args + node.args.kwonlyargs}
    counts = Counter(name for node in nodes for name in _identifiers(node))

    def exchange(own: set[str]) -> dict[str, str]:
        spare = itertools.chain(_rom_names(), (name + "_" for name in short_names()))
        free = (name for name in spare if name not in counts and name not in public)
        ranked = sorted((n for n in own - fixed if n[:2] != "__"), key=lambda n: (-counts[n], n))
        return dict(zip(ranked, free, strict=False))

    # Attributes and the names of modules' members never meet, so both can use every ROM name.
    attribute_names, names = exchange(attributes), exchange(shared)
    of_classes = {*members, *(t for m in members if isinstance(m, ast.Assign) for t in m.targets)}
    for node in nodes:
        is_attribute = isinstance(node, ast.Attribute) or node in of_classes
        _rename(node, attribute_names if is_attribute else names)
    exported = [names.get(name, name) for name in imported | public]
    free_parameter_names(whole, entry_points)
    return {
        place: python_minifier.minify(
            ast.unparse(ast.fix_missing_locations(tree)),
            rename_globals=True,
            hoist_literals=False,
            preserve_globals=[*exported, *dir(builtins)],
        )
        for place, tree in trees.items()
    }


def _entry_points(trees: dict[Path, ast.Module], public: set[str]) -> list[ast.FunctionDef]:
    """The functions that other programs may call, with keywords."""
    found = []
    for node in (node for tree in trees.values() for node in tree.body):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names = public | {"__init__"} if node.name in public else public
            members = node.body if isinstance(node, ast.ClassDef) else [node]
            found += [m for m in members if isinstance(m, ast.FunctionDef) and m.name in names]
    return found


def _inline_numbers(trees: dict[Path, ast.Module]) -> None:
    """Constants become their values, across modules too, and need no entry in any namespace."""
    tables: dict[str, dict[str, object]] = {}
    for place, tree in trees.items():
        table = tables[".".join(place.with_suffix("").parts)] = {}
        for node in list(tree.body):
            match node:
                case ast.Assign([ast.Name(name)], ast.Constant(int() | str() as value)):
                    if name.isupper():
                        table[name] = value
                        tree.body.remove(node)
    for place, tree in trees.items():
        values = dict(tables[".".join(place.with_suffix("").parts)])
        for line in [part for part in ast.walk(tree) if isinstance(part, ast.ImportFrom)]:
            source = f"{place.parts[0]}.{line.module}" if line.level else line.module or ""
            table = tables.get(source, {})
            values.update({a.name: table[a.name] for a in line.names if a.name in table})
            line.names = [alias for alias in line.names if alias.name not in table]
        _Inliner(values, {id(name) for name in global_names(tree)}).visit(tree)


class _Inliner(ast.NodeTransformer):
    def __init__(self, values: dict[str, object], uses: set[int]) -> None:
        self._values = values
        self._uses = uses

    def visit_Name(self, node: ast.Name) -> ast.AST:
        if node.id in self._values and id(node) in self._uses:
            return ast.parse(repr(self._values[node.id]), mode="eval").body
        return node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
        return node if node.names else ast.Pass()


@functools.cache
def _rom_names() -> list[str]:
    listing = subprocess.run(
        [micropython(), "-c", _LIST_ROM_NAMES], check=True, capture_output=True, text=True
    )
    names = set(listing.stdout.split()) - _SPECIAL_NAMES
    return sorted(n for n in names if n[0] != "_" and len(n) > 2 and not keyword.iskeyword(n))


_FIELDS: dict[type, tuple[str, ...]] = {
    ast.Name: ("id",),
    ast.Attribute: ("attr",),
    ast.FunctionDef: ("name",),
    ast.ClassDef: ("name",),
    ast.ExceptHandler: ("name",),
    ast.alias: ("name", "asname"),
    ast.arg: ("arg",),
}


def _identifiers(node: ast.AST) -> list[str]:
    return [name for field in _FIELDS.get(type(node), ()) if (name := getattr(node, field))]


def _rename(node: ast.AST, names: dict[str, str]) -> None:
    for field in _FIELDS.get(type(node), ()):
        setattr(node, field, names.get(getattr(node, field), getattr(node, field)))
    if isinstance(node, ast.Nonlocal):
        node.names = [names.get(name, name) for name in node.names]
