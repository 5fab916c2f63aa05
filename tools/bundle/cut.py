"""Cut a program into scripts, since compiling one takes several times its size in heap."""

import ast
from collections.abc import Sequence
from copy import copy
from functools import cache

import python_minifier

from tools.bundle.scopes import bound_names, defined_names, global_names

Body = list[ast.stmt]


def cut(program: Body, name: str, sizes: Sequence[int], exports: Sequence[str]) -> dict[str, str]:
    """The parts pf1, pf2, ... have at most `sizes` bytes; the last size holds for all later ones.

    The script `name` imports them, and has the program's actions and the definitions that fit.
    """
    definitions, actions = _separate(program)
    pieces = [piece for node in definitions for piece in _pieces(node, sizes[-1])]
    signatures = [
        n for node in definitions for n in ast.walk(node) if isinstance(n, ast.arguments)
    ]
    defaults = {name.id for signature in signatures for name in global_names(signature)}
    movable = [piece for piece in pieces if _is_movable(piece, defaults)]
    if any(len(_text(piece)) > sizes[-1] for piece in movable):
        # The large ones have to be compiled while the heap is still empty.
        movable.sort(key=lambda piece: -len(_text(piece)))
        pieces = [piece for piece in pieces if piece not in movable] + movable
    homes: dict[str, str] = {}  # the part that defines each global
    parts: dict[str, Body] = {}
    scripts: dict[str, str] = {}

    def script(body: Body, also: Sequence[str] = ()) -> str:
        imports: dict[str, list[str]] = {}
        for needed in sorted(_needs(body).union(also) & set(homes)):
            imports.setdefault(homes[needed], []).append(needed)
        lines = [f"from {part} import {','.join(imports[part])}\n" for part in sorted(imports)]
        return "".join(lines) + _text(body)

    while True:
        limit = sizes[min(len(parts), len(sizes) - 1)]
        rest = [node for piece in pieces for node in piece]
        if not pieces or len(script(rest + actions)) <= limit:
            break
        part = f"pf{len(parts) + 1}"
        body = parts[part] = pieces.pop(0)
        postponed: set[str] = set()
        for piece in list(pieces):
            is_ready = postponed.isdisjoint(_needs_to_load(piece) | _defined(piece) - {"_"})
            if is_ready and len(script(body + piece)) <= limit:
                body += piece
                pieces.remove(piece)
            else:
                postponed |= _defined(piece)
        scripts[f"{part}.py"] = script(body)
        homes |= dict.fromkeys(_defined(body), part)
    # A function may use what a later script defines. That is handed over once all are there.
    for place, (part, body) in enumerate(parts.items()):
        for late in sorted(_needs(body) & (set(homes) | _defined(rest))):
            if homes.get(late) not in list(parts)[:place]:
                source = f"{homes[late]}.{late}" if late in homes else late
                rest += ast.parse(f"{part}.{late}={source}").body
    imports = f"import {','.join(parts)}\n" if parts else ""
    return {**scripts, f"{name}.py": imports + script(rest + actions, exports)}


def _separate(program: Body) -> tuple[Body, Body]:
    """Definitions that can go to a part; and the actions, with all that uses their variables."""
    callables = _defined([n for n in program if isinstance(n, ast.FunctionDef | ast.ClassDef)])
    is_action = [
        not defined_names(node)
        or bool(isinstance(node, ast.Assign) and _needs([node]) & callables)
        for node in program
    ]
    first = [*is_action, True].index(True)
    everything = [inner for node in program for inner in ast.walk(node)]
    variables = {
        name for node in everything if isinstance(node, ast.Global) for name in node.names
    }
    variables |= {name for node in program[first:] for name in bound_names(node)}
    variables |= _defined(program[first:])
    staying: Body = []
    while more := [
        node
        for node in program[:first]
        if node not in staying and variables & (_needs([node]) | _defined([node]))
    ]:
        staying += more
        variables |= _defined(more)
    movable = [node for node in program[:first] if node not in staying]
    return movable, [node for node in program if node not in movable]


def _pieces(node: ast.stmt, limit: int) -> list[Body]:
    """A class too large for a script is defined with its special methods, and given the rest."""
    if not isinstance(node, ast.ClassDef) or len(_text([node])) < limit:
        return [[node]]
    methods = [
        member
        for member in node.body
        if isinstance(member, ast.FunctionDef)
        and not member.name.startswith("__")
        and all(name.id != "super" for name in global_names(member))  # it works only in a class
    ]
    shell = copy(node)
    shell.body = [member for member in node.body if member not in methods] or [ast.Pass()]
    pieces: list[Body] = [[shell]]
    for method in methods:
        pieces.append([method, ast.parse(f"{node.name}.{method.name}=_").body[0]])
        method.name = "_"
    return pieces


def _is_movable(piece: Body, defaults: set[str]) -> bool:
    """Only a function that loading does not call for can change its place."""
    node = piece[0]
    if not isinstance(node, ast.FunctionDef) or node.decorator_list:
        return False
    return node.name not in defaults and not any(global_names(node.args))


def _needs_to_load(body: Sequence[ast.AST]) -> set[str]:
    """Return the names that are read as a script is imported, before any function is called."""
    names: set[str] = set()
    for node in body:
        if isinstance(node, ast.FunctionDef):
            names |= _needs_to_load([node.args, *node.decorator_list])
        elif isinstance(node, ast.ClassDef):
            names |= _needs_to_load([*node.bases, *node.body])
        else:
            names |= {name.id for name in global_names(node)}
    return names - {"_"}


def _needs(body: Body) -> set[str]:
    return {name for node in body for name in _uses(node)} - _defined(body)


@cache
def _uses(node: ast.stmt) -> frozenset[str]:
    return frozenset(name.id for name in global_names(node))


def _defined(body: Body) -> set[str]:
    return {name for node in body for name in defined_names(node)}


def _text(body: Body) -> str:
    return "".join(map(_line, body))


@cache
def _line(node: ast.stmt) -> str:
    return python_minifier.unparse(ast.parse(ast.unparse(node))) + "\n"
