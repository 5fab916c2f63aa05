"""Remove from a module what a device does not need: types, docstrings, features left out."""

import ast
import re
from pathlib import Path

import python_minifier

from tools.project import FIRMWARE, LIB

_FEATURE_FILES = (LIB / "pocketfit" / "features.py", FIRMWARE / "pocketapp" / "features.py")


def feature_flags(without: list[str]) -> dict[str, bool]:
    source = "".join(path.read_text() for path in _FEATURE_FILES)
    names = re.findall(r"^([A-Z_]+) = True", source, re.MULTILINE)
    if unknown := set(without) - set(names):
        raise SystemExit(f"Unknown features: {', '.join(sorted(unknown))}")
    return {name: name not in without for name in names}


def stripped(path: Path, flags: dict[str, bool]) -> ast.Module:
    source = python_minifier.minify(
        path.read_text(encoding="utf-8"),
        str(path),
        remove_annotations=True,
        remove_literal_statements=True,
        combine_imports=False,
        hoist_literals=False,
        rename_locals=False,
        constant_folding=False,
    )
    tree = ast.parse(source)
    _Folder({**flags, "TYPE_CHECKING": False}).visit(tree)
    return ast.fix_missing_locations(tree)


def with_constants(tree: ast.Module) -> ast.Module:
    """Wrap private literals in const(), which the compiler inlines at no cost in RAM."""
    for node in tree.body:
        match node:
            case ast.Assign([ast.Name(name)], ast.Constant(int() | str())):
                if re.fullmatch("_[A-Z_0-9]+", name):
                    node.value = ast.Call(ast.Name("const"), [node.value], [])
    return tree


class _Folder(ast.NodeTransformer):
    """Replace flags by their values, and drop the branches that they rule out."""

    def __init__(self, flags: dict[str, bool]) -> None:
        self._flags = flags

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        body = getattr(node, "body", None)
        if isinstance(body, list):
            ends = [i for i, line in enumerate(body) if isinstance(line, ast.Return | ast.Raise)]
            body[:] = (body[: ends[0] + 1] if ends else body) or [ast.Pass()]
        return node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | None:
        return None if (node.module or "").endswith("features") else node

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        target = node.targets[0]
        if isinstance(target, ast.Name) and target.id in (*self._flags, "__all__"):
            return None
        return self.generic_visit(node)

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return ast.Constant(self._flags[node.id]) if node.id in self._flags else node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.op, ast.Not) and isinstance(node.operand, ast.Constant):
            return ast.Constant(not node.operand.value)
        return node

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.AST:
        self.generic_visit(node)
        first, *rest = node.values
        if not isinstance(first, ast.Constant):
            return node
        if bool(first.value) == isinstance(node.op, ast.Or):
            return first
        return rest[0] if len(rest) == 1 else self.visit_BoolOp(ast.BoolOp(node.op, rest))

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.test, ast.Constant):
            return node.body if node.test.value else node.orelse
        return node

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        if isinstance(node.test, ast.Constant):
            return node.body if node.test.value else node.orelse
        return node
