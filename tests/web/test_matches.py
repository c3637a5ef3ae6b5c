import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue import limits
from catalogue.web import asking, pages
from catalogue.web.replies import Visit
from tests.web.support import shown


def listed(view, key="", **fields):
    """What the cards of a list lead to, through all its pages."""
    found, number = [], 1
    while True:
        visit = Visit(catalogue.Catalogue("none.db"), key, "", fields | {"page": str(number)})
        html = view(visit).body.decode()
        assert "incomplete" not in html
        found += re.findall(r'<a class="card " href="/algebra/([^"]*)', html)
        if ">Next<" not in html:
            return found
        number += 1


@pytest.mark.slow
@settings(max_examples=15, derandomize=True, deadline=None)
@given(
    n=st.integers(5, 7),
    filters=st.fixed_dictionaries(
        {"class_": st.sampled_from(["all", "linear"]), "fails": st.just("x = y")},
        optional={
            "trivial": st.sampled_from(["0..1", "2..7"]),
            "components": st.just("3..6"),
            "quasivariety": st.just("WK"),
            "satisfies": st.sampled_from(["0 != 1", "x' = x -> y <= x"]),
        },
    ),
)
def test_the_pages_of_a_list_hold_what_the_library_lists(n, filters):
    fields = {name.rstrip("_"): value for name, value in filters.items()}
    every = catalogue.algebras(f"1..{n}", **filters)
    assert listed(asking.search, up_to=str(n), **fields) == [each.id for each in every]
    del fields["fails"]
    assert listed(pages.size, str(n), **fields) == [each.id for each in every if each.n == n]


def test_an_algebra_with_no_id_is_linked_by_its_form():
    every = list(catalogue.algebras(35, class_="all", bochvar=True))
    assert None in [each.id for each in every]
    found = listed(pages.size, "35", bochvar="on", **{"class": "all"})
    assert found == [each.id or each.form for each in every]


def test_a_list_that_is_cut_short_says_so(monkeypatch):
    fields = {"class": "all", "fails": "x' = x"}
    monkeypatch.setattr(limits, "WEB_GLANCE_SECONDS", 0)
    assert "Matches 1 to 24. There are more, which were not" in shown(pages.size, "12", **fields)
    text = shown(asking.search, satisfies="x = 0 | x = 1")
    assert "may be incomplete" in text
    assert "Look for longer" in text
    monkeypatch.setattr(limits, "WEB_SEARCH_SECONDS", 0)
    text = shown(pages.size, "12", page="9000", **fields)
    assert "may be incomplete. The time ran out. It covers 0% of size 12." in text
    assert "catalogue list 12 --class all --fails &#34;x&#39; = x&#34;" in text
