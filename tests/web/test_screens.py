"""Every kind of screen, at every shape of window: its fit, its targets and its accessibility."""

import io

import pytest
from PIL import Image

from support import DATA
from tools.browser import Handheld
from tools.project import BOARDS
from tools.website import packages

# What is wrong with the layout. A target that is scrolled out of view can be scrolled back.
FAULTS = """() => {
  const faults = [], root = document.documentElement;
  if (root.scrollHeight > innerHeight || root.scrollWidth > innerWidth) faults.push('it scrolls');
  for (const one of document.querySelectorAll('button, [data-key], input, textarea, canvas')) {
    const box = one.getBoundingClientRect(), name = one.ariaLabel ?? one.textContent;
    if (!box.width || one.closest('[inert]')) continue;
    if (Math.min(box.width, box.height) < 44) faults.push(`${name} is small`);
    const isOut = box.bottom > innerHeight || box.right > innerWidth || box.x < 0 || box.y < 0;
    if (isOut && !one.closest('.scroller, .long')) faults.push(`${name} is off the screen`);
    if (one.scrollWidth > one.clientWidth && one.matches('button')) faults.push(`${name} is cut`);
  }
  for (const one of document.querySelectorAll('.scroller')) {
    if (one.scrollWidth > one.clientWidth) faults.push('the body scrolls sideways');
  }
  return faults;
}"""
# A tapped button stays dimmed for a moment, which axe would take for poor contrast.
AXE = """async () => {
  while (document.querySelector('button:active')) await new Promise(requestAnimationFrame);
  const { violations } = await axe.run();
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 80))}`);
}"""
STEPS = [
    (),
    ("Try sample data",),
    ("Paste",),
    ("Close", "Menu"),
    ("[Data sets]", "[Delete]"),
    ("[No]", "Data sets", "[Rename]"),
    ("Back", "Close", "Fit"),
    ("Model",),
    ("[Growth]", "[decay]"),
    ("Predict",),
    ("Back", "Menu", "[Digits]", "[Significant]"),
    ("Back", "Back", "[Results]", "[Unknowns]"),
    ("Back", "Menu", "[Results]", "[The model as code]"),
    ("Back", "Menu", "[Results]", "[Residuals]"),
    ("Back", "Graph"),
    ("Menu", "[Show or hide]"),
    ("[95% band]", "Share"),
    ("Close", "Menu", "[Undo or redo]"),
]


def each_screen(app):
    for targets in STEPS:
        yield app.tap(*targets)[:60]
    app.page.locator("#chooser").set_input_files(DATA / "serial.txt")
    app.wait_for("x: load")
    yield "the import"


@pytest.mark.sweep
@pytest.mark.parametrize("size", [(320, 480), (390, 720), (720, 350), (1280, 800)], ids=str)
def test_each_screen_fits_the_window_and_a_finger(size, device, site):
    app = Handheld(device(*size, device_scale_factor=1).new_page(), site.url)
    faults = {words: app.page.evaluate(FAULTS) for words in each_screen(app)}
    assert len(faults) > 15 and not {words: found for words, found in faults.items() if found}


@pytest.mark.parametrize("scheme", ["light", pytest.param("dark", marks=pytest.mark.sweep)])
def test_axe_finds_nothing_on_any_screen(scheme, device, site):
    app = Handheld(device(color_scheme=scheme, device_scale_factor=1).new_page(), site.url)
    app.page.evaluate((packages(BOARDS / "web") / "axe-core" / "axe.min.js").read_text())
    faults = {words: app.page.evaluate(AXE) for words in each_screen(app)}
    assert len(faults) > 15 and not {words: found for words, found in faults.items() if found}


def test_a_screen_reader_is_told_what_is_selected(tab):
    app = tab()
    page = app.page
    app.tap("Try sample data", app.cell(5, 2))
    assert page.get_by_role("tab", selected=True).all_inner_texts() == ["Data"]
    assert page.get_by_role("gridcell", selected=True).all_inner_texts() == ["54.8"]
    assert page.get_by_role("grid", name="tea").get_attribute("aria-rowcount") == "13"
    app.tap("Menu", "[Delete row]")
    question = page.get_by_role("alertdialog", name="Delete?")
    for keys, label in (("", "No"), ("↓", "Yes, delete")):
        app.type(keys)
        assert question.locator('[role="menuitem"][aria-current]:focus').inner_text() == label
    app.tap("[No]", "Graph", "Menu", "[Show or hide]")
    assert "Points" in page.get_by_role("menuitemcheckbox", checked=True).all_inner_texts()
    assert page.get_by_role("menuitemcheckbox", checked=False).all_inner_texts() == ["95% band"]


def test_the_graph_has_the_screens_resolution_and_follows_its_size_and_dark_mode(tab):
    app = tab()
    app.tap("Try sample data", "Graph")
    canvas = app.page.locator("canvas")

    def commonest_grey():
        picture = Image.open(io.BytesIO(canvas.screenshot())).convert("L")
        return max(picture.getcolors())[1]

    assert commonest_grey() == 255
    app.page.emulate_media(color_scheme="dark")
    app.page.set_viewport_size({"width": 720, "height": 350})
    app.page.wait_for_function("() => document.querySelector('canvas').clientWidth > 700")
    assert commonest_grey() < 40
    assert canvas.evaluate("(one) => one.width / one.clientWidth") == 2


def test_something_shows_while_the_app_loads(context, site):
    page = context.new_page()
    page.add_init_script("Worker.prototype.postMessage = () => {};")
    page.goto(site.url)
    assert page.get_by_text("Loading").is_visible()
