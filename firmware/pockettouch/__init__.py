"""The app's screens as plain data, for a board with a pointer and widgets of its own."""
