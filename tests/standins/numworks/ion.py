"""Plays `script`, an iterator of key numbers: each is down for one scan of the keys, then up."""

BACK = 5
script = None
on_press = None
_scan = 0
_key = None


def keydown(key):
    global _scan, _key
    assert isinstance(key, int) and 0 <= key <= 52
    if key == 0:
        _scan += 1
        if _scan == 1:
            _key = next(script)
        elif _scan == 2:
            print("@look")
        elif _scan == 3:
            _scan = 0
    if _scan == 1 and _key == BACK:
        _key = None
        raise KeyboardInterrupt
    is_down = _scan == 1 and key == _key
    if is_down and on_press:
        on_press(key)
    return is_down
