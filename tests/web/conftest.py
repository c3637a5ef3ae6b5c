"""One server and one browser, which all the tests of the pages share."""

import shutil

import pytest

import catalogue
from catalogue import limits
from tests.web.support import PATIENT_PROGRAM, PATIENT_SECONDS, serving

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)


OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(autouse=True)
def _patient_pages(monkeypatch):
    """The pages that are made in this process have as much time as those of the server."""
    monkeypatch.setattr(limits, "WEB_SEARCH_SECONDS", PATIENT_SECONDS)
    monkeypatch.setattr(limits, "WEB_FILE_SECONDS", PATIENT_SECONDS)


@pytest.fixture(scope="package")
def served(built, tmp_path_factory):
    return catalogue.Catalogue(shutil.copy(built.path, tmp_path_factory.mktemp("web") / "a ?#é.db"))


@pytest.fixture(scope="package")
def site(served):
    with serving("--db", served.path, program=PATIENT_PROGRAM) as client:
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
