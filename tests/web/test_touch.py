"""Whole jobs on a phone, by touch."""

import io
import random
import re
import shutil
from fractions import Fraction

import pytest
from PIL import Image
from playwright.sync_api import expect

from support import DATA
from tools.browser import Handheld
from tools.simulator import LARGE

POINTS = "1\n2\n2\n4\n3\n7\n"
DECAY = ("Fit", "Model", "[Growth]", "[decay]")
SHARE_SHEET = """
window.shared = [];
navigator.canShare = ({ files }) => files.every((file) => file instanceof File);
navigator.share = async ({ files: [file] }) => {
  if (!navigator.userActivation.isActive) throw new DOMException('', 'NotAllowedError');
  if (window.refusal) throw new DOMException('', window.refusal);
  shared.push([file.name, file.type, [...new Uint8Array(await file.arrayBuffer())]]);
};"""
WATCH_MEMORY = """() => {
  const grow = WebAssembly.Memory.prototype.grow;
  WebAssembly.Memory.prototype.grow = function (pages) {
    const before = grow.call(this, pages);
    self.bytes = this.buffer.byteLength;
    return before;
  };
}"""


# Taps a target that the number picks. The file picker is left out, since it waits for a person.
TAP_ANY = """([share, text]) => {
  const targets = [...document.querySelectorAll('button:enabled, [data-key]')].filter(
    (one) => one.offsetWidth && !one.closest('[inert]') && !/^Import/.test(one.textContent));
  const field = document.querySelector('#app:not([inert]) #text');
  if (field) field.value = text;
  const kinds = [...new Set(targets.map((one) => one.closest('[id]')))];
  const group = targets.filter((one) => one.closest('[id]') === kinds[share % kinds.length]);
  group[(share >> 8) % group.length].click();
}"""


def last_shared(app, *targets):
    app.tap(*targets)
    app.page.wait_for_function("() => shared.length")
    name, kind, content = app.page.evaluate("shared.pop()")
    return name, kind, bytes(content)


def scene_of(app):
    """What the graph's canvas was last told to show."""
    return app.page.evaluate("scenes.at(-1)")


SPY_ON_SCENES = """
window.scenes = [];
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (request) {
  if (request.start) this.addEventListener('message', ({ data }) => {
    if (data.scene) scenes.push(data.scene);
  });
  const send = () => post.call(this, request);
  if (window.held) held.push(send);
  else send();
};"""


def places_of_points(app):
    """Each solid marker's place on the page."""
    box = app.page.locator("canvas").bounding_box()
    shapes = scene_of(app)["picture"]["shapes"]
    (centres,) = [shape[4] for shape in shapes if shape[0] == "discs" and not shape[3]]
    return [(box["x"] + x / 10, box["y"] + y / 10) for x, y in zip(centres[::2], centres[1::2])]


def touch(app, *steps, lift=True):
    """Put fingers down at the first list of places, and move them through the others."""
    session = app.page.context.new_cdp_session(app.page)
    for index, places in enumerate(steps):
        fingers = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(places)]
        kind = "touchMove" if index else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    if lift:
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        app.page.evaluate("() => new Promise((done) => requestAnimationFrame(done))")
        app.words()


def test_from_an_empty_page_to_a_shared_picture(tab):
    app = tab(SHARE_SHEET + SPY_ON_SCENES)
    assert "6 rows" in app.key_in("1\n2.1\n2\n3.9\n3\n9\n4\n8.2\n5\n1\n6e0\n-\b12\n")
    app.tap("Hide the keypad", app.cell(5, 2))
    assert "Row 5, y: 1 is now 10.1" in app.key_in("10.1\n")
    assert app.page.get_by_role("region", name="Keypad").is_hidden()
    app.tap("Graph")
    app.page.touchscreen.tap(*[one + 9 for one in places_of_points(app)[2]])
    assert "#3 x=3 y=9" in app.words()
    assert "Take back" in app.tap("Leave out")
    xs, ys = [1, 2, 4, 5, 6], [Fraction(y) for y in ["2.1", "3.9", "8.2", "10.1", "12"]]
    slope = (5 * sum(x * y for x, y in zip(xs, ys)) - 18 * sum(ys)) / (5 * 82 - 18**2)
    assert f"y on x {float(slope):.3f}" in app.tap("Fit")
    name, kind, content = last_shared(app, "Graph", "Share", "Share PNG")
    picture = Image.open(io.BytesIO(content)).convert("RGB")
    assert (name, kind) == ("data.png", "image/png") and picture.width > 1500
    colours = {colour for _, colour in picture.getcolors(1 << 24)}
    assert {(255, 255, 255), (0, 0x72, 0xC4), (0x14, 0x18, 0x20)} <= colours
    name, kind, content = last_shared(app, "Share", "Share SVG")
    assert (name, kind, content.count(b"<circle")) == ("data.svg", "image/svg+xml", 6)
    assert last_shared(app, "Fit", "Share", "Share text")[0] == "data-results.txt"
    assert b"3,9,1" in last_shared(app, "Data", "Export", "Share CSV")[2]
    app.page.reload()
    assert "6 6e0 12" in app.words()


def test_a_cancelled_share_saves_nothing_and_a_refused_one_is_a_download(tab):
    app = tab(SHARE_SHEET)
    app.key_in(POINTS)
    app.page.evaluate("window.refusal = 'AbortError'")
    assert "Share CSV" in app.tap("Export", "Share CSV")
    app.page.evaluate("window.refusal = 'NotAllowedError'")
    assert app.download("Share CSV")[1].split() == [b"x,y", b"1,2", b"2,4", b"3,7"]


def test_downloads_have_the_digits_of_the_unix_port(tab, start, tmp_path):
    shutil.copy(DATA / "cooling.csv", tmp_path)
    app, unix = tab(), start(LARGE, keypad=False)
    app.choose_file(tmp_path / "cooling.csv", "Data sets", "[Import a file]")
    app.wait_for("8 rows imported")
    unix.keyboard("[Data sets][Import][cooling.csv]<enter><tab>[Model][Growth][decay]")
    unix.keyboard("[Digits][Significant]15<enter>[Results][Save results]<tab>[Save as SVG]")
    app.tap(*DECAY, "Menu", "[Digits]", "[Significant]")
    app.key_in("15\n")
    name, text = app.download("Share")
    assert b"-0.139485327891293" in text and text == (tmp_path / name).read_bytes()
    name, text = app.download("Graph", "Share", "Save SVG")
    assert text == (tmp_path / name).read_bytes()
    assert app.download("Share", "Save PNG")[1].startswith(b"\x89PNG")
    name, text = app.download("Data", "Export")
    assert (name, text.split()) == ("cooling.csv", (tmp_path / name).read_bytes().split())


def test_predict_and_copy(tab, context):
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    app = tab()
    app.key_in("1\n3\n2\n5\n4\n9\n")
    app.tap("Fit", "Copy")
    assert app.page.evaluate("navigator.clipboard.readText()") == "y = 2 x + 1"
    app.tap("Menu", "[Results]", "[The model as code]", "Copy Spreadsheet, row 2")
    assert re.fullmatch(
        r"=[-+*()\d. ]*A2[-+*()\d. ]*", app.page.evaluate("navigator.clipboard.readText()")
    )
    app.tap("Back", "Predict", app.page.get_by_role("button", name=re.compile(r"^y\s")))
    assert re.search(r"x 10\b", app.key_in("21\n"))
    assert "x=10 y=21" in app.tap("Show in Graph")


def test_names_and_equations_are_typed_in_a_real_field(tab):
    app = tab()
    app.key_in("1\n3\n2\n12\n3\n27\n")
    field = app.page.get_by_role("textbox")
    app.tap("Data sets", "[Rename]")
    expect(field).to_be_focused()
    assert field.input_value() == "data"
    field.fill("n" * 99)
    assert "At most" in app.tap("OK") and field.input_value() == "n" * 99
    field.fill("trial 2")
    assert "data is now trial 2" in app.tap("OK")
    app.tap("Fit", "Model", "[Your own]", "[Type an equation]")
    field.fill("y=a*x")
    app.tap("^")
    app.page.keyboard.insert_text("b")
    app.page.set_viewport_size({"width": 720, "height": 390})  # the phone is turned
    assert "Starts" in app.tap("OK") and field.input_value() == ""
    assert "y = 3 x^2" in app.tap("OK")
    app.tap("Model", "[Your own]", "[Type an equation]")
    assert field.input_value() == "y=a*x^b"


def test_a_table_is_dropped_or_pasted_and_its_names_stay_text(tab):
    app = tab()
    script = """([kind, text]) => {
      const data = new DataTransfer();
      if (kind === 'drop') data.items.add(new File([text], '../<i>.csv'));
      else data.setData('text/plain', text);
      const event = kind === 'drop' ? new DragEvent(kind, { dataTransfer: data, bubbles: true })
        : new ClipboardEvent(kind, { clipboardData: data, bubbles: true });
      document.body.dispatchEvent(event);
    }"""
    app.page.evaluate(script, ["drop", "<img src=a>,<b>温度\n1,2\n2,5\n"])
    app.wait_for("2 rows imported")
    for targets in (["Data"], ["Fit", "Predict"], ["Back", "Menu", "[Columns]"]):
        assert "<b>温度" in app.tap(*targets) and not app.page.locator("img, b, i").count()
    app.page.evaluate(script, ["paste", (DATA / "serial.txt").read_text()])
    app.wait_for("x: load (g)")
    assert "x: raw" in app.tap("1 x: load (g)", "[raw]")
    assert "5 rows imported" in app.tap("Import")
    pastes = [("−4.25", "= -4.25_"), ("1 2 3\n2 4 7\n3 6 8", "Add 3 rows to pasted")]
    for text, words in pastes:
        app.tap("Paste")
        app.page.get_by_role("textbox").fill(text)
        app.tap("OK")
        app.wait_for(words)


def test_the_browsers_back_closes_one_thing_at_a_time(tab):
    app = tab()
    app.tap("Try sample data", "Fit", "Menu", "[Digits]", "[Significant]")
    for words in ("As usual", "Fit menu", "y on x"):
        app.page.evaluate("history.back()")
        app.wait_for(words)
    app.tap("Model", "[Growth]", "[log]", "Graph", "Share")
    app.page.evaluate("history.back()")
    app.wait_for("Show all")
    app.page.wait_for_function("() => !history.state?.depth")
    app.page.go_back()
    assert app.page.url == "about:blank"


def test_a_double_tap_deletes_nothing(tab):
    app = tab()
    app.tap("Try sample data", "Data sets")
    box = app.item("Delete").bounding_box()
    app.page.mouse.move(100, box["y"] + 20)
    for count in (1, 2):
        app.page.mouse.down(click_count=count)
        app.page.mouse.up(click_count=count)
        assert "Yes, delete" in app.words()
    assert app.item("Yes").bounding_box()["y"] == box["y"]  # so the second tap was on it


def test_a_tap_on_a_screen_that_has_gone_is_dropped(tab):
    app = tab(SPY_ON_SCENES)
    app.tap("Try sample data", "Fit", "Model")
    app.page.evaluate("window.held = []")
    app.item("Growth").tap()
    app.item("Growth").tap()
    app.page.evaluate(
        "() => { const sends = held; held = null; sends.forEach((send) => send()); }"
    )
    assert app.words().startswith("Growth and decay")


def test_drag_pinch_and_wheel_keep_the_points_under_the_fingers(tab):
    app = tab(SPY_ON_SCENES)
    app.key_in("10\n10\n14\n15\n15\n16\n20\n20\n")
    app.tap("Graph")
    _, (x, y), (x2, y2), _ = before = places_of_points(app)

    def has_point_at(place):
        return any(one == pytest.approx(place, abs=2) for one in places_of_points(app))

    touch(app, *([(x + 12 * step, y + 20 * step)] for step in range(6)))
    assert has_point_at((x + 60, y + 100)) and has_point_at((x2 + 60, y2 + 100))
    app.tap("Show all")
    assert places_of_points(app) == before
    touch(app, *([(x - 40 - 8 * step, y), (x + 40 + 8 * step, y)] for step in range(6)))
    assert has_point_at((x, y)) and has_point_at((2 * x2 - x, 2 * y2 - y))
    app.tap("Show all")
    app.page.mouse.move(x, y)
    app.page.evaluate("scenes.length = 0")
    app.page.mouse.wheel(0, -200)
    app.page.wait_for_function("() => scenes.length")
    app.words()
    first, second = places_of_points(app)
    assert first == pytest.approx((x, y), abs=2) and second[1] < y2 - 5


@pytest.mark.sweep
def test_2000_rows_scroll_and_their_graph_follows_the_finger(tab, long_decay):
    app = tab(SPY_ON_SCENES)
    app.choose_file(long_decay)
    app.wait_for("2000 rows imported")
    app.page.locator(".scroller").evaluate("(table) => { table.scrollTop = 44 * 995; }")
    app.tap(app.cell(1000, 1))
    assert "Row 1000, x: 1000 is now 999" in app.key_in("999\n")
    assert app.page.get_by_role("row").count() < 70
    app.tap("Graph")
    app.page.evaluate("""() => {
      window.held = [];
      new MutationObserver(() => { window.sawJob = true; })
        .observe(document.getElementById('job'), { attributeFilter: ['hidden'] });
    }""")
    first = app.page.locator("canvas").screenshot()
    touch(app, [(200, 400)], [(220, 380)], [(250, 360)], lift=False)
    app.page.evaluate("() => new Promise((done) => requestAnimationFrame(done))")
    pictures = [
        Image.open(io.BytesIO(one)) for one in (first, app.page.locator("canvas").screenshot())
    ]
    patch = pictures[0].crop((200, 400, 500, 900))
    assert len(patch.getcolors(1 << 24)) > 20  # so it holds part of the curve
    assert patch == pictures[1].crop((300, 320, 600, 820))  # though the app has not answered
    app.page.evaluate(
        "() => { const sends = held; held = null; sends.forEach((send) => send()); }"
    )
    assert "Stopped" not in app.words() and not app.page.evaluate("window.sawJob")


@pytest.mark.sweep
@pytest.mark.parametrize("way", ["Stop", "Back"])
def test_a_long_job_is_stopped_and_nothing_is_lost(way, tab, long_decay):
    app = tab()
    app.choose_file(long_decay)
    app.wait_for("2000 rows imported")
    app.tap(app.cell(2000, 1), "Delete row", app.cell(2000, 1))
    app.key_in("7")
    app.tap("Fit", "Model", "[Which fits]")
    app.front.get_by_role("menuitem").first.tap()  # it compares all curves
    expect(app.page.get_by_role("progressbar")).to_be_visible(timeout=60000)
    if way == "Stop":
        app.button("Stop").tap()
    else:
        app.page.evaluate("history.back()")
    words = app.words()
    assert "Stopped" in words and "y on x" in words
    assert "+ 7" in app.tap("Data") and "Undone: Half row typed" in app.tap("Undo")
    assert "Undone: Row 2000 deleted" in app.tap("Undo")


def test_a_real_keyboard_does_a_whole_job(device, site):
    app = Handheld(device(1280, 800, is_mobile=False, has_touch=False).new_page(), site.url)
    assert "Row 2, x: 2 is now 2.5" in app.type("1\n3\n2\n18.75\n3\n27\n↑↑2.5\n")
    assert "Starts" in app.type("\ty=a*x^b\n")
    assert "y = 3 x^2" in app.type("\n")
    assert "Growth and decay Back" in app.type("m1↖↓↓\n")
    for _ in range(2):
        app.page.keyboard.press("Escape")
    app.type("\t")
    app.page.keyboard.press("ArrowRight")
    assert "#1 x=1 y=3" in app.words()


@pytest.mark.sweep
def test_a_comparison_on_2000_rows_stays_under_300_mb_and_its_winner_is_adopted(tab, long_decay):
    app = tab()
    app.choose_file(long_decay)
    app.wait_for("2000 rows imported")
    app.tap("Fit", "Model", "[Which fits]")
    worker = app.page.workers[0]  # a slow import may have started a spare one
    worker.evaluate(WATCH_MEMORY)
    app.front.get_by_role("menuitem").first.tap()
    assert "scatter left. decay" in app.words(seconds=900)
    assert worker in app.page.workers  # its memory never shrinks, so this is the peak
    print("bytes:", size := worker.evaluate("self.bytes"))
    assert size < 300e6
    assert "b -0.002" in app.tap("[decay]")


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(3))
def test_random_taps_drags_and_turns_give_no_internal_error(seed, tab):
    """The app's log goes to the console, where any error fails the test."""
    app, chance, screens = tab(), random.Random(seed), set()
    app.tap("Try sample data")
    for _ in range(500):
        text = chance.choice(["y=a*x+b", "2*slope", "ln(x)", "", "é€", "x>5"])
        app.page.evaluate(TAP_ANY, [chance.getrandbits(24), text])
        screens.add(app.words()[:24])
        if app.front.locator("canvas").count():
            places = [[(chance.randint(9, 310), chance.randint(60, 290))] for _ in range(2)]
            touch(app, *places[: chance.randint(1, 2)])
        if chance.random() < 0.04:
            app.page.set_viewport_size(
                {side: chance.randint(340, 900) for side in ("width", "height")}
            )
    assert len(screens) > 25
