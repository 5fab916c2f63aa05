"""The analog input, through the emulated RP2040's own ADC."""

import math

import pytest

from tools.stored import PLACE
from tools.terminal import read_text


def counts(volts):
    """As read_u16 widens 12 bits."""
    code = round(volts / 3.3 * 4095)
    return code << 4 | code >> 8


def rows_of(content):
    return [line.split("\t")[2:4] for line in content.decode().splitlines() if line[:3] == "row"]


@pytest.mark.parametrize(
    ("board", "enter", "read", "live"),
    [("pico_oled", "D", "DB7", "CD2AD"), ("picocalc", "\n", "r", "\tm2r")],
)
def test_calibrate_and_read_live(board, enter, read, live, boot):
    pico = boot(board)
    for volts in (1, 2, 3):
        pico.apply(volts)
        pico.press(f"{volts}{enter}{read}")
    assert rows_of(pico.read(PLACE)) == [[str(v), f"{counts(v)}.0"] for v in (1, 2, 3)]
    pico.press(live[:-1])
    pico.begin(live[-1], 3)
    before = pico.frame()
    pico.apply(1.5, 1.5)
    assert pico.frame() != before
    if board == "pico_oled":
        name, value = read_text(pico.frame()).splitlines()[1].split()
        assert (name, float(value)) == ("x", pytest.approx(1.5, abs=0.001))
    pico.press("5")


def test_a_cooling_curve_is_logged_outlasts_a_power_cut_and_is_fitted(boot):
    pico = boot("pico_oled")
    pico.press("DB8")
    pico.apply(3)
    pico.begin("D", 0.01)
    for step in range(1, 110):
        pico.apply(1 + 2 * math.exp(-step / 40), 0.1)
    pico.power_cycle()
    rows = rows_of(pico.read("pocketfit-data/log.pfit"))
    assert [float(t) for t, _ in rows] == pytest.approx(range(len(rows)), abs=0.03) and len(
        rows
    ) >= 10
    pico.press("CD132")
    rate = [line for line in read_text(pico.frame()).splitlines() if line.startswith("b ")]
    assert float(rate[0].split()[1]) == pytest.approx(-0.25, abs=0.02)
