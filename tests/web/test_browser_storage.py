"""The data in IndexedDB: several tabs, full storage, and a database that goes away."""

import pytest

from tools.browser import Handheld

POINTS = "1\n2\n2\n4\n3\n7\n"
REFUSE_WRITES = """
const put = IDBObjectStore.prototype.put;
IDBObjectStore.prototype.put = function (...values) {
  if (window.isFull) throw new DOMException('no room', 'QuotaExceededError');
  return put.apply(this, values);
};"""
# As on iOS: connections are closed without a word, and the next few opens may fail.
DROP_CONNECTIONS = """
const open = indexedDB.open.bind(indexedDB), connections = [];
window.failures ??= 0;
indexedDB.open = (...values) => {
  if (failures-- > 0) throw new DOMException('Connection lost', 'UnknownError');
  const request = open(...values);
  request.addEventListener('success', () => connections.push(request.result));
  return request;
};
window.drop = (count) => {
  failures = count;
  connections.forEach((one) => one.close());
};"""
IPHONE = (
    "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15"
    " (KHTML, like Gecko) Version/18.0 Mobile/15E148 Safari/604.1"
)


def test_two_tabs_lose_nothing(tab):
    first, second = tab(), tab()
    for x in range(0, 6, 2):
        first.type(f"{x}\n")
        assert f"{x + 1} row" in second.type(f"{x + 1}\n1\n")
        assert f"{x + 2} rows" in first.type("0\n")
    rows = tab().download("Export")[1].split()[1:]
    assert sorted(rows) == [f"{x},{x % 2}".encode() for x in range(6)]
    second.type("[Data sets][Delete][Yes]")
    assert "0 rows" in first.type("↑")


@pytest.mark.sweep
def test_the_cursor_and_undo_follow_their_rows_when_another_tab_changes_the_data(tab):
    first, second = tab(), tab()
    first.type(POINTS + "4\n9\n↑↑")
    second.type("↖")
    assert "Row 1 deleted" in second.tap("Delete row")
    assert "Row 2, x: 3 is now 5" in first.type("5\n")
    assert "Undone: Row 2, x" in first.tap("Undo") and "Undone: Row 4 added" in first.tap("Undo")
    assert "x = 8" in second.type("↖↓8\n↑↓") and "row 2 was changed" in first.tap("Undo")
    first.type("\t\t")
    assert "#2 x=8 y=7" in first.type("←") and "Undone: Row 1 deleted" in second.tap(
        "Undo", "Undo"
    )
    assert "Row 3 deleted" in first.type("⌦")
    assert tab().download("Export")[1].split() == [b"x,y", b"1,2", b"2,4"]


@pytest.mark.sweep
def test_a_data_set_that_another_tab_has_replaced_gets_no_damaged_record(tab):
    first, second = tab(), tab()
    first.type(POINTS + "4\n")
    second.type("[Data sets][Delete][Yes][Data sets][New][With errors in y]data\n")
    assert "±y sy" in first.type("↑") and "Nothing to undo" in first.type("u")
    first.type("1\n2\n3\n")
    assert "data: 1 row" in tab().words()


def test_of_two_writes_at_once_the_later_is_refused(tab):
    outcome = tab().page.evaluate("""async () => {
      const { Store, Conflict } = await import(new URL('store.js', document.scripts[0].src));
      const stores = [new Store(), new Store()];
      for (const store of stores) await store.pull();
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
      const words = document.getElementById('message');
      const observer = new MutationObserver(() => { seen += words.textContent; });
      observer.observe(words, { childList: true });
    }""")
    assert "Storage is full. The last change was not kept." in app.type("4\n9\n")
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
    assert "gone for good" in app.type("4\n9\n") and "1 4 9" in app.words()
    assert "Bring back" not in app.type("[Data sets]")


def test_refused_storage_is_said_and_rows_can_still_be_exported(tab, context):
    context.add_init_script(
        "indexedDB.open = () => { throw new DOMException('', 'SecurityError'); }"
    )
    app = tab()
    assert "keeps nothing" in app.page.get_by_role("alert").text_content()
    app.key_in(POINTS)
    assert app.download("Export")[1].split() == [b"x,y", b"1,2", b"2,4", b"3,7"]


@pytest.mark.sweep
def test_a_dropped_database_is_opened_again(tab):
    app = tab("window.failures = 1;" + DROP_CONNECTIONS)
    for x, failures in enumerate((0, 2, 5), 1):  # with 5, a whole read fails
        app.key_in(f"{x}\n0")
        app.page.evaluate(f"drop({failures})")
        assert f"data: {x} row" in app.key_in("\n")
    app.page.evaluate("""() => new Promise((done) => {
      indexedDB.deleteDatabase('pocketfit').onsuccess = done;
    })""")
    assert "4 rows" in app.key_in("4\n0\n") and not app.page.get_by_role("alert").text_content()
    assert "4 rows" in tab().words()


@pytest.mark.sweep
def test_a_database_that_stays_away_at_the_start_is_not_called_absent(tab):
    tab().key_in(POINTS)
    app = tab("window.failures = 99;" + DROP_CONNECTIONS)
    assert "cannot be reached. Reload" in app.page.get_by_role("alert").text_content()
    app.key_in("8\n8\n")
    assert "3 rows" in tab().words()


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("options", "script", "words"),
    [
        ({}, "", "may clear your data sets"),
        ({}, "navigator.storage.persist = async () => true;", ""),
        ({"user_agent": IPHONE}, "", "seven days"),
    ],
    ids=["not persistent", "persistent", "iOS"],
)
def test_storage_that_may_not_last_is_said_once(options, script, words, device, site):
    page = device(**options).new_page()
    page.add_init_script(script)
    app, note = Handheld(page, site.url), page.get_by_role("complementary", name="Storage")
    app.tap("Try sample data", "Fit", "Data")
    assert note.is_visible() == bool(words)
    if words:
        assert words in note.inner_text()
        app.tap("OK")
        page.reload()
        assert "11 rows" in app.tap("Fit", "Data") and not note.is_visible()
