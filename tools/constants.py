"""Wrap a module's private constants in const(), for MicroPython's compiler.

The compiler then puts each value where it is used, and the name takes no heap. The source cannot
say const() itself, since CPython runs it too.
"""

import ast
import re

_PRIVATE = re.compile(r"_[A-Z][A-Z_0-9]*")


def with_const(source: str) -> str:
    """Return the source with const() around private integers and strings, on the same lines."""
    module, lines = ast.parse(source), source.split("\n")
    names = [node for node in ast.walk(module) if isinstance(node, ast.Name)]
    for statement in module.body:
        values = _constants_of(statement)
        # The compiler replaces only those uses that come after the definition.
        is_only_read_later = all(
            name.lineno == statement.lineno
            or (name.lineno > statement.lineno and isinstance(name.ctx, ast.Load))
            for name in names
            if name.id in values
        )
        if values and is_only_read_later:
            definitions = [f"{name} = const({value!r})" for name, value in values.items()]
            lines[statement.lineno - 1] = "; ".join(definitions)
    return "\n".join(lines)


def _constants_of(statement: ast.stmt) -> dict[str, int | str]:
    """Return what a line such as `_A, _B = 1, "b"` defines, or nothing for any other line."""
    if not isinstance(statement, ast.Assign) or statement.end_lineno != statement.lineno:
        return {}
    target, value = statement.targets[0], statement.value
    pairs = [(target, value)]
    if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
        pairs = list(zip(target.elts, value.elts))
    found = {
        name.id: literal.value
        for name, literal in pairs
        if isinstance(name, ast.Name) and _PRIVATE.fullmatch(name.id)
        if isinstance(literal, ast.Constant) and isinstance(literal.value, int | str)
    }
    return found if len(found) == len(pairs) and len(statement.targets) == 1 else {}
