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
    # Headings
    "a name that starts with a digit": ("2theta,I\n" + rows("{x},{y}"), "2theta I"),
    "the same between spaces": ("Scan 4\n\n2Theta counts\n" + rows("{x} {y}"), "2Theta counts"),
    "only such names": ("450nm;600nm\n" + rows("{x};{y}"), "450nm 600nm"),
    "a number as a name": ("Well,conc,450\n" + rows("A{n},{x},{y}"), "conc 450"),
    "numbers over labelled rows": ("Well,450,600\n" + rows("A{n},{x},{y}"), "450 600"),
    "times as names": ("Well,0:00,0:05\n" + rows("A{n},{x},{y}"), "0:00 0:05"),
    "a colon in a name": ("t,Read 1:450\n" + rows("{x},{y}"), "t Read 1:450"),
    "# under a title as wide": ("Rig,left,A\n#,t,v\n" + rows("{n},{x},{y}"), "t v"),
    "# over units": ('#,"t, a",v\n-,s,V\n' + rows("{n},{x},{y}"), "t, a v"),
    "a row of widths": ("id\tt\tv\n5s\t10n\t14n\n" + rows("ab\t{x}\t{y}"), "t v"),
    "a row of C formats": ("t,v\n%d,%.2f\n" + rows("{x},{y}"), "t v"),
    "a row of Fortran formats": ("t v\nI4 F8.2\n" + rows("{x} {y}"), "t v"),
    "a row of types": ("     t     v\n <dbl> <dbl>\n" + rows("{n} {x} {y}"), "t v"),
    "units with digits": ("t,v\n1/s,10^3 m\n" + rows("{x},{y}"), "t v"),
    "narrow settings": ("*name spring\n*dx 0.5\n" + rows("{x} {y} {i}.5 7"), UNNAMED),
    # Columns that are no quantity
    "a constant": ("station,a,b\n" + rows("4107,{x},{y}"), "a b"),
    "a column that is mostly empty": ("a,event,b\n1,,10\n2,1,20\n4,,45\n", "a b"),
    "a counter from anywhere": ("Scan,a,b\n" + rows("10{n},{x},{y}"), "a b"),
    "a counter with a sign": ("Pt#,a,b\n" + rows("{i},{x},{y}"), "a b"),
    "errors by a prefix": ("U,dU,I,dI\n" + rows("{x},0.{n},{y},1"), "U I"),
    "errors by a suffix": ("m (g),m_error (g),d\n" + rows("{x},0.{n},{y}"), "m (g) d"),
    "errors as a function": ("U/V,u(U)/V,I/A\n" + rows("{x},0.{n},{y}"), "U/V I/A"),
    "errors with one name": ("a,err,b,err\n" + rows("{x},0.{n},{y},1"), "a b"),
    "errors before a unit": ("F_N,F_err_N,d_mm\n" + rows("{x},0.{n},{y}"), "F_N d_mm"),
    "a gas is no error": ("O2,SO2,NO\n" + rows("{x},{y},0.{n}"), "O2 SO2"),
    "a slope is no error": ("U,dU/dt,I\n" + rows("{x},{y},0.{n}"), "U dU/dt"),
    "a stress is no error": ("strain,sigma,T\n" + rows("{x},{y},2{n}"), "strain sigma"),
    "hours are no time of day": ("day,hours,score\n" + rows("{x},{y},1{n}"), "day hours"),
    "a minimum is no minute": ("year,month,day,min,max\n" + rows("2024,1,{n},{x},{y}"), "min max"),
    # Cells
    "footnotes": ("a,b\n1†,10[1]\n2,20 E\n4 (p),45\n", "a b"),
    "more marks than not": ("1,10*\n2,20**\n4¹,45\n", UNNAMED),
    "a mark after a unit": ("a b\n1 10 V\n2 20 V*\n4 45 V\n", "a b"),
    "a column that starts late": ("t,v,mean\n1,10\n2,20,15\n4,45,25\n", "t v"),
    "the same with a blank line": ("t,v,a\n1,10\n\n2,20,15\n4,45,25\n", "t v"),
    "a counter in floats": ("No.,a,b\n" + rows("{n}.0e+00,{x},{y}"), "a b"),
    "the same with spaces": ("t v mean\n1 10\n2 20\n4 45 25\n", "t v"),
    "a column that ends early": ("t,v,a,b,c\n1,10,1,2,3\n2,20,4,5,6\n4,45\n", "t v"),
    "text in a column that is not used": ("t,v,w\n1,10,oops\n2,20,1\n4,45,2\n", "t v"),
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
        ("t    v    w\n1  2.4  3.3\n2       4.4\n3  5.5  6.6\n", "line 3, column 3: 2 cells"),
        ("t,v\n1,10\n2,20k\n3,30\n", 'not a number: "20k"'),
        ("t,v\n1,10\n2,2.5e\n3,30\n", 'not a number: "2.5e"'),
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
        ("a,b\n1,10\n2,20 E\n3*,30*\n", "2 rows with a footnote mark read without it: lines 3, 4"),
        ("1 2.4\n2 4.1\n3 6.6 4.4\n4 8.2 6.3\n5 9.1 7.9\n", "2 rows with too few cells"),
        ("t,v\n5s,3d\n1,5\n2,9\n", "1 line passed over: line 2"),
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


@pytest.mark.parametrize("delimiter", ",; ")
def test_a_limit_is_no_number_and_its_row_is_named(delimiter, read):
    """Even where most rows have one, the next column does not take the place of y."""
    text = "a,b,c\n1,<0.5,7\n2,< 0.5,9\n3,0.8,3\n4,>LOQ,1\n5,1.2,2\n".replace(",", delimiter)
    found = read(text)
    assert found["rows"] == [["3", "0.8"], ["5", "1.2"]]
    assert found["notices"] == [
        "3 rows with only a limit (< or >) for a value left out: lines 2, 3, 5"
    ]


def test_the_wells_of_a_plate_are_series_under_their_times(read):
    wells = "".join(f"{row}{i},{i},{2 * i},{4 * i}\n" for row in "ABCD" for i in range(1, 13))
    found = read("Well,0:00:00,0:05:00,0:10:00\n" + wells, series="rows", x="Well", y="D12")
    assert found["rows"] == [["0", "12"], ["300", "24"], ["600", "48"]]


@pytest.mark.parametrize(
    "text, elapsed",
    [
        ("year,month,day,v\n2024,2,28,1\n2024,3,1,2\n", 2),
        ("v;Tag;Monat;Jahr\n1;31;12;99\n2;1;1;00\n", 1),
        ("year,month,day,v\n2.024e3,2.0,28.0,1\n2.024e3,3.0,1.0,2\n", 2),
        ("Date,Year,Month,Day,v\n2024-01-31,2024,1,31,5\n2024-02-02,2024,2,2,6\n", 2),
        ("year,month,day,v,sd\n4d,2d,2d,8n,8n\n2024,1,30,10*,1\n2024,2,1,15,2\n", 2),
        ("Year,Month,Sales\n2023,Dec,5\n2024,Mar,7\n", 91),
        ("year,doy,T\n2023,365,5\n2024,2,6\n", 2),
        ("month,day,T\n2,28,5\n3,1,6\n", 1),
        ("#YY MM DD hh mm v\n#yr mo dy hr mn m/s\n2024 01 31 23 50 5\n2024 02 01 00 20 6\n", 1800),
        ("2024 1 30 10.5\n2024 2 1 15.2\n", 2),
        ("2024 1 30 10 0 0 5\n2024 1 30 10 1 30 6\n", 90),
        ("Jan 30 2024 10:00:00 5\nFeb 1 2024 10:00:00 6\n", 172800),
        ("date,hour,T\n2024-01-30,23,5\n2024-01-31,1,6\n", 7200),
        ("day,month,year,time,T\n30,1,2024,23:00,5\n31,1,2024,01:00,6\n", 7200),
        ("day,hour,T\n1,8,5\n2,9,7\n", 90000),
        ("h,m,s,T\n23,59,58.5,5\n0,0,1,6\n", 2.5),
        ("min,sec,ms,T\n0,30,0,5\n1,45,250,7\n", 75.25),
        ("d,t,ap,T\n2024-01-30,11:59:00,AM,5\n2024-01-30,1:00:00,PM,6\n", 3660),
        ("2025-02-11:14:20:00 1\n2025-02-12:14:20:20 2\n", 86420),
        ("2025-02-11_14-20-00,1\n2025-02-11_14-20-20,2\n", 20),
        ("20250211_142000,1\n20250211_142120,2\n", 80),
        ("2025_02_11_14_20_00_250;1\n2025_02_11_14_20_01_500;2\n", 1.25),
        ("2025:02:11 14:20:00,1\n2025:02:12 14:20:00,2\n", 86400),
        ("11/Feb/2025:14:20:00,1\n11/Feb/2025:14:20:09,2\n", 9),
        ("13.02.2025_14:20:00 1\n13.02.2025_14:21:00 2\n", 60),
        ("2025_02_11,1\n2025_02_13,2\n", 2),
    ],
)
def test_a_time_in_several_columns_or_with_odd_marks_is_x(text, elapsed, read):
    assert [row[0] for row in read(text)["rows"]] == ["0", str(elapsed)]


def test_the_parts_of_a_time_are_checked_and_stay_columns(read):
    text = "year,month,day,v\n2023,2,28,1\n2023,2,29,2\n"
    assert 'line 3, column 1 (year): no such date: "2023 2 29"' in read(text)
    assert read(text, x="day")["rows"] == [["28", "1"], ["29", "2"]]


def test_a_column_that_changes_late_is_not_constant(read):
    text = "load,a,b\n" + "".join(f"{i // 300},{i},{i * i}\n" for i in range(301))
    assert read(text)["names"] == ["load", "a"]
