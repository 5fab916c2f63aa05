"""Cut a linked, minified program into scripts that an interpreter has the RAM to compile."""

import ast
from dataclasses import dataclass

import python_minifier

from tools.scopes import defined_names, global_names

_SMALLEST_SCRIPT = 250
# MicroPython's table of names grows in one piece at about 300. Using the short names up front
# makes that happen while the heap is still in one piece too.
_RESERVE_NAMES = "for _ in range(225):hasattr(int,'ABC'[_%3]+chr(48+_//3))"


@dataclass
class Heap:
    """An interpreter's heap, and what it takes for each byte of minified source."""

    size: float
    kept_per_byte: float
    compiling_per_byte: float


MICROBIT = Heap(9400, 1.75, 6.5)

Unit = list[ast.stmt]  # statements that must share a script


def pack(statements: list[ast.stmt], name: str, script_bytes: int, heap: Heap) -> dict[str, str]:
    """Return scripts by file name. They shrink as the heap fills."""
    first_action = next(i for i, node in enumerate(statements) if not defined_names(node))
    definitions = statements[:first_action]
    units = [unit for node in definitions for unit in _units(node, script_bytes // 4)]
    if heap.size <= MICROBIT.size:
        units = _largest_first(units)  # which scatters what belongs together, at a cost in bytes
    return _Packer(name, script_bytes, heap).scripts(units, statements[first_action:])


def _compact(statements: list[ast.stmt]) -> str:
    return python_minifier.unparse(ast.parse(ast.unparse(ast.Module(statements, [])))) + "\n"


def _units(node: ast.stmt, limit: int) -> list[Unit]:
    """A large class is defined with its special methods alone; the rest are attached singly."""
    if not isinstance(node, ast.ClassDef) or len(_compact([node])) < limit:
        return [[node]]
    methods = [
        member
        for member in node.body
        if isinstance(member, ast.FunctionDef)
        and not member.name.startswith("__")
        and all(name.id != "super" for name in global_names(member))  # it works only in a class
    ]
    node.body = [member for member in node.body if member not in methods] or [ast.Pass()]
    units: list[Unit] = [[node]]
    for method in methods:
        attach = ast.parse(f"{node.name}.{method.name}=_").body[0]
        method.name = "_"
        units.append([method, attach])
    return units


def _largest_first(units: list[Unit]) -> list[Unit]:
    """Compile the large functions while the heap is empty. What loading needs stays put."""
    loaded = [unit[0] for unit in units if isinstance(unit[0], ast.Assign)]
    needed = {name.id for node in loaded for name in global_names(node)}
    movable = [u for u in units if isinstance(u[0], ast.FunctionDef) and u[0].name not in needed]
    fixed = [unit for unit in units if unit not in movable]
    return fixed + sorted(movable, key=lambda unit: -len(_compact(unit)))


class _Packer:
    def __init__(self, name: str, script_bytes: int, heap: Heap) -> None:
        self._name = name
        self._script_bytes = script_bytes
        self._heap = heap
        self._home: dict[str, str] = {}  # the script that defines each global

    def scripts(self, units: list[Unit], actions: Unit) -> dict[str, str]:
        parts: dict[str, Unit] = {}
        scripts: dict[str, str] = {}
        while units:
            module = f"pf{len(parts) + 1}"
            limit = self._limit(sum(map(len, [_compact(actions), *scripts.values()])))
            body = parts[module] = units.pop(0)
            while units and len(self._script(body + units[0]).encode()) <= limit:
                body += units.pop(0)
            scripts[module + ".py"] = self._script(body)
            self._home.update({name: module for node in body for name in defined_names(node)})
        # A function may use what a later part defines; that is handed over once all are loaded.
        order = list(parts)
        lines = [_RESERVE_NAMES] if self._heap.size > MICROBIT.size else []
        lines.append("import " + ",".join(order))
        for module, body in parts.items():
            for name in self._needs(body):
                if order.index(self._home[name]) > order.index(module):
                    lines.append(f"{module}.{name}={self._home[name]}.{name}")
        scripts[self._name + ".py"] = "\n".join([*lines, self._script(actions)])
        return scripts

    def _limit(self, packed: int) -> int:
        room = (
            self._heap.size - packed * self._heap.kept_per_byte
        ) / self._heap.compiling_per_byte
        return max(_SMALLEST_SCRIPT, min(self._script_bytes, int(room)))

    def _needs(self, body: Unit) -> list[str]:
        used = {name.id for node in body for name in global_names(node)}
        used -= {name for node in body for name in defined_names(node)}
        return sorted(used & set(self._home))

    def _script(self, body: Unit) -> str:
        sources: dict[str, list[str]] = {}
        for name in self._needs(body):
            sources.setdefault(self._home[name], []).append(name)
        imports = [
            f"from {module} import {','.join(names)}\n" for module, names in sources.items()
        ]
        return "".join(imports) + _compact(body)
