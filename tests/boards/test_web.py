"""The web board, in real Chromium at a phone's size."""

import io
import os
import shutil

import pytest
from PIL import Image

from support import DATA, write_csv
from tools.browser import Handheld, Site, chromium, find_chromium, phone
from tools.project import BOARDS
from tools.simulator import LARGE
from tools.website import stamp_release

POINTS = "1\n2\n2\n4\n3\n7\n"
WATCH_MEMORY = """() => {
  const grow = WebAssembly.Memory.prototype.grow;
  WebAssembly.Memory.prototype.grow = function (pages) {
    const before = grow.call(this, pages);
    self.bytes = this.buffer.byteLength;
    return before;
  };
}"""
REFUSE_WRITES = """
const put = IDBObjectStore.prototype.put;
IDBObjectStore.prototype.put = function (...values) {
  if (window.isFull) throw new DOMException('no room', 'QuotaExceededError');
  return put.apply(this, values);
};"""


@pytest.fixture(scope="module")
def browser():
    if not (find_chromium() and shutil.which("npm")):
        say = pytest.fail if os.environ.get("REQUIRE_WEB") else pytest.skip
        say("needs Chromium (on PATH, or give CHROMIUM=) and Node's npm")
    with chromium() as running:
        yield running


@pytest.fixture
def site(browser, built, tmp_path):
    shutil.copytree(built("web"), tmp_path / "site")
    server = Site(tmp_path / "site")
    yield server
    server.stop()


@pytest.fixture
def context(browser, site):
    """No page may log an error, or ask another place for anything."""
    context, faults = phone(browser), []
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("console", lambda line: line.type == "error" and faults.append(line.text))
    context.on("request", lambda asked: site.url in asked.url or faults.append(asked.url))
    yield context
    context.close()
    assert not faults


@pytest.fixture
def tab(context, site):
    return lambda: Handheld(context.new_page(), site.url)


def choose(app, path):
    with app.page.expect_file_chooser() as chooser:
        app.page.get_by_role("button", name="File").tap()
    chooser.value.set_files(path)


def downloaded(app, keys):
    with app.page.expect_download() as download:
        app.type(keys)
    return download.value.suggested_filename, download.value.path().read_bytes()


def test_key_in_fit_graph_and_reload_with_the_pixels_of_the_unix_port(tab, start):
    app, unix = tab(), start(LARGE, keypad=False)
    assert "3 rows" in app.tap(
        "1 Enter 2 Enter 2 Enter 4 Point 5 Enter 3 Enter 7 Exponent Minus 1 Enter"
    )
    unix.keyboard("1<enter>2<enter>2<enter>4.5<enter>3<enter>7e-1<enter>")
    for _ in range(2):
        assert app.tap("Tab").splitlines()[:-1] == unix.keyboard("<tab>").splitlines()[:-1]
        shown = Image.open(io.BytesIO(app.page.locator("#screen").screenshot())).convert("RGB")
        assert len(shown.getcolors()) <= 14  # so no pixel is blurred
        body = (0, 0, 320, 296)  # the footer names other keys
        small = shown.resize(LARGE, Image.Resampling.NEAREST)
        assert small.crop(body) == unix.image().convert("RGB").crop(body)
    app.page.reload()
    assert "3 3 7e-1" in app.words()


@pytest.mark.parametrize("size", [(320, 568), (360, 640), (412, 915)], ids=str)
def test_screen_and_keys_fit_a_phone_and_a_finger(size, browser, site):
    context = phone(browser, *size)
    page = Handheld(context.new_page(), site.url).page
    boxes = [one.bounding_box() for one in page.locator("#screen, #keypad button").all()]
    context.close()
    assert len(boxes) == 31 and boxes[0]["width"] >= 320
    for box in boxes:
        assert min(box["width"], box["height"]) >= 44 and min(box["x"], box["y"]) >= 0
        assert box["x"] + box["width"] <= size[0] and box["y"] + box["height"] <= size[1]


def test_a_curve_saved_as_a_download_has_the_digits_of_the_unix_port(tab, start, tmp_path):
    shutil.copy(DATA / "cooling.csv", tmp_path)
    app = tab()
    choose(app, tmp_path / "cooling.csv")
    app.wait_for("8 rows imported")
    unix = start(LARGE, keypad=False)
    keys = "\t[Model][Growth][decay][Digits][Significant]15\n[Results][Save results]"
    unix.keyboard("[Data sets][Import][cooling.csv]<enter>")
    unix.keyboard(keys.replace("\t", "<tab>").replace("\n", "<enter>"))
    name, text = downloaded(app, keys)
    assert b"-0.139485327891293" in text and text == (tmp_path / name).read_bytes()
    name, text = downloaded(app, "\t\t[Data sets][Export]")
    assert (name, text.split()) == ("cooling.csv", (tmp_path / name).read_bytes().split())


def test_a_table_is_dropped_pasted_or_typed_and_its_names_stay_text(tab):
    app = tab()
    script = """([kind, text]) => {
      const data = new DataTransfer();
      if (kind === 'drop') data.items.add(new File([text], '../<i>.csv'));
      else data.setData('text/plain', text);
      const event = kind === 'drop' ? new DragEvent(kind, { dataTransfer: data, bubbles: true })
        : new ClipboardEvent(kind, { clipboardData: data, bubbles: true });
      document.body.dispatchEvent(event);
    }"""
    app.page.evaluate(script, ["drop", "<img src=a>,<b>y\n1,2\n2,5\n"])
    app.wait_for("2 rows imported")
    assert "<img src=a>" in app.words() and not app.page.locator("img, b, i").count()
    app.page.evaluate(script, ["paste", (DATA / "serial.txt").read_text()])
    app.wait_for("x: load (g)")
    assert "5 rows imported" in app.tap("Enter")
    pastes = [("−4.25", "= -4.25_"), ("1 2 3\n2 4 7\n3 6 8", "Add 3 rows to pasted")]
    for text, words in pastes:
        app.tap("Text")
        app.page.get_by_role("textbox").fill(text)
        app.tap("OK")
        app.wait_for(words)


def test_offline_and_then_a_new_release_with_the_same_data(tab, site, context, tmp_path):
    app = tab()
    app.type(POINTS)
    app.page.wait_for_function("() => navigator.serviceWorker.controller")
    manifest = context.request.get(site.url + "manifest.webmanifest").json()
    assert all(context.request.get(site.url + icon["src"]).ok for icon in manifest["icons"])
    page = tmp_path / "site" / "index.html"
    page.write_text(page.read_text().replace("<title>pocketfit", "<title>newer"))
    stamp_release(page.parent, (BOARDS / "web" / "page" / "offline.js").read_text())
    app.page.evaluate("""async () => {
      const workers = navigator.serviceWorker;
      const changed = new Promise((done) => { workers.oncontrollerchange = done; });
      await (await workers.ready).update();
      await changed;
    }""")
    site.stop()
    context.set_offline(True)
    app.page.reload()
    assert "3 rows" in app.words() and app.page.title() == "newer"
    assert "y on x 2.500 -0.667" in app.tap("Tab")
    assert len(app.page.evaluate("caches.keys()")) == 1


def test_two_tabs_lose_nothing(tab):
    first, second = tab(), tab()
    for x in range(0, 6, 2):
        first.type(f"{x}\n")
        assert f"{x + 1} row" in second.type(f"{x + 1}\n1\n")
        assert f"{x + 2} rows" in first.type("0\n")
    rows = downloaded(tab(), "[Data sets][Export]")[1].split()[1:]
    assert sorted(rows) == [f"{x},{x % 2}".encode() for x in range(6)]
    second.type("[Data sets][Delete][Yes]")
    assert "0 rows" in first.type("↑")


def test_the_cursor_and_undo_follow_their_rows_when_another_tab_changes_the_data(tab):
    first, second = tab(), tab()
    first.type(POINTS + "4\n9\n↑↑")
    second.type("↖")
    assert "Row 1 deleted" in second.tap("Del")
    assert "Row 2, x: 3 is now 5" in first.type("5\n")
    assert "Undone: Row 2, x" in first.tap("Undo") and "Undone: Row 4 added" in first.tap("Undo")
    assert "x = 8" in second.type("↖↓8\n↑↓") and "row 2 was changed" in first.tap("Undo")
    first.type("\t\t")
    assert "#2 x=8 y=7" in first.tap("Left") and "Undone: Row 1 deleted" in second.tap("Undo Undo")
    assert "Row 3 deleted" in first.tap("Del")
    assert downloaded(tab(), "[Data sets][Export]")[1].split() == [b"x,y", b"1,2", b"2,4"]


def test_a_data_set_that_another_tab_has_replaced_gets_no_damaged_record(tab):
    first, second = tab(), tab()
    first.type(POINTS + "4\n")
    second.type("[Data sets][Delete][Yes][Data sets][New][With errors in y]data\n")
    assert "±y:sy" in first.type("↑") and "Nothing to undo" in first.tap("Undo")
    first.type("1\n2\n3\n")
    assert "data: 1 row" in tab().words()


def test_of_two_writes_at_once_the_later_is_refused(tab):
    outcome = tab().page.evaluate("""async () => {
      const { Store, Conflict } = await import('./store.js');
      const stores = [new Store(), new Store()];
      for (const store of stores) await store.open().then(() => store.pull());
      const pushes = stores.map((store, i) => store.push(new Map([['a', Uint8Array.of(i)]])));
      const [kept, refused] = await Promise.allSettled(pushes);
      const bytes = (await stores[1].pull()).get('a');
      return [kept.status, refused.reason instanceof Conflict, ...bytes];
    }""")
    assert outcome == ["fulfilled", True, 0]


def test_a_row_that_full_storage_refuses_is_never_shown(tab, context):
    context.add_init_script(REFUSE_WRITES)
    app = tab()
    app.type(POINTS)
    app.page.evaluate("""() => {
      Object.assign(window, { isFull: true, seen: '' });
      const words = document.getElementById('words');
      const observer = new MutationObserver(() => { seen += words.textContent; });
      observer.observe(words, { childList: true });
    }""")
    assert "Storage is full. The last change was not kept." in app.type("4\n9\n").replace(
        "\n", " "
    )
    assert "y = 9_" in app.page.evaluate("seen") and "4 rows" not in app.page.evaluate("seen")
    app.page.evaluate("isFull = false")
    assert "4 rows" in app.type("4\n9\n")


def test_full_storage_takes_the_room_of_the_deleted_data_set(tab, context):
    context.add_init_script(REFUSE_WRITES)
    app = tab()
    app.type(POINTS + "[Data sets][Delete][Yes]")
    app.page.evaluate("""() => {
      const remove = IDBObjectStore.prototype.delete;
      IDBObjectStore.prototype.delete = function (name) {
        window.isFull = false;
        return remove.call(this, name);
      };
      window.isFull = true;
    }""")
    assert "gone for good" in app.type("4\n9\n").replace("\n", " ") and "1 4 9" in app.words()
    assert "Bring back" not in app.type("[Data sets]")


def test_refused_storage_is_said_and_rows_can_still_be_exported(tab, context):
    context.add_init_script(
        "indexedDB.open = () => { throw new DOMException('', 'SecurityError'); }"
    )
    app = tab()
    assert "keeps nothing" in app.page.get_by_role("alert").text_content()
    assert downloaded(app, POINTS + "[Data sets][Export]")[1].split() == [
        b"x,y",
        b"1,2",
        b"2,4",
        b"3,7",
    ]


def test_a_long_job_leaves_the_page_alive_and_is_stopped(tab, tmp_path):
    rows = [(x, f"{21 + 66 * 0.999**x + x % 7 / 9:.2f}") for x in range(1, 3000)]
    app = tab()
    choose(app, write_csv(tmp_path / "long.csv", "xy", rows))
    app.wait_for("2999 rows imported")
    app.type("↑")
    app.page.keyboard.press("Delete")
    app.type("↓7\n\t[Model][Which fits]")  # its first item compares all curves
    app.page.keyboard.press("Enter")
    app.wait_for("Working")
    assert app.page.locator("#screen").get_attribute("aria-busy") == "true"
    words = app.tap("5")
    assert "Stopped" in words and "y on x" in words
    assert "> 7" in app.tap("Tab Tab") and "Undone: Half row typed" in app.tap("Undo")
    assert "Undone: Row 2999 deleted" in app.tap("Undo")


@pytest.mark.sweep
def test_a_comparison_on_2000_rows_stays_under_300_mb_and_its_winner_is_adopted(tab, tmp_path):
    rows = [(x, f"{21 + 66 * 0.998**x + x % 7 / 9:.2f}") for x in range(1, 2001)]
    app = tab()
    choose(app, write_csv(tmp_path / "long.csv", "xy", rows))
    app.wait_for("2000 rows imported")
    app.type("\t[Model][Which fits]")
    (worker,) = app.page.workers
    worker.evaluate(WATCH_MEMORY)
    app.page.keyboard.press("Enter")
    assert "1 decay" in app.words(seconds=900)
    assert app.page.workers == [worker]  # its memory never shrinks, so this is the peak
    print("bytes:", size := worker.evaluate("self.bytes"))
    assert size < 300e6
    assert "b -0.002" in app.type("[decay]")
