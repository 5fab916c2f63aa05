"""Turn a program into small flat scripts, for interpreters with no packages and little RAM.

    python -m tools.bundle PROGRAM.py FOLDER

An interpreter needs several times a script's size to compile it, so the linked program is cut
into parts. The last script imports the parts in order and then runs the program.
"""

import argparse
import ast
import builtins
from pathlib import Path

import python_minifier

from tools.link import link
from tools.pack import MICROBIT, Heap, pack
from tools.project import LIB
from tools.shrink import (
    drop_unread_attributes,
    free_parameter_names,
    inline_constants,
    merge_uncaught_errors,
    shorten_attributes,
)
from tools.strip import feature_flags


def bundle(
    entry: Path,
    roots: list[Path],
    flags: dict[str, bool],
    name: str,
    script_bytes: int = 1400,
    heap: Heap = MICROBIT,
) -> dict[str, str]:
    """Return the scripts by file name. `name`.py starts the program."""
    tree = link(entry, roots, flags)
    inline_constants(tree)
    drop_unread_attributes(tree)
    merge_uncaught_errors(tree)
    shorten_attributes(tree)
    free_parameter_names(tree, [])
    # An alias for a literal or a builtin saves bytes, but costs RAM in each script that uses it.
    source = python_minifier.minify(
        ast.unparse(ast.fix_missing_locations(tree)),
        rename_globals=True,
        hoist_literals=False,
        preserve_globals=dir(builtins),
    )
    return pack(ast.parse(source).body, name, script_bytes, heap)


def write_scripts(scripts: dict[str, str], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, source in scripts.items():
        (folder / name).write_text(source, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description="Bundle a program with the library it uses.")
    parser.add_argument("program", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--without", nargs="*", default=["SHORTCUTS", "EXTREMES"])
    args = parser.parse_args()
    roots, flags = [args.program.parent, LIB], feature_flags(args.without)
    scripts = bundle(args.program, roots, flags, args.program.stem)
    write_scripts(scripts, args.folder)


if __name__ == "__main__":
    main()
