"""The manual as a site. `CATALOGUE_SITE` may name one that is built already, as in CI."""

import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import catalogue
from tests.support import ROOT
from tests.web.conftest import BROWSER, OFFLINE


def build(source, target):
    pytest.importorskip("sphinx", reason="the extra docs is not installed")
    command = [sys.executable, "-m", "sphinx", "-q", "-W", "-c", ROOT / "docs" / "site"]
    return subprocess.run([*command, source, target], capture_output=True, text=True, timeout=200)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if "CATALOGUE_SITE" in os.environ:
        return Path(os.environ["CATALOGUE_SITE"])
    folder = tmp_path_factory.mktemp("site")
    result = build(ROOT, folder)
    assert result.returncode == 0, result.stderr
    return folder


@pytest.fixture
def phone():
    if not BROWSER:
        pytest.skip("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=OFFLINE)
        yield browser.new_page(viewport={"width": 360, "height": 700})


def test_the_index_lists_every_page():
    index = (ROOT / "docs" / "index.md").read_text(encoding="utf-8")
    listed = set(re.findall(r"^- \[.*?\]\(([\w-]+\.md)\)", index, re.M))
    assert listed == {page.name for page in (ROOT / "docs").glob("*.md")} - {"index.md"}


@pytest.mark.slow
def test_the_reference_has_every_public_name(site):
    page = (site / "docs" / "interface.html").read_text(encoding="utf-8")
    public = set(catalogue.__all__)
    for name in catalogue.__all__:
        value = getattr(catalogue, name)
        for base in value.__mro__ if inspect.isclass(value) else ():
            if base is not value and base.__name__ in catalogue.__all__:
                break  # The remaining members stand under that class.
            if base.__module__.startswith("catalogue"):
                members = [*vars(base), *inspect.get_annotations(base)]
                public |= {f"{name}.{member}" for member in members if member[0] != "_"}
    assert public - set(re.findall(r'id="catalogue\.([\w.]+)"', page)) == set()


@pytest.mark.slow
def test_the_reference_has_the_docstrings_of_fields(site):
    page = (site / "docs" / "interface.html").read_text(encoding="utf-8")
    entry = re.search(r'id="catalogue\.Verdict\.smallest".*?<dd>(.*?)</dd>', page, re.S)
    assert "counterexample" in entry[1]


@pytest.mark.slow
def test_no_page_or_style_loads_from_another_host(site):
    elsewhere = r"""["']?(?:https?:)?//"""
    loading = re.compile(rf"(?:\bsrc=|<link[^>]*href=|url\(|@import ){elsewhere}")
    files = [*site.rglob("*.html"), *site.rglob("*.css")]
    assert len(files) > 20
    assert [path.name for path in files if loading.search(path.read_text("utf-8"))] == []


@pytest.mark.slow
def test_a_search_leads_to_a_page_that_fits_a_phone(site, phone):
    requested = []
    phone.on("request", lambda request: requested.append(request.url))
    phone.goto((site / "search.html").as_uri() + "?q=Burnside")
    phone.click("ul.search a[href*='mathematics.html']")
    phone.wait_for_url("**/mathematics.html*")
    assert phone.evaluate("document.documentElement.scrollWidth") <= 360
    assert [url for url in requested if not url.startswith(("file:", "data:"))] == []


@pytest.mark.slow
def test_mathematics_is_typeset_and_an_unknown_command_is_an_error():
    Path("source/docs").mkdir(parents=True)
    Path("source/docs/index.md").write_text("# Title\n\n$\\frac{1}{2}$ and $\\nosuch x$\n")
    result = build("source", "site")
    assert result.returncode == 1
    assert "unknown LaTeX command \\nosuch" in result.stderr
    assert "<mfrac>" in Path("site/docs/index.html").read_text(encoding="utf-8")
