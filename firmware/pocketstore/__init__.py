"""Data sets: how they are stored, imported and exported. It knows no screen."""
