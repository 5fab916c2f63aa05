"""`pocketfit show`."""

import shlex

import pytest

from support import LAYOUTS, output_json

LOG = "Booting\n" + "".join(f"12:00:0{i}.1 -> load: {i} g, raw: {i}0 ± 1\n" for i in (1, 2, 3))


def test_it_says_how_the_file_was_understood(cli, tmp_path):
    (tmp_path / "log.txt").write_text(LOG)
    result = cli("show", "log.txt", cwd=tmp_path)
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert (result.returncode, result.stderr) == (0, "")
    assert lines[0] == "log.txt: 3 rows in lines 2 to 4, parted by commas"
    columns = ["c1 time s times", "x c2 load g numbers", "y c3 raw numbers", "c4 raw_error errors"]
    assert lines[3:7] == columns
    assert lines[8:10] == ["line load raw", "2 1 10"]
    assert "1 Booting" in lines
    found = output_json(cli("show", tmp_path / "log.txt", "--json", "--x", "time"))
    assert (found["n"], found["x"], found["y"], found["passed_over"]) == (3, "time", "load", 1)
    assert found["rows"] == [[0, 1], [1, 2], [2, 3]]
    assert found["columns"][1] == {"name": "load", "unit": "g", "holds": "numbers"}


def test_the_errors_that_it_names_weigh_a_fit(cli, tmp_path):
    (tmp_path / "log.txt").write_text(LOG)
    found = output_json(cli("fit", tmp_path / "log.txt", "--sigma-y", "raw_error", "--json"))
    assert (found["weights"], found["coefficients"]) == ("sigma", [0, 10])


def test_what_stops_a_fit_comes_after_what_was_understood(cli, tmp_path):
    (tmp_path / "bad.csv").write_text("t,v\n1,10\n2,2O\n3,30\n")
    result = cli("show", tmp_path / "bad.csv")
    assert result.returncode == 1 and "line 3, column 2 (v)" in result.stderr
    assert "y  c2      v" in result.stdout


def test_a_lone_column_goes_against_the_row_number(cli, tmp_path):
    (tmp_path / "one.txt").write_text("level\n10\n12\n14\n")
    assert "--x '#'" in cli("fit", tmp_path / "one.txt").stderr
    line = output_json(cli("fit", tmp_path / "one.txt", "--x", "#", "--json"))["lines"]["y_on_x"]
    assert (line["slope"], line["intercept"]) == (2, 8)
    found = output_json(cli("search", tmp_path / "one.txt", "--x", "#", "--poly", "1:1", "--json"))
    assert found["degrees"][0]["coefficients"] == [8, 2]


@pytest.mark.parametrize(
    "text, flags",
    [
        ("U,dU,I,dI\n1,.1,3,.2\n2,.1,5,.2\n3,.2,8,.4\n", "--sigma-y dI --sigma-x dU"),
        ("m,err,d,err\n1,.1,3,.2\n2,.1,5,.2\n3,.2,8,.4\n", "--sigma-y c4 --sigma-x c2"),
        ("m (g),m_sd,d\n1,.1,3\n2,.1,5\n3,.2,8\n", "--sigma-y 0 --sigma-x m_sd"),
        ("Time of day,a,b\n10:00,1,2\n10:01,3,4\n10:02,4,7\n", "--x 'Time of day'"),
        ("X,CH1,Start,Increment\nSequence,Volt,-6e-3,1e-5\n0,1\n1,3\n2,4\n", "--x 'X*1e-5'"),
        ("Sample rate: 100 Hz\nn,v\n0,1\n1,3\n2,4\n", "--x 'n/100'"),
        ("Interval;0,5\nn;v\n0;1\n1;3\n2;4\n", "--x 'n*0.5'"),
    ],
)
def test_a_notice_gives_flags_that_work_and_that_end_it(text, flags, cli, tmp_path):
    (tmp_path / "t.csv").write_text(text)
    assert f"({flags} " in cli("fit", tmp_path / "t.csv").stderr
    result = cli("fit", tmp_path / "t.csv", *shlex.split(flags))
    assert result.returncode == 0 and flags not in result.stderr


def test_a_constant_is_said_to_be_passed_over_but_stays_in_a_plane(cli, tmp_path):
    (tmp_path / "t.csv").write_text("z,a,b\n5,1,2\n5,3,4\n5,4,9\n5,7,1\n")
    assert "z is constant, so it is not x or y" in cli("fit", tmp_path / "t.csv").stderr
    plane = output_json(cli("fit", tmp_path / "t.csv", "--plane", "--json"))["plane"]
    assert (plane["normal"], plane["distance"]) == ([1, 0, 0], 5)


@pytest.mark.parametrize("case", LAYOUTS, ids=lambda case: case["name"])
def test_a_layout_from_a_file_and_from_standard_input(case, cli, tmp_path):
    (tmp_path / "t.txt").write_text(case["text"])
    found = output_json(cli("fit", tmp_path / "t.txt", *case["args"], "--json"))
    slope = case["expect"]["lines"]["y_on_x"]["slope"]
    assert found["n"] == case["expect"]["n"]
    assert float(found["lines"]["y_on_x"]["slope"]) == pytest.approx(slope, rel=1e-7)
    piped = output_json(cli("fit", "-", *case["args"], "--json", text=case["text"]))
    assert piped["lines"] == found["lines"]


def test_a_part_of_a_name_picks_a_column_if_it_fits_only_one(cli, tmp_path):
    path = tmp_path / "t.csv"
    path.write_text("Run: t (s),Run: Force (N),Run: Light (lux)\n1,7,10\n2,5,21\n4,9,40\n")
    for part in ("light", "LUX", "igh", "Light (lux)", "n: li"):
        found = output_json(cli("show", path, "--x", "t", "--y", part, "--json"))
        assert (found["x"], found["y"]) == ("Run: t (s)", "Run: Light (lux)")
    assert output_json(cli("fit", path, "--y", "force,light", "--json"))["n"] == 6
    assert cli("search", path, "--x", "force", "--y", "lux").returncode == 0
    result = cli("fit", path, "--y", "run")
    assert result.returncode == 2 and "run is a part of Run: t (s) and Run: Force" in result.stderr
    path.write_text('{"t":1,"d":{"v":10,"w":3}}\n{"t":2,"d":{"v":20,"w":1}}\n')
    assert output_json(cli("show", path, "--y", "d.w", "--json"))["y"] == "w"
