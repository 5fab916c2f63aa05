"""A comparison of curves that is cut short, as by a restart, and goes on."""

import json

from pocketfit.data.rows import listed
from pocketfit.data.steps import finish
from pocketfit.engine.cache import FitCache
from pocketfit.engine.selection import best_curves
from pocketfit.engine.spec import FitSpec
from tools.stored import curve_rows

SPEC, ROWS = FitSpec(["x", "y"]), curve_rows("decay")[::3]


def cut_short():
    cache = FitCache()
    job = best_curves(SPEC, listed(ROWS), cache=cache)
    while "decay" not in cache.compared:
        next(job)
    cache.compared = json.loads(json.dumps(cache.compared))
    return cache


def ranking(rows, cache):
    ranked = finish(best_curves(SPEC, listed(rows), cache=cache))
    return [(one.name, one.why, repr((one.aicc, one.residual_sd, one.r2))) for one in ranked]


def test_it_takes_fewer_passes_and_ends_as_an_unbroken_one():
    resumed, whole = [list(best_curves(SPEC, listed(ROWS), cache=c)) for c in (cut_short(), None)]
    assert len(resumed) < len(whole)
    assert ranking(ROWS, cut_short()) == ranking(ROWS, None)


def test_a_changed_row_makes_it_begin_again():
    cache, row = cut_short(), ["51", "40"]
    cache.change([], row)
    assert ranking([*ROWS, row], cache) == ranking([*ROWS, row], None)
