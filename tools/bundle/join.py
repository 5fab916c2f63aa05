"""Join a program and the modules it imports into one, without what it never uses."""

import ast
from collections.abc import Sequence
from functools import partial
from importlib.util import resolve_name
from pathlib import Path

import python_minifier

from tools.bundle.scopes import defined_names, global_names, rename_globals

_MAIN = "__main__"
_ENDINGS = (".py", "/__init__.pyi", "/__init__.py")  # a stub has the names that load late
# No name shows whether these are used, and a micro:bit has no room for them on speculation.
_OPERATORS = {
    f"__{name}__"
    for name in (
        *("eq", "lt", "le", "gt", "ge", "hash", "float", "bool", "int", "round", "format"),
        *("add", "radd", "sub", "rsub", "mul", "rmul", "truediv", "rtruediv", "pow", "neg", "abs"),
    )
}


class _Module(ast.NodeTransformer):
    """A module's statements, and apart from them what it imports of the project."""

    def __init__(self, name: str, path: Path, roots: list[Path]) -> None:
        self._package = name if path.stem == "__init__" else name.rpartition(".")[0]
        self._roots = roots
        self.imports: dict[str, tuple[str, str]] = {}  # its name here: module, name there
        self.files: dict[str, Path] = {}  # of the imported modules
        self.late_files: dict[str, Path] = {}  # of those that only its functions import
        source = python_minifier.minify(
            path.read_text(encoding="utf-8"),
            remove_annotations=python_minifier.RemoveAnnotationsOptions(
                remove_class_attribute_annotations=True
            ),
            remove_literal_statements=True,
            hoist_literals=False,
            rename_locals=False,
        )
        tree = ast.parse(source)
        self._top_level = set(tree.body)
        tree = self.visit(tree)
        self.body = [node for node in tree.body if not isinstance(node, ast.Pass)]
        self.own = {name for node in self.body for name in defined_names(node)}

    def visit_If(self, node: ast.If) -> ast.AST:
        self.generic_visit(node)
        return ast.Pass() if ast.unparse(node.test) == "False" else node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST:
        module = resolve_name("." * node.level + (node.module or ""), self._package)
        stem = module.replace(".", "/")
        for path in (root / f"{stem}{end}" for root in self._roots for end in _ENDINGS):
            if path.exists():
                (self.files if node in self._top_level else self.late_files)[module] = path
                self.imports |= {a.asname or a.name: (module, a.name) for a in node.names}
                return ast.Pass()
        return node


def join(program: Path, roots: list[Path], exports: Sequence[str], operators: bool) -> ast.Module:
    modules: dict[str, _Module] = {}
    statements: list[ast.stmt] = []

    def joined_name(module: str, name: str) -> str:
        """Two modules may each have a name, so the library's get their module's before them."""
        while name in modules[module].imports:
            module, name = modules[module].imports[name]
        is_plain = module == _MAIN or name in exports or name not in modules[module].own
        return name if is_plain else f"{module.replace('.', '_')}_{name}"

    def load(name: str, path: Path) -> None:
        if name not in modules:
            modules[name] = _Module(name, path, roots)
            for imported in modules[name].files.items():
                load(*imported)
            modules[name] = modules.pop(name)  # so that it comes after what it imports

    load(_MAIN, program)
    # A late import may lead back to the module that makes it, so it waits until that is placed.
    while late := [
        entry
        for module in modules.values()
        for entry in module.late_files.items()
        if entry[0] not in modules
    ]:
        load(*late[0])
    modules[_MAIN] = modules.pop(_MAIN)
    for name, module in modules.items():
        for node in module.body:
            rename_globals(node, partial(joined_name, name))
            statements.append(node)
    # The program's own assignments stay even if nothing reads them: they may ask for input.
    assigned = [node for node in modules[_MAIN].body if isinstance(node, ast.Assign)]
    wanted = {name for node in assigned for name in defined_names(node)}.union(exports)
    library = [
        node for name in modules if name.startswith("pocket") for node in modules[name].body
    ]
    unwanted = {
        member
        for node in library
        if isinstance(node, ast.ClassDef) and not operators
        for member in node.body
        if _OPERATORS.intersection(defined_names(member))
        or (defined_names(member) == ["__repr__"] and not node.name.endswith("Number"))
    }
    joined = ast.Module(_used(statements, wanted, unwanted), [])
    _drop_unread_attributes(joined, library)
    return ast.fix_missing_locations(joined)


def _used(statements: list[ast.stmt], names: set[str], unwanted: set[ast.stmt]) -> list[ast.stmt]:
    """What the program's actions reach. A method counts as reached if its name is used."""
    attributes: set[str] = set()
    kept: set[ast.stmt] = set()

    def keep(node: ast.stmt) -> None:
        kept.add(node)
        for part in node.bases if isinstance(node, ast.ClassDef) else [node]:
            names.update(name.id for name in global_names(part))
            attributes.update(n.attr for n in ast.walk(part) if isinstance(n, ast.Attribute))

    count = -1
    while count != len(kept):
        count = len(kept)
        for node in statements:
            if defined_names(node) and names.isdisjoint(defined_names(node)):
                continue
            keep(node)
            for member in node.body if isinstance(node, ast.ClassDef) else []:
                is_implied = member not in unwanted
                if any(
                    n in attributes or (is_implied and n.startswith("__"))
                    for n in defined_names(member)
                ):
                    keep(member)
                    if isinstance(member, ast.Assign) and isinstance(member.value, ast.Name):
                        attributes.add(member.value.id)  # another name for a method
    for node in statements:
        if isinstance(node, ast.ClassDef):
            node.body = [member for member in node.body if member in kept] or [ast.Pass()]
    return [node for node in statements if node in kept]


def _drop_unread_attributes(program: ast.Module, library: list[ast.stmt]) -> None:
    """Remove the library's assignments to attributes that nothing in the program reads."""
    assignments = [node for node in ast.walk(program) if isinstance(node, ast.Assign)]
    targets = {node.targets[0] for node in assignments if len(node.targets) == 1}
    attributes = [node for node in ast.walk(program) if isinstance(node, ast.Attribute)]
    read = {node.attr for node in attributes if node not in targets}
    # These can read a public attribute whose name the source does not show.
    reads_by_name = "__dict__" in read or any(
        name.id in ("getattr", "hasattr", "dir") for name in global_names(program)
    )

    def is_unread(node: ast.stmt) -> bool:
        if not isinstance(node, ast.Assign) or not isinstance(node.targets[0], ast.Attribute):
            return False
        has_call = any(isinstance(inner, ast.Call) for inner in ast.walk(node.value))
        owner, name = ast.unparse(node.targets[0].value), node.targets[0].attr
        may_be_read = name in read or (reads_by_name and not name.startswith("_"))
        return owner == "self" and not may_be_read and not has_call

    for function in (inner for node in library for inner in ast.walk(node)):
        if isinstance(function, ast.FunctionDef):
            function.body = [node for node in function.body if not is_unread(node)] or [ast.Pass()]
