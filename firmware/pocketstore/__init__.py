"""Data sets: how they are stored, undone, imported and exported. It knows no screen."""
