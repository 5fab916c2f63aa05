"""The report of an orthogonal plane."""

from pocketfit.data.names import symbol
from pocketreport.figures import equation_lines
from pocketreport.remarks import count_figures, steps_taken

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.engine.result import Result
    from pocketreport.figures import Page


def plane_report(result: "Result", page: "Page") -> "Iterator[str]":
    plane = result.plane
    if not plane:
        return
    names = [result.spec.names[column] for column in result.spec.plane]
    terms = [
        "%s %s" % (page.brief(part, 6), symbol(one)) for part, one in zip(plane.normal, names)
    ]
    text = " + ".join(terms).replace("+ -", "- ") + " = " + page.brief(plane.distance, 6)
    yield from page.block(equation_lines(text, page.width))
    values = [("normal " + name, part) for name, part in zip(names, plane.normal)]
    values += [("distance", plane.distance), ("dispersion", plane.dispersion)]
    values.append(("rms distance", plane.rms_distance))
    yield from page.block(
        page.figures((name, page.spell(one, page.width)) for name, one in values)
    )
    yield from page.block(page.packed(count_figures(result)))
    yield from page.block(page.figures(steps_taken(result)))
