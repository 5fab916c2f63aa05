"""Draws points, lines and curves on any canvas. docs/plotter.md describes the public names."""

# Each is imported on first use, from its module.
_LAZY = {"plot": "scatter", "rgb": "colours"}


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(name)
    return getattr(__import__("pocketplot." + _LAZY[name], None, None, (name,)), name)
