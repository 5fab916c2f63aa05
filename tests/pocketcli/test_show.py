"""`pocketfit show`."""

from support import output_json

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
