"""The command line. `fit` and `search` run alike on MicroPython and CPython."""
