"""Make a linked program smaller in ways that a minifier of single modules cannot."""

import ast
import builtins
import io
import itertools
import string
from collections import Counter
from collections.abc import Iterator

from tools.scopes import defined_names, global_names

_BUILT_IN_TYPES = (str, bytes, bytearray, list, dict, set, tuple, int, float, Exception)
_ONLY_ON_CPYTHON = {"title", "numerator", "denominator"}
_FILE_TYPES = (io.BufferedRandom, io.TextIOWrapper)
_FRAMEBUF_AND_POLL = {"fill_rect", "text", "pixel", "blit", "poll", "register"}


def short_names() -> Iterator[str]:
    """The minifier's own names first: MicroPython holds each distinct name once, for good."""
    yield from string.ascii_uppercase + string.ascii_lowercase
    for first, second in itertools.product(string.ascii_uppercase, string.ascii_letters):
        yield first + second


def inline_constants(tree: ast.Module) -> None:
    """Put a named literal where it is used, if that is once or it is very short."""
    counts = Counter(name.id for name in global_names(tree) if isinstance(name.ctx, ast.Load))
    values = {}
    for node in list(tree.body):
        match node:
            case ast.Assign([ast.Name(name)], ast.Constant(value)):
                if counts[name] == 1 or len(repr(value)) <= 3:
                    values[name] = value
                    tree.body.remove(node)
    uses = {id(name) for name in global_names(tree) if name.id in values}

    class Inliner(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.AST:
            return ast.Constant(values[node.id]) if id(node) in uses else node

    Inliner().visit(tree)


def merge_uncaught_errors(tree: ast.Module) -> None:
    """An empty class that is only ever raised can be its base class, which saves its RAM."""
    raised = [node.exc for node in ast.walk(tree) if isinstance(node, ast.Raise)]
    calls = [call.func for call in raised if isinstance(call, ast.Call)]
    for node in list(tree.body):
        match node:
            case ast.ClassDef(name, [ast.Name(base)], body=[ast.Pass()]):
                uses = [use for use in global_names(tree) if use.id == name]
                if all(use in calls for use in uses):
                    tree.body.remove(node)
                    for use in uses:
                        use.id = base


def outside_attributes(tree: ast.Module, *, uses_files: bool) -> set[str]:
    """Attribute names that may belong to the interpreter's own objects, and so must stay."""
    names = {name for kind in _BUILT_IN_TYPES for name in dir(kind)} - _ONLY_ON_CPYTHON
    if uses_files:
        names |= _FRAMEBUF_AND_POLL.union(*map(dir, _FILE_TYPES))
        names |= {node.attr for node in _module_attributes(tree)}
    return names


def shorten_attributes(tree: ast.Module) -> None:
    """Rename the attributes and methods that only the program's own classes have."""
    of_modules = _module_attributes(tree)
    uses = [n for n in ast.walk(tree) if isinstance(n, ast.Attribute) and n not in of_modules]
    members = [m for node in tree.body if isinstance(node, ast.ClassDef) for m in node.body]
    own = {node.attr for node in uses if isinstance(node.ctx, ast.Store)}
    own.update(name for member in members for name in defined_names(member))
    own = {name for name in own - outside_attributes(tree, uses_files=False) if name[:2] != "__"}
    counts = Counter(node.attr for node in uses)
    ranked = sorted(own, key=lambda name: (-counts[name], name))
    short = dict(zip(ranked, short_names(), strict=False))
    for node in uses:
        node.attr = short.get(node.attr, node.attr)
    for member in members:
        if isinstance(member, ast.FunctionDef):
            member.name = short.get(member.name, member.name)
        elif isinstance(member, ast.Assign) and isinstance(target := member.targets[0], ast.Name):
            target.id = short.get(target.id, target.id)


def free_parameter_names(tree: ast.Module, kept: list[ast.FunctionDef]) -> None:
    """Mark parameters positional where no call names them, so the minifier may rename them."""
    calls = [node for node in ast.walk(tree) if isinstance(node, ast.Call)]
    own_calls = [call for call in calls if not hasattr(builtins, getattr(call.func, "id", ""))]
    keywords = {keyword.arg for call in own_calls for keyword in call.keywords}
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.Lambda) and node not in kept:
            while node.args.args and node.args.args[0].arg not in keywords:
                node.args.posonlyargs.append(node.args.args.pop(0))


def _module_attributes(tree: ast.Module) -> set[ast.Attribute]:
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.Import)]
    modules = {name for node in imports for name in defined_names(node)}
    return {
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in modules
    }
