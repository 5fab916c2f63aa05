import pytest

from reading import READ
from support import on_device


@pytest.fixture
def read(tmp_path):
    """Read a file's x and y under MicroPython. An error comes back as its text."""

    def read_file(content, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return on_device(READ, [[str(path), options]])[0]

    return read_file
