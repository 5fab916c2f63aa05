"""The static site: offline use, updates, and the browsers that it must start in."""

import json
import re

import pytest

from tools.browser import Handheld
from tools.project import BOARDS, ROOT
from tools.website import stamp_release

POINTS = "1\n2\n2\n4\n3\n7\n"
WEBVIEW = (
    "Mozilla/5.0 (Linux; Android 14; K; wv) AppleWebKit/537.36 (KHTML, like Gecko)"
    " Version/4.0 Chrome/130.0.0.0 Mobile Safari/537.36"
)
UPDATE = """async () => {
  const registration = await navigator.serviceWorker.ready;
  await registration.update();
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (!['activated', 'redundant'].includes(worker.state)) {
    await new Promise((done) => { worker.onstatechange = done; });
  }
  return worker.state;
}"""
FILL_DATABASE = """async ({ version, stores }) => {
  const request = indexedDB.open('pocketfit', version);
  request.onupgradeneeded = () => {
    for (const [name, values] of Object.entries(stores)) {
      const store = request.result.createObjectStore(name);
      for (const [key, text] of Object.entries(values)) {
        store.put(name === 'files' ? new TextEncoder().encode(text) : text, key);
      }
    }
  };
  await new Promise((done) => { request.onsuccess = done; });
  request.result.close();
}"""


def release_anew(folder):
    """Make the site another release, and return the folder of its code."""
    page = folder / "index.html"
    page.write_text(page.read_text().replace("<title>pocketfit", "<title>newer"))
    stamp_release(folder, (BOARDS / "web" / "page" / "offline.js").read_text())
    return next(folder.glob("app-*"))


def installed(tab):
    app = tab()
    app.key_in(POINTS)
    app.page.wait_for_function("() => navigator.serviceWorker.controller")
    return app


@pytest.mark.sweep
def test_an_open_page_keeps_its_release_and_the_next_visit_has_the_new_one_offline(
    tab, site, context, tmp_path
):
    app, (old,) = installed(tab), (tmp_path / "site").glob("app-*")
    manifest = context.request.get(site.url + "manifest.webmanifest").json()
    assert all(context.request.get(site.url + icon["src"]).ok for icon in manifest["icons"])
    assert release_anew(tmp_path / "site") != old and not old.exists()
    assert app.page.evaluate(UPDATE) == "activated"
    site.stop()
    context.set_offline(True)
    assert app.page.evaluate(f"async () => (await fetch('{old.name}/worker.js')).ok")
    app.page.reload()
    assert "3 rows" in app.words() and app.page.title() == "newer"
    assert "y on x 2.500 -0.667" in app.tap("Fit")
    for _ in range(50):
        if len(kept := app.page.evaluate("caches.keys()")) == 1:
            break
        app.page.wait_for_timeout(100)
    assert len(kept) == 1


def test_a_bad_reply_is_never_kept(tab, site, tmp_path):
    app = installed(tab)
    (release_anew(tmp_path / "site") / "firmware.json").write_text("<h1>Log in to go on</h1>")
    assert app.page.evaluate(UPDATE) == "redundant"
    app.page.reload()
    assert "3 rows" in app.words() and app.page.title() == "pocketfit"
    assert len(app.page.evaluate("caches.keys()")) == 1


def test_no_file_ends_in_mjs_and_all_code_is_in_the_releases_folder(site, tmp_path):
    folder = tmp_path / "site"
    assert not list(folder.rglob("*.mjs"))
    assert [path.name for path in folder.glob("*.js*")] == ["offline.js"]
    assert len(re.findall(r'"app-\w{12}/', (folder / "index.html").read_text())) == 2


def test_it_starts_in_an_android_webview(device, site):
    app = Handheld(device(user_agent=WEBVIEW).new_page(), site.url)
    assert "3 rows" in app.key_in(POINTS)


def test_data_that_the_first_page_stored_open_whole(tab, context, site):
    page = context.new_page()
    page.route(
        "**/blank",
        lambda route: route.fulfill(
            body='<link rel="icon" href="data:,">', content_type="text/html"
        ),
    )
    page.goto(site.url + "blank")
    stored = json.loads((ROOT / "tests" / "stored" / "browser-version1.json").read_text())
    page.evaluate(FILL_DATABASE, stored)
    app = tab()
    assert "cooling: 8 rows" in app.words()
    assert "T = 66.80 exp(-0.1395 t) + 21.36" in app.tap("Fit")
    app.tap("Data", "Data sets", "[Open]")
    app.tap("[data]", app.cell(4, 1))
    app.key_in("4\n9\n")
    assert tab().download("Export")[1].split() == [b"x,y", b"1,2", b"2,4", b"3,7", b"4,9"]
