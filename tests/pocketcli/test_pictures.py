"""--plot: titles, the equation and the legend, and SVG."""

import math
import re
from xml.etree import ElementTree

import numpy
import pytest
from PIL import Image

from pocketplot.colours import INK, MUTED, SERIES, rgb
from support import DATA, write_csv

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def draw(cli, tmp_path):
    def run(path, *options):
        result = cli(path, *options, "--plot", tmp_path / "out.svg")
        assert result.returncode == 0, result.stderr
        return ElementTree.parse(tmp_path / "out.svg").getroot()

    return run


def texts(root):
    return {text.text: text for text in root.iter(SVG + "text")}


def centres(root):
    return [(int(one.get("cx")), int(one.get("cy"))) for one in root.iter(SVG + "circle")]


def test_titles_with_units_the_equation_and_a_legend_above_every_point(draw):
    root = draw(DATA / "serial.txt")
    found = texts(root)
    assert {"load (g)", "raw", "raw = 421.173 load + 8323 (y on x)", "orthogonal"} <= set(found)
    frame = root.find(f"{SVG}clipPath/{SVG}rect")
    assert int(found["y on x"].get("y")) < int(frame.get("y")) < min(y for _, y in centres(root))


def test_points_and_the_line_stand_where_the_ticks_say(draw, tmp_path):
    root = draw(write_csv(tmp_path / "t.csv", "xy", [[0, 100], [5, 150], [10, 200]]))
    found, points = texts(root), centres(root)
    for (x, y), (across, up) in zip(points[::2], [("0", "100"), ("10", "200")]):
        assert abs(x - int(found[across].get("x"))) <= 10
        assert abs(y + 50 - int(found[up].get("y"))) <= 10
    line = root.find(f"{SVG}g/{SVG}path").get("d")
    x0, y0, x1, y1 = map(int, re.findall(r"-?\d+", line))
    assert all(abs(y0 + (y1 - y0) * (x - x0) / (x1 - x0) - y) < 3 for x, y in points)


@pytest.mark.parametrize("name", ["</text><script>a()</script>", "a&b]]>%s", "µ\x0b\ufffe€"])
def test_a_name_stays_text(name, draw, tmp_path):
    path = tmp_path / "t.csv"
    path.write_text(f"x,{name}\n1,2\n2,5\n3,7\n", encoding="utf-8")
    root = draw(path, "--model", "linear")
    tags = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert tags == {"svg", "title", "rect", "clipPath", "path", "text", "g", "circle"}
    assert re.sub("[ \x0b\ufffe]", "", name) in {text.replace(" ", "") for text in texts(root)}


def test_error_bars_and_the_band(draw):
    root = draw(DATA / "pearson.csv", "--sigma-y", "sy", "--sigma-x", "sx", "--band")
    band, bars = (path.get("d") for path in root.findall(f"{SVG}g/{SVG}path")[:2])
    assert band.count("Z") > 50 and bars.count("L") == 20 and "95%" in texts(root)


def test_a_png_has_the_equation_on_top_and_a_title_for_each_axis(cli, tmp_path):
    assert not cli(DATA / "cooling.csv", "--model", "exp", "--plot", tmp_path / "a.png").returncode
    image = Image.open(tmp_path / "a.png")
    assert INK in image.crop((0, 0, 320, 14)).tobytes()
    assert MUTED in image.crop((0, 14, 30, 27)).tobytes()
    assert MUTED in image.crop((150, 208, 170, 222)).tobytes()


def test_every_crest_of_a_long_sine_is_drawn(cli, tmp_path):
    rows = [(x / 4, f"{math.sin(x / 4):.3f}") for x in range(378)]
    plot = tmp_path / "sine.png"
    cli("fit", write_csv(tmp_path / "t.csv", "xy", rows), "--model", "sine", "--plot", plot)
    is_curve = numpy.all(numpy.array(Image.open(plot).convert("RGB")) == rgb(SERIES), axis=2)[40:]
    top = is_curve.any(axis=1).argmax()
    crests = numpy.diff(is_curve[top : top + 4].any(axis=0).astype(int)) == 1
    assert crests.sum() >= 15
