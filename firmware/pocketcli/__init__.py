"""The command line. `fit` and `search` run alike on MicroPython and CPython."""

__version__ = "1.0.0"
