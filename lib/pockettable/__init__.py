"""Reads tables of numbers as people save them, in constant memory. See docs/files.md."""
