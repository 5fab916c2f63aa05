"""Turn a program into a few small scripts, for interpreters with no packages and little RAM.

The program and what it uses of the library are joined, minified by python-minifier, and cut.
"""

import ast
import builtins
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import python_minifier

from tools.bundle.cut import cut
from tools.bundle.join import join
from tools.bundle.scopes import defined_names, global_names, rename_globals
from tools.project import LIB

MICROBIT_SCRIPTS = (1300, 1000, 650, 400, 300)  # bytes


def bundle(
    program: Path,
    name: str,
    sizes: Sequence[int] = MICROBIT_SCRIPTS,
    exports: Sequence[str] = (),
    operators: bool = False,
) -> dict[str, str]:
    """Return the scripts by file name. `name`.py starts the program, and has the `exports`."""
    tree = join(program, [program.parent, LIB], exports, operators)
    _inline_constants(tree)
    _mark_positional(tree)
    # An alias for a literal or a builtin saves bytes, but costs RAM in each script that uses it.
    source = python_minifier.minify(
        ast.unparse(tree),
        rename_globals=True,
        hoist_literals=False,
        preserve_globals=[*dir(builtins), *exports],
    )
    body = ast.parse(source).body
    if exports:
        _hide_all_but(exports, body)
    return cut(body, name, sizes, exports)


def write_scripts(scripts: dict[str, str], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, source in scripts.items():
        (folder / name).write_text(source, encoding="utf-8")


def _hide_all_but(exports: Sequence[str], body: list[ast.stmt]) -> None:
    """`import *` passes over names with an underscore, so the console's own e or x are safe."""
    hidden = {name for node in body for name in defined_names(node)}.difference(exports)
    for node in body:
        rename_globals(node, lambda name: "_" * (name in hidden) + name)


def _inline_constants(tree: ast.Module) -> None:
    """As MicroPython's const() does, which cannot reach from one script into another."""
    uses = list(dict.fromkeys(global_names(tree)))
    stores = Counter(name.id for name in uses if isinstance(name.ctx, ast.Store))
    values = {}
    for node in list(tree.body):
        match node:
            case ast.Assign([ast.Name(name)], ast.Constant(int(value))) if stores[name] == 1:
                values[name] = value
                tree.body.remove(node)
    constants = {name for name in uses if name.id in values}

    class Inliner(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.AST:
            return ast.Constant(values[node.id]) if node in constants else node

    Inliner().visit(tree)


def _mark_positional(tree: ast.Module) -> None:
    """The minifier shortens only those parameters that it knows no call to name."""
    named = {node.arg for node in ast.walk(tree) if isinstance(node, ast.keyword)}
    for node in ast.walk(tree):
        while isinstance(node, ast.arguments) and node.args and node.args[0].arg not in named:
            node.posonlyargs.append(node.args.pop(0))
