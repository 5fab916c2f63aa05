"""Text that is not plain ASCII."""

_WINDOWS_1252 = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ"  # bytes 0x80 to 0x9F
# The minus sign, and the spaces and marks that cannot be told from a space or from nothing.
_LOOKALIKES = (("\u2212", "-"), ("\xa0", " "), ("\u202f", " "), ("\u2009", " "), ("\ufeff", ""))


def from_utf16(chunk: bytes, big: bool) -> bytes:
    """The same text in UTF-8."""
    text = bytearray()
    for i in range(0, len(chunk) - 1, 2):
        code = chunk[i + big] | chunk[i + 1 - big] << 8
        if code < 0x80:
            text.append(code)
        elif not 0xDC00 <= code < 0xE000:  # an emoji, which takes two units, becomes one "?"
            text.extend(b"?" if 0xD800 <= code < 0xDC00 else chr(code).encode())
    return bytes(text) + b"?" * (len(chunk) % 2)


def beyond_ascii(line: bytes) -> str:
    """A line in UTF-8, or failing that in Windows-1252."""
    try:
        text = line.decode()
    except UnicodeError:
        text = _from_windows(line)
    for odd, plain in _LOOKALIKES:
        text = text.replace(odd, plain)
    return text


def _from_windows(line: bytes) -> str:
    text = bytearray()
    for byte in line:
        text.extend((_WINDOWS_1252[byte - 0x80] if 0x80 <= byte < 0xA0 else chr(byte)).encode())
    return bytes(text).decode()
