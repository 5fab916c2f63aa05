"""Which names a piece of a syntax tree binds, and which it takes from its module."""

import ast
from collections.abc import Callable, Iterator

_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def defined_names(statement: ast.stmt) -> list[str]:
    """The names of a definition; none for a statement that is an action."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    if isinstance(statement, ast.Import | ast.ImportFrom | ast.Assign):
        return list(bound_names(statement))
    return []


def global_names(node: ast.AST, local: frozenset[str] = frozenset()) -> Iterator[ast.Name]:
    """Every Name under the node that belongs to the module's own scope."""
    inner = local
    defaults = None
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        parameters = [arg.arg for arg in ast.walk(node.args) if isinstance(arg, ast.arg)]
        shared = {n for part in ast.walk(node) if isinstance(part, ast.Global) for n in part.names}
        inner, defaults = local.union(parameters, bound_names(node)) - shared, node.args
    elif isinstance(node, _COMPREHENSIONS):
        yield from global_names(node.generators[0].iter, local)
        inner = local.union(*(bound_names(loop.target) for loop in node.generators))
    elif isinstance(node, ast.Name) and node.id not in local:
        yield node
    for child in ast.iter_child_nodes(node):
        yield from global_names(child, local if child is defaults else inner)


def bound_names(node: ast.AST) -> Iterator[str]:
    """The names that a node binds, leaving out inner scopes."""
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        yield node.id
    elif isinstance(node, ast.ExceptHandler) and node.name:
        yield node.name
    elif isinstance(node, ast.alias):
        yield node.asname or node.name
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef):
            yield child.name
        elif not isinstance(child, (ast.Lambda, *_COMPREHENSIONS)):
            yield from bound_names(child)


def rename_globals(statement: ast.stmt, renamed: Callable[[str], str]) -> None:
    for use in set(global_names(statement)):
        use.id = renamed(use.id)
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        statement.name = renamed(statement.name)
    elif isinstance(statement, ast.Import | ast.ImportFrom):
        for alias in statement.names:
            alias.asname = renamed(alias.asname or alias.name)
