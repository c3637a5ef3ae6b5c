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
    page.get_by_text("Class, filters").click()
    page.select_option("select[name=class]", "all")
    page.check("input[name=injective]")
    page.get_by_role("button", name="Show").click()
    page.get_by_role("link", name="Last").click()
    page.wait_for_selector("text=227 algebras, page 10 of 10")
    assert page.locator(".card b").last.inner_text() == "8.319"


@pytest.mark.slow
@pytest.mark.parametrize(
    "address", ["/", "/algebra/6.20", "/algebra/100.5", "/size/1", "/glossary", "/catalogue"]
)
def test_every_link_leads_somewhere(site, address):
    links = set(re.findall(r'(?:href|src)="(/[^"#]*)', site.get(address).text))
    assert len(links) > 3
    assert {link: status for link in links if (status := site.get(link).status_code) != 200} == {}


def test_from_the_menu_to_the_pictures_of_a_size(page):
    page.goto("/catalogue")
    page.get_by_role("link", name="Browse", exact=True).click()
    page.wait_for_url("**/browse")
    smallest = catalogue.algebras("1..4", class_="all")
    assert page.locator(".card b").all_inner_texts() == [a.id for a in smallest]
    page.get_by_role("link", name="319", exact=True).click()
    page.wait_for_selector("text=319 algebras")
    page.get_by_role("link", name="Only the linear ones").click()
    page.wait_for_selector("text=14 algebras")


@pytest.mark.parametrize("address", ["/browse", "/size/14", "/size/8?class=all", "/shape/4-8-2"])
def test_a_gallery_opens_on_pictures_of_the_algebras(page, address):
    page.goto(address)
    first = page.locator(".card svg").first.bounding_box()
    assert first["y"] + first["height"] < page.viewport_size["height"]
    titles = page.locator(".card svg title").all_text_contents()
    assert titles == [f"Płonka picture of {id}" for id in page.locator(".card b").all_inner_texts()]


def test_a_gallery_explains_plonka_pictures_only_if_it_has_one():
    assert shown(pages.size, "6").count("How to read a Płonka picture") == 1
    assert "How to read" not in shown(pages.size, "34")


def test_a_gallery_says_when_it_shows_forests():
    assert "Each is drawn as its forest of atoms" in shown(pages.size, "6", picture="dual")
    assert shown(pages.size, "6", picture="dual").count("Forest of atoms of") == 7
    assert shown(pages.size, "40").count("forest of atoms 40.") == 24
