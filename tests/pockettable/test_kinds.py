"""Tables as instruments and people write them. Unless a case says so, each has the same points."""

from decimal import Decimal

import pytest

from support import TABLES, output_json

POINTS = [["1", "10"], ["2", "20"], ["4", "45"]]


def rows(pattern):
    return "".join(
        pattern.format(x=x, y=y, i=i, n=i + 1) + "\n" for i, (x, y) in enumerate(POINTS)
    )


def interrupted(text, message):
    first, rest = text.split("\n", 1)
    return f"{first}\n{message}\n{rest}"


UNNAMED = "c1 c2"
KINDS = {
    # Serial monitors
    "stamp and spaces": (rows("12:00:0{i}.123 -> {x} {y}"), "c2 c3"),
    "stamp in brackets": (rows("[2026-01-05 12:00:0{i}] {x},{y}"), "c2 c3"),
    "stamp with no arrow": (rows("12/25/2023 16:36:0{i} {x}C, {y}C"), "c2 c3"),
    "heading with no stamp": ("ms,adc\n" + rows("12:00:0{i}.5 > {x},{y}"), "ms adc"),
    "stamped messages": (
        "12:00:00.1 -> Booting v1.2\n12:00:00.2 -> ms\tadc\n"
        + interrupted(rows("12:00:0{n}.1 -> {x}\t{y}"), "12:00:01.5 -> Sensor 2 not found"),
        "ms adc",
    ),
    "labels and units": (interrupted(rows("T={x}C H={y}%"), "WiFi connected"), "T H"),
    "labels of two words": (rows("Load: {x} g  Raw value = {y} *C"), "Load Raw value"),
    "another label between": (interrupted(rows("a:{x},b:{y}"), "err:5,code:3"), "a b"),
    "labels and bars": (rows("X: {x} | Y: {y}"), "X Y"),
    "a logger's prefix": (rows("I ({n}34) main: t={x} v={y}"), "t v"),
    "labels that name the rows": (rows("Run{n}: {x} {y}"), UNNAMED),
    "tuples": (rows("({x}, {y})"), UNNAMED),
    "objects": (rows('{{"t": {x}, "v": {y}}}'), "t v"),
    "a message with a comma": ("t,v\n1,10\n2,20\nError, retrying\n4,45\n", "t v"),
    "the heading again": ("t,v\n" + interrupted(rows("{x},{y}"), "t,v"), "t v"),
    "a message between blank lines": ("t,v\n\n1,10\n\n2,20\n\nOh, no\n\n4,45\n", "t v"),
    "more messages than readings": (
        rows("12:00:0{i} -> Wake up\n12:00:0{i} -> Going on\n12:00:0{i} -> a={x} b={y}"),
        "a b",
    ),
    "a first line caught halfway": ("0\n" + rows("{x},{y}"), UNNAMED),
    # Dressed cells
    "units after spaces": ("I U\n" + rows("{x} mA {y} V"), "I U"),
    "units with powers": ("a;b\n" + rows("{x} m/s^2;{y} cm-1"), "a b"),
    "a currency after": ("n;cost\n" + rows("{x};{y},00 €"), "n cost"),
    "errors after spaces": ("x y\n" + rows("{x} {y} +/- 0.5"), "x y"),
    "codes are no quantity": ("well,a,b\n1A,1,10\n1B,2,20\n1C,4,45\n", "a b"),
    "letters are no unit": ("a,b,sex\n1,10,M\n2,20,F\n4,45,M\n", "a b"),
    # Instruments
    "settings outnumber rows": ("Gain,1\nOffset,2\nRange,5\nRate,7\n" + rows("{x},{y}"), UNNAMED),
    "numbers before the heading": ("0,100\nt,v\n" + rows("{x},{y}"), "t v"),
    "a shorter table first": ("a,b\n7,8\n9,9\n\nc,d\n" + rows("{x},{y}"), "c d"),
    "a shorter table after": ("c,d\n" + rows("{x},{y}") + "\na,b\n7,8\n9,9\n", "c d"),
    "another delimiter above": ("Rate:\t5\nGain:\t2\nt,v\n" + rows("{x},{y}"), "t v"),
    "channels by number": ("x-axis,1\nsecond,Volt\n" + rows("{x},{y}"), "x-axis 1"),
    "settings to the right": ("1,10,,Points,3\n2,20,,Step,1\n4,45\n", UNNAMED),
    "a footer with a number": (rows("{x},{y}") + "Checksum,1234\n", UNNAMED),
    "a block of NULs": ("\0" * 5000 + "x,y\n" + rows("{x},{y}\0") + "\0" * 300, "x y"),
    "spaced names over tabs": ("f (Hz)  Level\n" + rows("{x}\t{y}"), "f (Hz) Level"),
    "a heading with a prefix": ("Data:  t  v\n" + rows("  {x}  {y}"), "t v"),
    # Reports
    "markdown with a counter": (
        "# Results\n| # | m | d |\n|--:|---|---|\n"
        + rows("| {n} | {x} | {y} |")
        + "| **Total** | 7 | 75 |\n",
        "m d",
    ),
    "latex": (
        "\\begin{tabular}{|c|c|}\n\\toprule\n$m$ & \\textbf{d} \\\\\n\\midrule\n"
        "$1$ & $10 \\pm 1$ \\\\ \\hline\n2 & $2.0 \\times 10^{1} \\pm 1$ \\\\\n"
        "\\hline 4 & 45\\,$\\pm$\\,1\\\\\n\\end{tabular}\n\\caption{Run 2, at 20 C}\n",
        "m d",
    ),
    "rows with labels": ("x: 1 2 4\ny: 10 20 45\n", "x y"),
    "rows as lists": ("x = [1, 2, 4]\ny = [10, 20, 45]\n", "x y"),
    "rows in markdown": ("| t | 1 | 2 | 4 |\n|---|---|---|---|\n| v | 10 | 20 | 45 |\n", "t v"),
    "rows with spaced names": ("Load (g) 1 2 4\nRaw 10 20 45\n", "Load (g) Raw"),
    "a mean and its spread": ("g,m,d\n" + rows("s,{x},{y}") + "Mean,2,25\nStd. dev.,1,9\n", "m d"),
    "a subtotal": ("g,m,d\n" + interrupted(rows("s,{x},{y}"), "Subtotal,1,10"), "m d"),
    "sums with no label": ("g,m,d\n" + rows("s,{x},{y}") + ",7,75\n", "m d"),
    "average as a grade": ("g,m,d\npoor,1,10\naverage,2,20\naverage,4,45\n", "m d"),
    "quoted row names": ('"a" "b"\n' + rows('"{x}" {x} {y}'), "a b"),
    "a printed data frame": ("   a   b\n" + rows("{i}  {x}  {y}"), "a b"),
    "a data frame with no names": (",0,1\n" + rows("{i},{x},{y}"), "0 1"),
    "a counter called #": ("#,a,b\n" + rows("{n},{x},{y}"), "a b"),
    "a counter called Sample no.": ("Sample no.,a,b\n" + rows("{n},{x},{y}"), "a b"),
    "a mass is no counter": ("Sample mass,a,b\n" + rows("{x},{y},{n}"), "Sample mass a"),
    "a lone y is still y": ("u,v,y\n" + rows("{x},7,{y}"), "u y"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_the_points_and_their_names(kind, read):
    text, names = KINDS[kind]
    found = read(text)
    assert isinstance(found, dict), found
    assert (found["rows"], " ".join(found["names"])) == (POINTS, names)


@pytest.mark.parametrize("case", TABLES, ids=lambda case: case["name"])
def test_worked_table(case, cli, tmp_path):
    (tmp_path / "table.txt").write_text(case["text"])
    result = cli("fit", tmp_path / "table.txt", *case["args"], "--json")
    if case["outcome"] != "read" and result.returncode:
        assert result.returncode == 1 and "thousands" in result.stderr
        return
    found = output_json(result)
    assert found["n"] == case["n"]
    assert found["lines"]["y_on_x"]["slope"] == Decimal(str(case["slope"]))
    assert case["outcome"] == "read" or result.stderr


def test_what_is_passed_over_is_counted(read):
    text = "Logger\nt,v\n" + interrupted(rows("{x},{y}"), "pause") + "End\n\nof data\n"
    assert read(text)["notices"] == ["4 lines passed over: lines 1, 4, 7, ..."]


def test_options_override_the_guesses(read):
    two = "a,b\n7,8\n9,9\n\nc,d\n" + rows("{x},{y}")
    assert read(two, last=3)["rows"] == [["7", "8"], ["9", "9"]]
    assert len(read("g,m,d\n" + rows("s,{x},{y}") + "Max,5,50\n", last=5)["rows"]) == 4
    assert read("x,1,2,4\ny,10,20,45\n", series="columns")["rows"] == [["1", "2"], ["10", "20"]]
    assert read("1,2,4\n10,20,45\n", series="rows")["rows"] == POINTS


def test_the_row_number_counts_gaps_and_no_messages(read):
    found = read("Temp: 10\nTemp: nan\nok\nTemp: 30\n", x="#")
    assert (found["names"], found["rows"]) == (["#", "Temp"], [["1", "10"], ["3", "30"]])


def test_errors_make_a_column_in_the_unit_of_their_values(read):
    found = read("x,y\n1,(10 ± 1) V\n2,20 V ± 5%\n3,30 V +/- 20 mV\n", y="y_error")
    assert [row[1] for row in found["rows"]] == ["1", "1", "0.02"]
    assert found["units"] == ["", "V"]
    assert read("x,y\n1,10 ± 2%\n2,20 ± 1%\n", y="y_error")["rows"][0][1] == "0.2"
    assert read("x,y\n1,10% ± 2%\n2,20% ± 1%\n", y="y_error")["rows"][0][1] == "2"


@pytest.mark.parametrize(
    "text",
    [
        "t,U\n1,800mV\n2,1.1 V\n",
        "t U\n1 800 mV\n2 1.1 V\n",
        "t,unit,value\n1,mV,800\n2,V,1.1\n",
        "t,U,range\n1,800,mV\n2,1.1,V\n",
        "t=1 U=800 mV\nt=2 U=1.1 V\n",
    ],
)
def test_a_unit_that_changes_by_a_prefix_is_converted(text, read):
    found = read(text)
    assert found["rows"] == [["1", "0.8"], ["2", "1.1"]]
    assert "mV is converted to V" in found["notices"][0]


@pytest.mark.parametrize(
    "text, cause",
    [
        ("t,T\n1,20C\n2,70F\n3,21C\n", "line 3, column 2 (T): the unit changes from C to F"),
        ("t,T,unit\n1,20,C\n2,70,F\n", "line 3, column 2 (T): the unit changes from C to F"),
        ("t,T\n" + "1,20 s\n" * 50 + "2,1 min\n", "line 52, column 2 (T): the unit changes"),
        ("n,cost\n1,$5\n2,€6\n3,$7\n", "the unit changes from $ to €"),
        ("t,A\n1,5 m2\n2,6 m2\n3,7 mm2\n", "the unit changes from m2 to mm2"),
        ("x;y\n" + "1;900\n" * 50 + "2;1.100\n", "in 1.100, the mark could be"),
        ("x y\n1 900\n2 1 100\n3 950\n", "a space between thousands?"),
        ("x y\n1 1 200\n2 2 400\n", "spaces may part thousands"),
        ("x,y\n1,5,2,5\n2,5,3,5\n", "some commas may be decimal ones"),
        ("x,y\n1,900\n2,1,100.5\n3,1,300.5\n", "or part thousands"),
        ("t,v\n1,10\n2,2\0\0\x003,30\n4,40\n", "line 3, column 3"),
    ],
)
def test_a_trap_stops_the_reading(text, cause, read):
    assert cause in read(text)


@pytest.mark.parametrize(
    "text, cause",
    [
        ("t,V\n1,1\n2,+9.90000000E+37\n3,-9.91E37\n4,4\n", "2 rows with a meter's overload"),
        ("t,V\n1,1 V\n2,9.9E+37 V\n4,4 V\n", "1 row with a meter's overload"),
        ("x,y\n1,900\n2,1.100\n", "not as parting thousands"),
        ("x\ty\n1\t1.100\n2\t1.300\n", "not as parting thousands"),
        ("1 1 000\n2 2 000\n3 3 000\n", "and not thousands"),
        ("1,5,2,5\n2,5,3,5\n4,5,6,5\n", "no comma is taken as a decimal one"),
        ("conc abs\n1 1 0.11\n2 2 0.22\n3 5 0.55\n", "it may number the rows"),
    ],
)
def test_a_trap_that_is_read_is_said(text, cause, read):
    assert cause in read(text)["notices"][-1]


def test_commas_twice_over_are_read_once_the_mark_is_given(read):
    text = "x,y\n1,5,2,5\n2,5,3,25\n"
    assert read(text, decimal_mark="comma")["rows"] == [["1.5", "2.5"], ["2.5", "3.25"]]
    assert read(text, decimal_mark="point")["rows"] == [["1", "5"], ["2", "5"]]
    assert read('n,cost\n1,"$1,200"\n2,-$5\n')["rows"] == [["1", "1200"], ["2", "-5"]]


@pytest.mark.parametrize(
    "text, elapsed",
    [
        ("Date Time T\n2026-01-05 16:00:00 1\n2026-01-06 16:00:10 2\n", 86410),
        ("Time,Date,T\n11:59:50 PM,1/13/26,1\n12:00:00 AM,1/14/26,2\n", 10),
        ("Date,Time,T\n01/05/2026,10:00:00,1\n01/05/2026,10:00:07,2\n", 7),
        ("t T\n11:59:50 pm 1\n12:00:00 am 2\n", 10),
        ("t,T\n20:00,1\n04:00,2\n20:00,3\n08:00,4\n", 129600),
        ("t,T\n00:00:02,1\n00:00:01,2\n23:59:59,3\n", -3),
        ("T,t\n1,12:00:00\n2,12:00:05\n", 5),
        ("Time: 12:00:00, T: 1\nTime: 12:00:09, T: 2\n", 9),
        ("d;v\n31.12.25 10:00;1,5\n01.01.26 10:00;2,5\n", 86400),
        ("d,v\n25/12/23,1\n26/12/23,2\n", 1),
        ("d,v\n31-Dec-99,1\n2-Jan-00,2\n", 2),
        ('d,v\n"Monday, January 5th, 2026",1\n7 Feb 2026,2\n', 33),
    ],
)
def test_a_clock_is_x(text, elapsed, read):
    assert read(text)["rows"][-1][0] == str(elapsed)


def test_a_date_and_its_time_share_a_name(read):
    text = "Date Time U\n2026-01-05 16:00:00 1 V\n2026-01-05 16:00:10 2 V\n"
    assert read(text)["names"] == ["Date Time", "U"]


def test_a_year_that_may_come_first_is_asked_for(read):
    text = "d,v\n26-01-05,1\n26-01-06,2\n"
    assert read(text).startswith("AmbiguousYear: line 2")
    assert read(text, date_order="ymd")["rows"][1][0] == "1"
    assert read(text, date_order="dmy")["rows"][1][0] == "365"
