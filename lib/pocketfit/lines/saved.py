"""The text in which a LineFit is saved. docs/storage.md describes the format."""

from pocketfit.exact.errors import FitError

_NAME, _VERSION = "pocketfit-line", 1
_PRIME = 4294967291  # the largest under 2 ** 32
_LEAST_FIELDS = 12
DAMAGED = "the saved fit is damaged"


def to_text(state: "list[int]") -> str:
    body = " ".join([_NAME, str(_VERSION)] + ["%x" % value for value in state])
    return body + " *" + _check(body)


def from_text(text: "str | bytes") -> "list[int]":
    try:
        line = text if isinstance(text, str) else str(text, "utf-8")
        body, _, check = line.strip().rpartition(" *")
        name, version, *fields = body.split(" ")
        if name != _NAME or check != _check(body):
            raise ValueError
        is_newer = int(version) > _VERSION
        state = [] if is_newer else [int(field, 16) for field in fields]
    except (TypeError, ValueError):
        raise FitError(DAMAGED)
    if is_newer:
        raise FitError("the fit was saved by a newer pocketfit, in format " + version)
    if len(state) < _LEAST_FIELDS or state[0] < 0 or state[2] < 1:
        raise FitError(DAMAGED)
    return state


def _check(body: str) -> str:
    """Return the text's remainder by a prime. Some boards' firmware has no CRC-32."""
    return "%08x" % (int.from_bytes(body.encode(), "big") % _PRIME)
