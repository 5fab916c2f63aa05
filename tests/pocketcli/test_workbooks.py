"""Workbooks, through the desktop's launcher. Other libraries write them."""

import datetime
import io
import os
import random
import subprocess
import sys
import zipfile
from decimal import Decimal

import openpyxl
import pytest
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from pocketworkbook import MAX_PACKED, MAX_UNPACKED, WorkbookError, convert
from support import output_json
from tools.project import FIRMWARE, LIB

POINTS = [["Spring"], [], ["load", "stretch"], [0.1, 1.125], [0.2, 2.125], [0.3, 3.125]]
DAYS = [["day", "level"]] + [
    [datetime.date(2024, 2, 28) + datetime.timedelta(i), i] for i in (0, 2)
]
MOMENTS = [["when", "T"]] + [[datetime.datetime(2024, 1, 2, i, 0, i), i] for i in (0, 1)]


def write_xlsx(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)


def write_xls(path, sheets):
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm:ss")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                sheet.write(i, j, cell, *[dated] * isinstance(cell, datetime.date))
    book.save(path)


def write_ods(path, sheets):
    book = OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(table := Table(name=name))
        for row in rows:
            table.addElement(line := TableRow())
            for value in row or [""]:
                if isinstance(value, datetime.date):
                    cell = TableCell(valuetype="date", datevalue=value.isoformat())
                elif isinstance(value, str):
                    cell = TableCell(valuetype="string")
                    cell.addElement(P(text=value))
                else:
                    cell = TableCell(valuetype="float", value=value)
                line.addElement(cell)
    book.save(str(path))


WRITERS = {"xlsx": write_xlsx, "xls": write_xls, "ods": write_ods}
every_format = pytest.mark.parametrize("ending", WRITERS)


@pytest.fixture
def book(tmp_path):
    def write(sheets, ending="xlsx"):
        WRITERS[ending](tmp_path / f"lab.{ending}", sheets)
        return tmp_path / f"lab.{ending}"

    return write


@pytest.fixture
def desktop(tmp_path):
    """Run the program as it is installed. It must leave no temporary file."""
    (tmp_path / "scratch").mkdir()

    def run(*arguments, stdin=subprocess.DEVNULL):
        script = "import sys, pockethost; sys.exit(pockethost.main())"
        places = {"PYTHONPATH": f"{FIRMWARE}:{LIB}", "TMPDIR": str(tmp_path / "scratch")}
        options = {
            "env": os.environ | places,
            "stdin": stdin,
            "capture_output": True,
            "text": True,
        }
        result = subprocess.run([sys.executable, "-c", script, *map(str, arguments)], **options)
        assert not os.listdir(tmp_path / "scratch") and "Traceback" not in result.stderr
        return result

    return run


@every_format
def test_a_cell_is_the_decimal_that_was_typed(ending, book, desktop):
    result = desktop("fit", book({"a": POINTS}, ending), "--json")
    line = output_json(result)["lines"]["y_on_x"]
    assert (line["slope"], line["intercept"], line["residual_variance"]) == (
        10,
        Decimal("0.125"),
        0,
    )
    assert result.stderr.count("\n") == 1 and "1 line passed over: line 1" in result.stderr


@every_format
def test_dates_are_dates(ending, book, desktop):
    path = book({"days": DAYS, "moments": MOMENTS}, ending)
    assert output_json(desktop("show", path, "--json"))["rows"] == [[0, 0], [2, 2]]
    found = output_json(desktop("show", path, "--sheet", "2", "--json"))
    assert found["rows"] == [[0, 0], [3601, 1]]


def test_times_durations_and_text_are_cells_like_any_other(book, desktop):
    rows = [["#", "t", "took", 'size "a"', "note"]]
    for i, size in enumerate(["1,5", 2.5]):
        clock, length = datetime.time(10, i), datetime.timedelta(hours=30 * i, seconds=1.5 * i)
        rows.append([i, clock, length, size, "two\nlines"])
    path = book({"a": [[], [], *([None, *row] for row in rows)]})
    found = output_json(desktop("show", path, "--x", "t", "--y", "took", "--json"))
    assert (found["rows"], found["lines"]) == ([[0, 0], [60, Decimal("108001.5")]], [4, 5])
    for options in ([], ["--decimal-mark", "comma"]):
        found = output_json(desktop("show", path, "--x", "#", "--y", "size", "--json", *options))
        assert found["rows"] == [[0, Decimal("1.5")], [1, Decimal("2.5")]]


def test_the_first_sheet_with_numbers_is_read_unless_another_is_named(book, desktop, tmp_path):
    path = book({"Notes": [["Run 4"], ["by", 2]], "Spring": POINTS, "Days": DAYS})
    result = desktop("fit", path)
    assert "the sheet Spring is read (--sheet picks one of Notes, Spring, Days)" in result.stderr
    assert result.stdout.startswith(f"{path}: stretch against load")
    assert "level against day" in desktop("fit", path, "--sheet", "days").stdout
    assert (
        "no sheet 4; the sheets are Notes, Spring" in desktop("fit", path, "--sheet", "4").stderr
    )
    (tmp_path / "t.csv").write_text("1,2\n3,4\n")
    assert "--sheet is for a workbook" in desktop("fit", tmp_path / "t.csv", "--sheet", "1").stderr


def test_from_standard_input_under_a_wrong_name_and_for_unknowns(book, desktop, tmp_path):
    path = book({"a": POINTS}).rename(tmp_path / "lab.csv")
    with open(path) as file:
        assert output_json(desktop("fit", "-", "--json", stdin=file))["n"] == 3
    unknowns = book({"a": [["sample", "stretch"], ["A", 1.625], ["B", 2.625]]}, "ods")
    found = output_json(desktop("fit", path, "--unknowns", unknowns, "--json"))
    assert [one["x"] for one in found["calibrations"]] == [Decimal("0.15"), Decimal("0.25")]


@every_format
def test_elsewhere_a_workbook_is_named_as_such(ending, book, cli, start):
    result = cli("fit", book({"a": POINTS}, ending))
    assert result.returncode == 1 and "this is a workbook; save it as CSV" in result.stderr
    assert "a workbook; save it as CSV" in " ".join(
        start().keypad(f"[Data sets][Import][lab.{ending}]").split()
    )


def repacked(path, name, change):
    """Return the archive with one member changed."""
    packed = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new:
        for member in old.namelist():
            new.writestr(member, (change if member == name else bytes)(old.read(member)))
    return packed.getvalue()


def test_a_workbook_that_is_too_large_damaged_or_locked_is_refused(book, desktop, tmp_path):
    xlsx, xls, ods = [book({"a": POINTS}, ending) for ending in WRITERS]
    sheet, manifest = "xl/worksheets/sheet1.xml", "META-INF/manifest.xml"
    far = b'<row r="%d"><c r="XFD%d"><v>1</v></c></row></sheetData>'
    secret = b"><manifest:encryption-data/></manifest:file-entry>"
    refusals = [
        (xlsx.read_bytes() + bytes(MAX_PACKED), "over 20 MB"),
        (repacked(xlsx, sheet, lambda xml: xml + b" " * MAX_UNPACKED), "unpacks to over 100 MB"),
        (
            repacked(xlsx, sheet, lambda xml: xml.replace(b"</sheetData>", far % (400, 400))),
            "spans",
        ),
        (
            repacked(xlsx, sheet, lambda xml: xml.replace(b"</sheetData>", far % (10**6, 10**6))),
            "apart",
        ),
        (repacked(xlsx, sheet, lambda xml: xml[:-200]), "damaged"),
        (xlsx.read_bytes()[:-300], "damaged"),
        (xls.read_bytes()[:700], "damaged"),
        (xls.read_bytes() + "EncryptedPackage".encode("utf-16-le"), "locked"),
        (repacked(ods, manifest, lambda xml: xml.replace(b"/>", secret, 1)), "locked"),
    ]
    for content, cause in refusals:
        (tmp_path / "bad.xlsx").write_bytes(content)
        result = desktop("fit", tmp_path / "bad.xlsx")
        assert (result.returncode, result.stdout) == (1, "") and cause in result.stderr, cause


@pytest.mark.sweep
@every_format
def test_a_fuzzed_workbook_is_converted_or_refused(ending, book, tmp_path):
    generator, whole, refused = random.Random(1), book({"a": POINTS}, ending).read_bytes(), 0
    for _ in range(60):
        content = bytearray(whole)
        for _ in range(generator.randint(1, 12)):
            content[generator.randrange(len(content))] = generator.randrange(256)
        try:
            convert(bytes(content), tmp_path / "t.tsv", "", "")
        except WorkbookError as error:
            assert "takes over" not in str(error)
            refused += 1
    assert refused > 5
