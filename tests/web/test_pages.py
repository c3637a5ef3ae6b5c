import re
from pathlib import Path

import pytest

import catalogue
from catalogue.web import pages
from tests.web.support import PAGES, shown


def test_from_the_home_page_to_an_algebra_by_keyboard(page):
    page.goto("/")
    assert page.locator("table.numbers tbody tr").nth(13).inner_text().split() == [
        "14",
        "19,802,007",
        "two",
        "programs",
        "100",
        "99",
        "72",
    ]
    assert page.evaluate("document.querySelector('main img').naturalWidth") > 0
    for _ in range(14):
        if page.evaluate("document.activeElement.name") != "q":
            page.keyboard.press("Tab")
    page.keyboard.type("4, 8, 2\n")
    page.wait_for_url("**/shape/4-8-2")
    page.locator(".card").nth(1).press("Enter")
    page.wait_for_url("**/algebra/14.11")
    assert page.locator("figure svg").count() == 3
    with page.expect_download() as download:
        page.get_by_role("link", name="UACalc").click()
    assert [found.id for found in catalogue.identify_files(download.value.path())] == ["14.11"]


def test_every_term_has_its_definition(site):
    defined = set(re.findall(r'id="([\w-]+)"', site.get("/glossary").text))
    used = {
        term for each in PAGES for term in re.findall(r"/glossary#([\w-]+)", site.get(each).text)
    }
    assert len(used) > 15
    assert used <= defined


def test_the_axioms_and_the_citation_are_those_of_the_manual():
    text, docs = shown(pages.about), Path(__file__).parents[2] / "docs"
    axioms = re.findall(r"\| (I\d) \| (.*?)(?= \|)", (docs / "mathematics.md").read_text("utf-8"))
    assert len(axioms) == 8
    assert all(name + axiom in text for name, axiom in axioms)
    entry = re.search(r"@misc.*?\n}", (docs / "citing.md").read_text("utf-8"), re.S)[0]
    assert " ".join(entry.split()) in text


def test_filters_survive_paging(page):
    page.goto("/size/8")
    page.select_option("select[name=class]", "all")
    page.check("input[name=injective]")
    page.get_by_role("button", name="Show").click()
    page.get_by_role("link", name="Last").click()
    page.wait_for_selector("text=227 algebras, page 10 of 10")
    assert page.locator(".card b").last.inner_text() == "8.319"


@pytest.mark.parametrize(
    "address", ["/", "/algebra/6.20", "/algebra/100.5", "/size/1", "/glossary", "/catalogue"]
)
def test_every_link_leads_somewhere(site, address):
    links = set(re.findall(r'(?:href|src)="(/[^"#]*)', site.get(address).text))
    assert len(links) > 3
    assert {link: status for link in links if (status := site.get(link).status_code) != 200} == {}
