"""Split a line that has quotes."""

from .cells import MAX_COLUMNS, SPACES


def split_quoted(line: str, delimiter: str) -> "list[str] | None":
    cells = []  # type: list[str]
    padding = " " if delimiter == "\t" else " \t"
    if delimiter == SPACES:
        line = line.replace("\t", " ").strip()
    while len(cells) <= MAX_COLUMNS:
        line = line.lstrip(padding)
        quoted = ""
        if line.startswith('"'):
            end = line.find('"', 1)
            while end > 0 and line[end + 1 : end + 2] == '"':
                end = line.find('"', end + 2)
            if end < 0:
                return None
            quoted, line = line[1:end].replace('""', '"'), line[end + 1 :]
        parts = line.split(delimiter, 1)
        # Text after the closing quote keeps the quote, so "1"2 cannot pass for 12.
        cells.append((quoted + '"' * bool(quoted and parts[0].strip()) + parts[0]).strip())
        if len(parts) == 1:
            break
        line = parts[1]
    return cells
