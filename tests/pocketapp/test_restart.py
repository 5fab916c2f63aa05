"""A restart brings the person back to the same place, and a bad place does no harm."""

import pytest

from support import on_device
from tools.project import BOARDS
from tools.simulator import LARGE, SMALL, Simulator
from tools.tour import FILES, JOBS, TYPED_JOBS, lead, shuffled_jobs

POINTS = "1<enter>3<enter>2<enter>5<enter>3<enter>8<enter>4<enter>9<enter>5<enter>14<enter>"
# Keys before the restart, keys after it, and what the screen must then say.
PLACES = {
    "half a row": ("7<enter>1.", "5<enter><up>", "6 7 1.5"),
    "undo": ("<up><up><delete><up>9<enter>", "uu", "4 4 9"),
    "scroll": ("<tab><down><down>", "<down>", "standard errors"),
    "a menu's menu": ("<tab>[Model]<down>", "<enter><back><enter><enter>", "x^2"),
    "a prompt": (
        "<tab>[Model][Line][Deming ratio]2.",
        "5<enter>[Model][Line][Deming ratio]",
        "2.5",
    ),
    "a term": ("<tab>[Model][Your own][Build][Add a term][Power]2<enter>", "[Use]", "Drop x^2"),
    "predict": ("<tab>[Predict]6<enter><down>1", "0<enter>", "x 3.846\n"),
    "the search's set-up": (
        "<tab>[Model][Which fits][Set up][Keep the best]2<enter>[x][ln]",
        "<back><back>[Find best powers]",
        "72 tried",
    ),
    "a ranked list": ("<tab>[Model][Which fits][Find best degree]<down>", "1", "Fit Tab"),
    "the cursor": ("<tab><tab><right><right>", "<right>", "#3 x=3 y=8"),
    "the window": ("<tab><tab><right>z++<right><back>", "<right>", "#2 x=2 y=5"),
}


@pytest.fixture
def twins(tmp_path, built, request):
    """Start the app twice, in two folders."""

    def start_both(size=SMALL, **options):
        apps = []
        for name in "ab":
            (tmp_path / name).mkdir()
            for file, content in FILES.items():
                (tmp_path / name / file).write_bytes(content)
            apps.append(Simulator(tmp_path / name, size, build=built("unix"), **options))
            request.addfinalizer(apps[-1].kill)
        return apps

    return start_both


@pytest.mark.parametrize("name", PLACES)
def test_the_screen_and_what_follows_are_as_without_the_restart(name, twins):
    before, after, words = PLACES[name]
    plain, restarted = twins(keypad=False)
    for app in (plain, restarted):
        app.keyboard(POINTS + before)
    restarted.restart()
    assert (restarted.restarts, restarted.frame) == (1, plain.frame)
    assert restarted.keyboard(after) == plain.keyboard(after) and words in plain.text
    assert restarted.frame == plain.frame


@pytest.mark.sweep
@pytest.mark.parametrize("size, has_letters", [(SMALL, False), (LARGE, True)], ids=str)
def test_a_restart_after_every_key_of_every_feature(size, has_letters, twins):
    plain, restarted = twins(size, keypad=not has_letters)
    jobs = shuffled_jobs(1, len(JOBS) + (len(TYPED_JOBS) if has_letters else 0), has_letters)
    for step in lead(plain, jobs, has_letters):
        for key in plain.pressed:
            restarted.press([key])
            restarted.restart()
        assert (restarted.text, restarted.frame) == (plain.text, plain.frame), step


@pytest.mark.parametrize(
    "keys", ["[Model][Your own][Type]y=a*x^b<enter><enter>", "[Model][Which fits][Which curve]"]
)
def test_a_long_job_is_not_done_again(keys, start):
    app = start(keypad=False)
    app.keyboard(POINTS + "<tab>" + keys)
    assert {"Solving", "Any key stops"} & set(app.shown)
    app.restart()
    assert not {"Solving", "Any key stops"} & set(app.shown)


@pytest.mark.parametrize(
    "damage",
    [
        lambda place: place[: len(place) // 2],
        lambda place: place[:-1],
        lambda place: place.replace('"tab": 2', '"tab": 7'),
        lambda place: "\0" * len(place),
        lambda place: place[-8:],
    ],
)
def test_a_damaged_place_is_ignored(damage, start):
    app = start(keypad=False)
    app.keyboard(POINTS + "<tab><tab>")
    app.alter_place = damage
    assert app.restart().startswith("Data") and "5 rows" in app.text


def test_a_place_from_before_a_change_of_the_rows_is_ignored(start):
    app, places = start(keypad=False), []
    app.alter_place = lambda place: places.append(place) or places[0]
    app.keyboard(POINTS + "<tab><tab><left>")
    assert "#5 x=5 y=14" in app.restart()
    app.keyboard("<delete>")
    assert app.restart().startswith("Data") and "4 rows" in app.text
    assert "Nothing to undo" in app.keyboard("u")


def test_tab_while_typing_in_predict(start, built):
    app = start(keypad=False, heap="340k", build=built("unix"))
    app.keyboard(POINTS + "<tab>[Model][Growth][decay]<tab><tab><tab>[Predict]2.5")
    assert app.keyboard("<tab>").startswith("Graph") and "fit x=2.5 y=" in app.text


@pytest.mark.parametrize("heap", ["324k", "332k"])
def test_a_hopeless_starting_value_does_not_fill_the_heap(heap, start, built, tmp_path):
    (tmp_path / "tour.csv").write_bytes(FILES["tour.csv"])
    app = start(keypad=False, heap=heap, build=built("unix"))
    app.keyboard("[Data sets][Import][tour.csv]<enter><tab>[Model][Your own][Type]")
    assert "tau 13.7" in app.keyboard("y=a*exp(-x/tau)+c<enter><enter>")


@pytest.mark.parametrize("heap", ["236k", "256k"])
def test_a_job_that_never_fits_is_refused_with_no_loop_of_restarts(heap, start, built):
    app = start(keypad=False, heap=heap, build=built("unix"))
    text = app.keyboard(POINTS + "<tab>[Model][Growth][decay]")
    assert "This board has too little memory" in " ".join(text.split()) and app.restarts <= 4
    assert "y on x 2.6" in app.keyboard("[Model][Line][Three lines]")
    assert "5 rows" in app.keyboard("<tab><tab>")


@pytest.mark.parametrize("heap", range(332, 372, 12))
def test_with_no_storage_there_is_no_restart_and_the_rows_stay(heap, start, built):
    app = start(keypad=False, storage=False, heap=f"{heap}k", build=built("unix"))
    assert "Out of memory" in app.keyboard(POINTS + "<tab>[Model][Growth][decay]")
    for _ in range(3):
        app.keyboard("<tab>m<back>")
    while not app.text.startswith("Data"):
        app.keyboard("<tab>")
    assert "6 6 17" in app.keyboard("6<enter>17<enter>") and app.restarts == 0


# The board's own code for the place, in a folder, with a file that fails at its nth write.
CUT_SHORT = """
import io, os
from pocketapp.place import read_place, write_place

class Machine:
    soft_reset = lambda: None

class Cut(io.IOBase):
    def __init__(self, file, writes):
        self.file, self.writes = file, writes
    def write(self, data):
        self.writes -= 1
        if self.writes < 0:
            self.file.write(data[: len(data) // 2])
            raise OSError(5)
        return self.file.write(data)

sys.modules["machine"] = Machine
PLACE = {"tab": 1, "undo": [[0, 1, [], ["1", "2"]]], "big": 10**40}

def answer(case):
    boards, folder, writes, age = case
    sys.path.append(boards)
    os.chdir(folder)
    import softreset
    softreset.ticks_ms = lambda: 9000
    try:
        softreset.restart(lambda file: write_place(PLACE, Cut(file, writes)))
    except OSError:
        pass
    softreset.ticks_ms = lambda: 9000 + age
    place = read_place(softreset.take_place())
    return "whole" if place == PLACE else place, os.listdir(), softreset.take_place()
"""


def test_a_place_is_taken_whole_or_not_at_all_and_only_once(tmp_path):
    answers = on_device(CUT_SHORT, [[str(BOARDS), str(tmp_path), n, 900] for n in range(80)])
    whole = answers.index(["whole", [], ""])
    assert whole > 20 and answers == [[{}, [], ""]] * whole + [["whole", [], ""]] * (80 - whole)


@pytest.mark.parametrize("age", [-8000, 60000], ids=["after a power cut", "after a minute"])
def test_a_place_that_another_start_left_is_ignored(age, tmp_path):
    assert on_device(CUT_SHORT, [[str(BOARDS), str(tmp_path), 99, age]]) == [[{}, [], ""]]


def test_settings_that_there_was_no_memory_to_save_hold_and_are_saved_later(tmp_path):
    script = """
from pocketapp.state.history import History
from pocketapp.state.session import Session
from pocketstore.shelf import Shelf

def answer(folder):
    shelf = Shelf(folder, lambda *_: None)
    data = shelf.resume()[0]
    session = Session(data, None, History())
    session.choose("", {"fix": "c=1"})
    session.save_settings()
    data.remember = lambda *_: bytearray(10**9)
    session.choose("", {"model": "exp", "fix": ""})
    try:
        session.save_settings()
    except MemoryError:
        held = [session.text("model"), session.text("fix")]
    restarted = Session(shelf.resume()[0], None, History())
    restarted.restore(json.loads(json.dumps(session.saved())))
    if restarted.is_saving_due:
        restarted.save_settings()
    return held, shelf.resume()[0].settings
"""
    assert on_device(script, [str(tmp_path)]) == [[["exp", ""], {"model": "exp", "fix": ""}]]
