import pytest

from catalogue.shipped import example_queries
from tests.web.support import PAGES

LONG_WORD = "a" * 80
# These add forms with errors, long texts, wide tables, and each kind of Datasette's pages.
CROWDED_PAGES = [
    "/size/200",
    "/size/6?fails=" + LONG_WORD + "+@",
    "/shape/16-16-8-8-4-4-2-2-1-1-1-1",
    "/algebra/1000.1",
    "/algebra/" + LONG_WORD,
    "/search",
    "/prove?goal=" + LONG_WORD + "+@",
    "/no-catalogue",
    "/catalogue",
    "/catalogue/algebras?_facet=n&n=14&_sort=number",
    "/catalogue/algebras/14,11",
    "/catalogue/nothing",
    "/catalogue?sql=select+" + LONG_WORD,
    "/catalogue?sql=select+:" + LONG_WORD,
    f"/catalogue?sql=select+'{LONG_WORD}'",
    *[f"/catalogue/{name}" for name in example_queries()],
    "/-/metadata",
    "/-/versions",
]


def width(page):
    """That of the page with all its folded parts open."""
    page.evaluate("document.querySelectorAll('main details').forEach(part => part.open = true)")
    return page.evaluate("document.documentElement.scrollWidth")


def test_pages_fit_a_phone_and_need_no_other_host(page, site):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    for address in PAGES:
        assert page.goto(address).ok
        assert width(page) <= 360, address
    page.goto("/catalogue?sql=select+1")
    assert len(requests) > len(PAGES)
    assert all(url.startswith(str(site.base_url)) for url in requests)


@pytest.mark.slow
def test_crowded_pages_fit_a_phone_too(page):
    for address in CROWDED_PAGES:
        assert page.goto(address).status < 500
        assert page.get_by_role("link", name="Browse", exact=True).is_visible(), address
        assert width(page) <= 360, address
