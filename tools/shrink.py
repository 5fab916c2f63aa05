"""Make a linked program smaller in ways that a minifier of single modules cannot."""

import ast
import builtins
import io
from collections import Counter, defaultdict
from collections.abc import Iterator

from python_minifier.rename.name_generator import name_filter

from tools.scopes import defined_names, global_names

_BUILT_IN_TYPES = (str, bytes, bytearray, list, dict, set, tuple, int, float, Exception)
_ONLY_ON_CPYTHON = {"title", "numerator", "denominator"}
_FILE_TYPES = (io.BufferedRandom, io.TextIOWrapper)
_OF_DEVICE_OBJECTS = {"fill_rect", "text", "pixel", "blit", "poll", "register", "value", "init"}


def short_names() -> Iterator[str]:
    """The minifier's own names: MicroPython holds each distinct name once, for good."""
    return name_filter()  # type: ignore[no-untyped-call]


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


def drop_unread_attributes(tree: ast.Module) -> None:
    """Remove `self.name = value` where nothing reads the name and the value has no effects."""
    nodes = list(ast.walk(tree))
    read = {n.attr for n in nodes if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Load)}

    def is_dead(node: ast.stmt) -> bool:
        match node:
            case ast.Assign([ast.Attribute(attr=name)], value) if name not in read:
                return not any(isinstance(part, ast.Call) for part in ast.walk(value))
        return False

    for function in nodes:
        if isinstance(function, ast.FunctionDef):
            function.body = [node for node in function.body if not is_dead(node)] or [ast.Pass()]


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
        names |= _OF_DEVICE_OBJECTS.union(*map(dir, _FILE_TYPES))
        names |= {node.attr for node in _module_attributes(tree)}
    return names


def shorten_attributes(tree: ast.Module) -> None:
    """Rename the attributes and methods that only the program's own classes have."""
    of_modules = _module_attributes(tree)
    uses = {n for n in ast.walk(tree) if isinstance(n, ast.Attribute) and n not in of_modules}
    members = [m for node in tree.body if isinstance(node, ast.ClassDef) for m in node.body]
    own = {node.attr for node in uses if isinstance(node.ctx, ast.Store)}
    own.update(name for member in members for name in defined_names(member))
    own = {name for name in own - outside_attributes(tree, uses_files=False) if name[:2] != "__"}
    families = _families(tree)
    family_of: dict[ast.AST, str] = {}  # of each member, and each attribute of self
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            inside = uses.intersection(ast.walk(node))
            of_self = [use for use in inside if getattr(use.value, "id", "") == "self"]
            family_of.update(dict.fromkeys([*node.body, *of_self], families[node.name]))
    # Two names can become one if no class, with its relatives, can have them both.
    holders: dict[str, set[str]] = {name: set() for name in own}
    parts: list[ast.Attribute | ast.stmt] = [*uses, *members]
    for part in parts:
        for name in [part.attr] if isinstance(part, ast.Attribute) else defined_names(part):
            is_stored = not isinstance(part, ast.Attribute) or isinstance(part.ctx, ast.Store)
            if name in own and (part in family_of or is_stored):
                holders[name].update([family_of[part]] if part in family_of else families.values())
    counts = Counter(node.attr for node in uses)
    short: dict[str, str] = {}
    taken: dict[str, set[str]] = defaultdict(set)
    for name in sorted(own, key=lambda name: (-counts[name], name)):
        short[name] = next(n for n in short_names() if taken[n].isdisjoint(holders[name]))
        taken[short[name]] |= holders[name]
    for use in uses:
        use.attr = short.get(use.attr, use.attr)
    for member in members:
        if isinstance(member, ast.FunctionDef):
            member.name = short.get(member.name, member.name)
        elif isinstance(member, ast.Assign) and isinstance(target := member.targets[0], ast.Name):
            target.id = short.get(target.id, target.id)


def _families(tree: ast.Module) -> dict[str, str]:
    """For each class, its most distant ancestor in the program."""
    families: dict[str, str] = {}
    for node in tree.body:
        if isinstance(node, ast.ClassDef):
            base = getattr(node.bases[0], "id", "") if node.bases else ""
            families[node.name] = families.get(base, node.name)
    return families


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
