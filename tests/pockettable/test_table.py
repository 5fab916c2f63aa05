import random
from decimal import Decimal

import pytest
from test_brackets import KINDS as BRACKETS
from test_kinds import KINDS

from pocketfit import FitError
from pockettable.columns import candidates
from pockettable.detect.findtable import find_table
from pockettable.table import Table
from reading import READ
from support import LAYOUTS, TABLES, on_device, output_json

ROWS = [["1", "2.5"], ["2", "-0.125"], ["3", "0.0012"], ["1500", "7"]]
CLEAN = "x,y\n1,2.5\n2,-0.125\n3,0.0012\n1500,7\n"
BODY = CLEAN.partition("\n")[2]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
TOO_MANY = (
    '3 cells where the table has 2: "120,4,594" (a decimal comma, or one between thousands?)'
)
SAME = {
    "clean": CLEAN,
    "no last line end": CLEAN.rstrip(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 big-endian": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "windows-1252": ("Größe (µm),Température (°C)\n" + BODY).encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "crlf across a chunk": "#" + "-" * 254 + "\r\n" + CLEAN,
    "cr": CLEAN.replace("\n", "\r"),
    "mixed line ends": "x,y\r1,2.5\r\n2,-0.125\n3,0.0012\r1500,7\r\n",
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "runs of spaces": "  " + CLEAN.replace(",", "    "),
    "comma and space": CLEAN.replace(",", " , "),
    "any run of spaces and commas": "x y\n1, 2.5\n2 -0.125\n3,,0.0012\n1500 ,  7\n",
    "quoted": '"x","y"\n"1","2.5"\n"2","-0.125"\n3,"0.0012"\n"1500",7\n',
    "quoted break": 'x,y,note\n1,2.5,"two\nlines, ""here"""\n2,-0.125,\n3,0.0012\n1500,7,ok\n',
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "decimal commas": GERMAN,
    "decimal commas and tabs": GERMAN.replace(";", "\t"),
    "decimal commas and spaces": GERMAN.replace(";", " "),
    "quoted decimal commas": 'x,y\n1,"2,5"\n2,"-0,125"\n3,"0,0012"\n1500,7\n',
    "thousands": GERMAN.replace("1500", "1.500,0"),
    "thousands by a thin space": GERMAN.replace("1500", "1\u202f500"),
    "spellings": "x,y\n+1,.25e1\n2.,\u22120.125\n3,1.2E-3\n1.5E+03,+7\n",
    "wide digits": CLEAN.replace("2.5", "２．５"),
    "colours": CLEAN.replace("2.5", "\x1b[0;32m2.5\x1b[0m"),
    "title": "Bench run 3\n\n" + CLEAN,
    "export details": 'Device,Logger 7\nRange,0,100\nDate,2024-01-05\nPipe 5" wide\n' + CLEAN,
    "title and no heading": "Spring calibration\n" + BODY,
    "units": "time,load\n[s],[kN]\n" + BODY,
    "bare units": "time;load\ns;kN\n" + BODY.replace(",", ";"),
    "comments": "# made today\nx,y\n1,2.5 # first\n# pause\n2,-0.125\n3,0.0012\n1500,7\n",
    "blank rows": "\n" + CLEAN.replace("\n", "\n\n,\n"),
    "no heading": BODY,
    "text column": "".join(f"site {'a' * i},{line}\n" for i, line in enumerate(CLEAN.split())),
    "short names beside labels": "site,A1,A2\n" + "".join(f"n,{line}\n" for line in BODY.split()),
    "extra columns": "n,Y,X\n9,2.5,1\n8,-0.125,2\n7,0.0012,3\n6,7,1500\n",
    "extra date column": "day,u,v\n" + "".join(f"2024-01-02,{line}\n" for line in BODY.split()),
    "names with spaces": "Time (s)  Cell load (kN)\n" + BODY.replace(",", "  "),
}


@pytest.mark.parametrize("name", SAME)
def test_reads_the_same_as_the_clean_file(name, read, tmp_path):
    found = read(SAME[name])
    assert isinstance(found, dict) and found["rows"] == ROWS, found
    with open(tmp_path / "table.csv", "rb") as file:  # and on CPython
        assert set(found["names"]) <= set(find_table(file, 0, 0, "", "").names)


@pytest.mark.parametrize(
    "name, names",
    [
        ("windows-1252", ["Größe (µm)", "Température (°C)"]),
        ("units", ["time", "load"]),
        ("bare units", ["time", "load"]),
        ("export details", ["x", "y"]),
        ("no heading", ["c1", "c2"]),
        ("title and no heading", ["c1", "c2"]),
        ("names with spaces", ["Time (s)", "Cell load (kN)"]),
    ],
)
def test_names(name, names, read):
    assert read(SAME[name])["names"] == names


def test_text_that_is_passed_over_gets_a_notice(read):
    assert read(CLEAN)["notices"] == []
    assert read(SAME["export details"])["notices"] == ["4 lines passed over: lines 1, 2, 3, ..."]
    assert read("# t v\n" + BODY.replace(",", " "))["names"] == ["t", "v"]


def test_missing_values_leave_rows_out_with_a_counted_notice(read):
    found = read("x,y\n9,\n#DIV/0!,1\n" + BODY + "5,NaN\n,6\n7,n/a\n")
    assert found["rows"] == ROWS
    assert found["notices"] == ["5 rows with missing values left out: lines 2, 3, 8, ..."]
    assert read("x,y,z\n1,2,\n3,4,n/a\n5,6,7\n")["notices"] == []


@pytest.mark.parametrize(
    "content, message",
    [
        (CLEAN + "120,4,594\n", "line 6, column 3: " + TOO_MANY),
        ("120,4,594\n" + BODY, "line 1, column 3: " + TOO_MANY),
        (BODY.replace(",", " ") + "120 4 594\n",
         'line 5, column 3: 3 cells where the table has 2: "120 4 594"'
         " (a space between thousands?)"),
        (CLEAN + "120\n", 'line 6, column 2: 1 cell where the table has 2: "120"'),
        ("1O,2\n" + BODY, 'line 1, column 1 (c1): not a number: "1O"'),
        ("1.5x,2.5y\n" + BODY, 'line 1, column 1 (c1): not a number: "1.5x"'),
        ("1;2\n" + BODY, 'line 1, column 2: 1 cell where the table has 2: "1;2"'),
        ("x,y\nl,2\n" + BODY, 'line 2, column 1 (x): not a number: "l"'),
        ("x,y\ninf,2\n" + BODY, 'line 2, column 1 (x): not a number: "inf"'),
        ("x,y\nabout 3,2\n" + BODY, 'line 2, column 1 (x): not a number: "about 3"'),
        ("x,y\n3,about 2\n" + BODY, 'line 2, column 2 (y): not a number: "about 2"'),
        (CLEAN + "5,1.2.3\n", 'line 6, column 2 (y): not a number: "1.2.3"'),
        (CLEAN + '5,"1"2\n', 'line 6, column 2 (y): not a number: "1"2"'),
        (CLEAN + "5,inf\n", 'line 6, column 2 (y): not a number: "inf"'),
        (CLEAN + "5,1e999999999\n", 'line 6, column 2 (y): outside 1e-99 to 1e99: "1e999999999"'),
        (CLEAN + "5,\x1b[2J\n", 'line 6, column 2 (y): not a number: " [2J"'),
    ],
)  # fmt: skip
def test_a_malformed_row_stops_with_its_place_unless_skipped(content, message, read):
    assert read(content) == "BadRow: " + message
    found = read(content, skip_bad=True)
    assert found["rows"] == ROWS
    assert found["notices"][0].startswith("1 row with malformed cells left out: line ")


def test_a_doubtful_mark_is_settled_by_the_file_or_by_the_option(read):
    doubtful = "x;y\n1;1,234\n2;2,500\n"
    assert read(doubtful).startswith("AmbiguousMark: line 2, column 2 (y): in 1,234")
    assert read(doubtful, decimal_mark="comma")["rows"][0] == ["1", "1.234"]
    assert read(doubtful, decimal_mark="point")["rows"][0] == ["1", "1234"]
    assert read(doubtful + "3;7\n" * 100 + "4;0,5\n")["rows"][0] == ["1", "1.234"]
    assert read(doubtful + "3;1,234.5\n")["rows"][0] == ["1", "1234"]
    assert read("x;y\n1;1.234\n2;2.500\n")["rows"][0] == ["1", "1.234"]
    assert read("x;y\n1;1.234\n2;2,5\n").startswith("AmbiguousMark: line 2")


@pytest.mark.parametrize(
    "cells, elapsed, unit",
    [
        (["2024-02-28", "2024-03-01", "2025-03-01"], ["0", "2", "367"], "days"),
        (["2023-12-31T23:59:30", "2024-01-01T00:00:00.25"], ["0", "30.25"], "seconds"),
        (["2024-01-01 10:00:00Z", "2024-01-01 12:30:00+02:00"], ["0", "1800"], "seconds"),
        (["0:00:10", "0:59:59", "25:00:00"], ["0", "3589", "89990"], "seconds"),
        (["1/2/2024 11:00:00 AM", "1/13/2024 1:00:00 PM"], ["0", "957600"], "seconds"),
        (["01/02/2024", "13/02/2024"], ["0", "12"], "days"),
        (["01.02.2024", "01.03.2024"], ["0", "29"], "days"),
    ],
)
def test_dates_and_times_count_from_the_first_row(cells, elapsed, unit, read):
    for delimiter in ",;" if "M" in cells[0] else ",; ":
        found = read(f"when{delimiter}v\n" + "".join(f"{cell}{delimiter}5\n" for cell in cells))
        assert [row[0] for row in found["rows"]] == elapsed
        assert found["notices"] == [f"when is {unit} since {cells[0]}"]


def test_doubtful_and_impossible_dates(read):
    doubtful = "d,v\n01/02/2024,1\n01/03/2024,2\n"
    assert read(doubtful).startswith("AmbiguousDate: line 2, column 1 (d)")
    assert read(doubtful, date_order="dmy")["rows"][1][0] == "29"
    assert read(doubtful, date_order="mdy")["rows"][1][0] == "1"
    assert "no such date" in read("d,v\n2023-02-28,1\n2023-02-29,2\n")


@pytest.mark.parametrize(
    "content, message",
    [
        (b"1,2\n" + b"7" * 5_000_000, "line 2 is longer than 4096 bytes"),
        (b"PK\x03\x04\x14\x00" + bytes(range(256)) * 4000, "binary file"),
        (b"1,2\n3,1e999999999\n", "outside 1e-99 to 1e99"),
        (b"1,2\n3," + b"7" * 4000 + b"\n", "over 40 digits"),
        ((b"1," * 256 + b"1\n") * 3, "more than 256 columns"),
        (b'1,2\n"' + b"3,4\n" * 100_000, "line 2: a quote is not closed"),
        (b"", "no points"),
    ],
    ids=["long line", "binary", "exponent", "digits", "columns", "quote", "empty"],
)
def test_input_past_the_limits_is_refused(content, message, cli, tmp_path):
    (tmp_path / "big.csv").write_bytes(content)
    result = cli("fit", tmp_path / "big.csv")
    assert (result.returncode, result.stdout) == (1, "")
    assert message in result.stderr


@pytest.mark.parametrize(
    "columns, title",
    [(64, "#" * 4096 + "\n"), (256, ""), (256, "Title\n")],
    ids=["long line", "bare", "titled"],
)
def test_input_at_the_limits_is_read(columns, title, cli, tmp_path):
    lines = [",".join(["name"] * (columns - 2) + ["x", "y"])]
    lines += [",".join(["1.5"] * (columns - 2) + [str(x), str(2 * x)]) for x in range(0, 90, 2)]
    (tmp_path / "wide.csv").write_text(title + "\n".join(lines))
    found = output_json(cli("fit", tmp_path / "wide.csv", "--json"))
    assert found["lines"]["y_on_x"]["slope"] == Decimal(2)


@pytest.mark.parametrize("count", [200, pytest.param(4000, marks=pytest.mark.sweep)])
def test_fuzzed_files_give_a_result_or_the_projects_own_error(count, tmp_path):
    generator = random.Random(count)
    seeds = [text if isinstance(text, bytes) else text.encode() for text in SAME.values()]
    seeds += [case["text"].encode() for case in TABLES + LAYOUTS]
    seeds += [text.encode() for text, _ in [*KINDS.values(), *BRACKETS.values()]]
    seeds += [
        b"t,v\n2024-01-01 10:00:00+01:00,1\n2024-01-02 9:00,2\n",
        b"1/2/2024;1\n13/2/2024;1,5\n",
    ]
    pieces = [
        bytes([byte]) for byte in b",;\t \"#\n\r.:-+e/09\x00\xff\xe2\xc3T=|&\\[]{}()<*_'$%"
    ] + [
        b"sep=",
        b"",
    ]
    paths = [tmp_path / f"{index}.csv" for index in range(count)]
    for path in paths:
        content = bytearray(generator.choice(seeds))
        for _ in range(generator.randint(1, 6)):
            start = generator.randrange(len(content) + 1)
            content[start : start + generator.choice([0, 1, 1, 9])] = generator.choice(pieces)
        path.write_bytes(content)
    cases = [[str(path), {"skip_bad": index % 2}] for index, path in enumerate(paths)]
    answers = on_device(READ, cases, heap="512k")
    assert count / 5 < sum(isinstance(answer, dict) for answer in answers) < 0.97 * count
    for path in paths:
        try:
            with open(path, "rb") as file:
                table = Table(file, find_table(file, 0, 0, "", ""))
                list(table.rows(candidates(table.layout)))
        except FitError:
            pass
