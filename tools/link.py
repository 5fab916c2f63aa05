"""Join a program and the modules it imports into one namespace, and drop what it never uses."""

import ast
from collections.abc import Iterator
from pathlib import Path

from tools.scopes import defined_names, global_names
from tools.strip import stripped


def link(entry: Path, roots: list[Path], flags: dict[str, bool]) -> ast.Module:
    linker = _Linker(roots, flags)
    linker.load("__main__", entry)
    return ast.Module(_pruned(linker.statements()), [])


class _Linker:
    def __init__(self, roots: list[Path], flags: dict[str, bool]) -> None:
        self._roots = roots
        self._flags = flags
        self._imports: dict[str, dict[str, tuple[str, str]]] = {}
        self._bodies: dict[str, list[ast.stmt]] = {}  # in an order that can be run
        self._outside: dict[str, ast.stmt] = {}  # imports of the interpreter's own modules
        self._lazy: list[tuple[str, Path]] = []  # imported inside functions

    def load(self, module: str, path: Path) -> None:
        if module in self._imports:
            return
        self._imports[module] = {}
        tree = stripped(path, self._flags)
        package = module if path.stem == "__init__" else module.rpartition(".")[0]
        for node in tree.body:
            if isinstance(node, ast.ImportFrom) and (found := self._find(package, node)):
                self.load(*found)
            elif isinstance(node, ast.Import | ast.ImportFrom):
                self._outside.setdefault(ast.unparse(node), node)
        for parent in ast.walk(tree):
            for block in (getattr(parent, "body", None), getattr(parent, "orelse", None)):
                if isinstance(block, list) and block:
                    block[:] = [n for n in block if not self._absorb(module, package, n)] or [
                        ast.Pass()
                    ]
        unwanted = ast.Import | ast.ImportFrom | ast.Pass
        self._bodies[module] = [node for node in tree.body if not isinstance(node, unwanted)]

    def _absorb(self, module: str, package: str, node: ast.stmt) -> bool:
        """Record an import of one of the project's modules, and say whether it was one."""
        if not (isinstance(node, ast.ImportFrom) and (found := self._find(package, node))):
            return False
        self._lazy.append(found)
        for alias in node.names:
            self._imports[module][alias.asname or alias.name] = (found[0], alias.name)
        return True

    def statements(self) -> list[ast.stmt]:
        entry = next(iter(self._imports))
        for module, path in self._lazy:  # it grows as modules are loaded
            self.load(module, path)
        self._bodies[entry] = self._bodies.pop(entry)
        own = {m: {n for s in body for n in defined_names(s)} for m, body in self._bodies.items()}

        def qualified(module: str, name: str) -> str:
            while name in self._imports[module]:
                module, name = self._imports[module][name]
                if name not in own[module] and name not in self._imports[module]:
                    raise SystemExit(f"{module} does not define {name}; import it from its module")
            prefix = module.strip("_").replace(".", "_")
            return f"{prefix}_{name}" if name in own[module] else name

        for module, body in self._bodies.items():
            for statement in body:
                for name in list({id(name): name for name in global_names(statement)}.values()):
                    name.id = qualified(module, name.id)
                if isinstance(statement, ast.FunctionDef | ast.ClassDef):
                    statement.name = qualified(module, statement.name)
        return [*self._outside.values(), *(s for body in self._bodies.values() for s in body)]

    def _find(self, package: str, node: ast.ImportFrom) -> tuple[str, Path] | None:
        """The name and file of an imported module, if it is one of the project's."""
        module = ".".join(filter(None, [package if node.level else "", node.module]))
        stem = module.replace(".", "/")
        for root in self._roots:
            for path in (root / f"{stem}.py", root / stem / "__init__.py"):
                if path.exists():
                    return module, path
        return None


def _members(statement: ast.stmt) -> Iterator[ast.stmt]:
    return iter(statement.body if isinstance(statement, ast.ClassDef) else [])


def _pruned(statements: list[ast.stmt]) -> list[ast.stmt]:
    """Keep what the program's actions reach. A method counts as reached if its name is used."""
    names: set[str] = set()
    attributes: set[str] = set()
    kept: set[ast.AST] = set()

    def keep(node: ast.AST, parts: list[ast.AST]) -> None:
        kept.add(node)
        for part in parts:
            names.update(name.id for name in global_names(part))
            attributes.update(n.attr for n in ast.walk(part) if isinstance(n, ast.Attribute))

    def is_used(name: str) -> bool:
        return name in attributes or name.startswith("__")

    count = -1
    while count != len(kept):
        count = len(kept)
        for statement in statements:
            defined = defined_names(statement)
            if defined and names.isdisjoint(defined):
                continue
            if statement not in kept:
                keep(
                    statement,
                    [*statement.bases] if isinstance(statement, ast.ClassDef) else [statement],
                )
            for member in _members(statement):
                if member not in kept and any(map(is_used, defined_names(member))):
                    keep(member, [member])
    for statement in statements:
        if isinstance(statement, ast.ClassDef):
            statement.body = [member for member in statement.body if member in kept] or [
                ast.Pass()
            ]
    return [statement for statement in statements if statement in kept]
