"""Data sets in the app: naming, exporting, and having no storage."""

from support import write_csv

FOUR = "1D2D 2D4D 3D7D 4D9D"


def test_data_sets_are_made_renamed_opened_and_deleted(start):
    app = start()
    app.keypad(FOUR + "[Data sets][New][More columns] 6D D 1D2D3D4D5D6D")
    assert "data2: 1 row" in app.text
    assert "There is a data set named" in app.keypad("[Data sets][Rename] C D")
    assert "data2 is now datab" in app.keypad("22 D")
    assert "datab: 1 row" in start().text
    app = start()
    assert "data: 4 rows" in app.keypad("[Data sets][Open] [data]")
    assert "data, with its 4 rows" in app.keypad("[Data sets][Delete]")
    assert "data: 4 rows" in app.keypad("[No]")
    assert "data deleted" in app.keypad("[Data sets][Delete][Yes]")
    assert sorted(path.name for path in app.data.glob("*.pfit")) == ["datab.pfit"]


def test_a_name_cannot_leave_the_data_folder(start, tmp_path):
    app = start(keypad=False)
    assert "Use 1 to 16 letters" in app.keyboard(
        "[Data sets][Rename]" + "<erase>" * 4 + "../out<enter>"
    )
    assert [path.name for path in tmp_path.iterdir()] == ["data"]


def test_export_and_saved_results_overwrite_nothing_and_make_no_formula(start, tmp_path):
    write_csv(tmp_path / "in.csv", ["=cmd()", '"@a, ""b"""'], [["1.50", 2], [2, "5e0"]])
    app = start()
    assert "Saved as in-2.csv" in app.keypad(
        "[Data sets][Import][in.csv]D [Data sets][Export as CSV]"
    )
    assert (tmp_path / "in-2.csv").read_bytes() == b'\'=cmd(),"\'@a, ""b"""\r\n1.50,2\r\n2,5e0\r\n'
    assert "Saved as in-results.txt" in app.keypad("C[Results][Save results]")
    assert "y on x 6 -7" in " ".join((tmp_path / "in-results.txt").read_text().split())


def test_with_no_storage_the_app_says_so_and_works(start):
    app = start(storage=False)
    assert "RAM only" in app.text
    assert "y on x 2.400 -0.500" in app.keypad(FOUR + "C").splitlines()
