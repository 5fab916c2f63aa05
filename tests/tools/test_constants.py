import pytest

from support import run_micropython
from tools.constants import with_const

PROGRAM = """\
_LIMIT = 3  # a comment
_LOW, _NAME = 0x10, "µ'"
PUBLIC = 4
def scaled(value):
    return _NAME * _LIMIT, value + _LOW + PUBLIC
print(*scaled(1), *sorted(name for name in globals() if name.isupper()))
"""


def test_the_values_stay_and_the_private_names_go():
    assert run_micropython("-c", with_const(PROGRAM)).stdout == "µ'µ'µ' 21 PUBLIC\n"


def test_the_lines_keep_their_numbers():
    assert with_const(PROGRAM).split("\n")[2:] == PROGRAM.split("\n")[2:]


@pytest.mark.parametrize(
    "source",
    [
        "def early():\n    return _A\n_A = 1\n",
        "_A = 1\n_A += 1\n",
        "_A = _B = 1\n",
        "_A, B = 1, 2\n",
        "_A = [1]\n",
        "_A = (\n    1\n)\n",
    ],
)
def test_what_const_cannot_take_is_left_alone(source):
    assert with_const(source) == source
