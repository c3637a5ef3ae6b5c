"""One server and one browser, which all the tests of the pages share."""

import shutil

import pytest

import catalogue
from tests.web.support import serving

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)


OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="package")
def served(built, tmp_path_factory):
    return catalogue.Catalogue(shutil.copy(built.path, tmp_path_factory.mktemp("web") / "a ?#é.db"))


@pytest.fixture(scope="package")
def site(served):
    with serving("--db", served.path) as client:
        yield client


@pytest.fixture(scope="package")
def browser():
    if not BROWSER:
        pytest.skip("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER, args=OFFLINE)


@pytest.fixture
def page(browser, site):
    page = browser.new_page(base_url=str(site.base_url), viewport={"width": 360, "height": 700})
    yield page
    page.close()
