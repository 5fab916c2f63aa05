"""Every feature in any order, at the heap cap, against the same keys with a large heap."""

import pytest

from tools.simulator import LARGE, SMALL, Simulator
from tools.tour import FAILURES, FILES, lead, shuffled_jobs

# The simulator's colour frame is 50 KB that no board with a small heap has. Only a large screen
# has the equation above its graph, which takes the rest.
HEAPS = {SMALL: "384k", LARGE: "448k"}


def files_in(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.mark.sweep
@pytest.mark.parametrize(
    "seed, size, has_letters",
    [*((seed, SMALL, seed % 2 > 0) for seed in range(1, 8)), (8, LARGE, True), (9, LARGE, True)],
    ids=str,
)
def test_a_tour_of_160_jobs_gives_the_screens_and_files_of_a_large_heap(
    seed, size, has_letters, built, tmp_path, request
):
    apps = []
    for name, heap in (("a", "4096k"), ("b", HEAPS[size])):
        (tmp_path / name).mkdir()
        for file, content in FILES.items():
            (tmp_path / name / file).write_bytes(content)
        options = {"keypad": not has_letters, "heap": heap, "build": built("unix")}
        apps.append(Simulator(tmp_path / name, size, **options))
        request.addfinalizer(apps[-1].kill)
    large, capped = apps
    for step in lead(large, shuffled_jobs(seed, 160, has_letters), has_letters):
        assert capped.press(large.pressed) == large.text, step
        assert capped.frame == large.frame and not FAILURES.search(capped.text), step
    assert files_in(tmp_path / "b") == files_in(tmp_path / "a")
    assert large.restarts == 0 < capped.restarts
