"""Start the bundle as the calculator does, with the modules that it lacks out of reach."""

import builtins
import sys

import ion

real_import = builtins.__import__


def limited_import(name, *rest):
    if name not in ("ion", "kandinsky", "time", "pocketfit") and not name.startswith("pf"):
        raise ImportError(name)
    return real_import(name, *rest)


def keys():
    """Read as they are pressed, so that the script takes none of the heap under test."""
    digits = ""
    while True:
        char = sys.stdin.read(1)
        if char.isdigit():
            digits += char
        else:
            yield int(digits)
            digits = ""


ion.script = keys()
builtins.__import__ = limited_import
limited_import("pocketfit")
