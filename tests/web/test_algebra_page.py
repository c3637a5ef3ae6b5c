import pytest

import catalogue
from catalogue import limits
from catalogue.web import algebra_page
from tests.web.support import shown


@pytest.mark.slow
def test_from_a_name_to_its_relatives_and_a_definition(page):
    page.goto("/")
    page.fill("input[name=q]", "WK x WK")
    page.keyboard.press("Enter")
    page.wait_for_selector("h1:text('Algebra 9.16')")
    facts = " ".join(page.inner_text("#structure").split())
    assert "Subalgebras 14 Congruences 30 PWK filters 9 Index lattice 4.5" in facts
    page.get_by_role("link", name="3.1 = WK").first.click()
    page.wait_for_selector("text=the weak Kleene algebra")
    page.get_by_role("link", name="Congruences", exact=True).click()
    page.wait_for_url("**/glossary#congruence")
    assert page.locator("#congruence").count() == 1


def test_a_slow_form_comes_on_request(monkeypatch):
    monkeypatch.setattr(limits, "WEB_FORM_STEPS", 10)
    at_once, asked = (shown(algebra_page.algebra, "WK^4", **x) for x in ({}, {"more": "1"}))
    form = catalogue.algebra("WK^4").form
    assert "one numbering among many" in at_once
    assert "Automorphismscompute" in at_once
    assert "past the limit" not in at_once
    assert (form in at_once, form in asked, "Automorphisms24" in asked) == (False, True, True)
