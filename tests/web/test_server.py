import socket
from importlib.resources import files
from pathlib import Path

from catalogue.shipped import example_queries
from tests.web.support import serving


def test_ids_in_the_tables_are_links(page):
    page.goto("/catalogue/details?n=8")
    assert page.get_by_role("link", name="Glossary").count() == 1
    page.get_by_role("link", name="8.10", exact=True).click()
    page.wait_for_selector("h1:text('Algebra 8.10')")


def test_the_pages_need_no_catalogue():
    with serving() as client:
        assert "1,685,473,050" in client.get("/").text
        for address in ("/algebra/12.3000", "/size/10?class=all", "/search?fails=x%3Dy"):
            assert client.get(address).status_code == 200
        assert "catalogue build" in client.get("/catalogue", follow_redirects=True).text
    assert not list(Path().iterdir())


def test_datasettes_pages_keep_their_own_templates(site):
    # From Python 3.12, Datasette finds these folders beside a plugin's module.
    assert {"templates", "static"}.isdisjoint(
        each.name for each in files("catalogue.web").iterdir()
    )
    for address, status in (("/catalogue/edges", 200), ("/catalogue/nothing", 404)):
        response = site.get(address)
        assert (response.status_code, "Powered by" in response.text) == (status, True)


def test_no_example_query_hides_a_table(served):
    assert {name for (name,) in served.sql("SELECT name FROM sqlite_master")}.isdisjoint(
        example_queries()
    )


def test_pages_answer_during_a_build_and_leave_the_file_at_rest(site, served):
    seen = []
    served.build(
        18,
        progress=lambda *_: seen.append(
            site.get("/").status_code + site.get("/catalogue").status_code
        ),
    )
    assert set(seen) == {400}
    assert "sizes 1 to 18" in site.get("/").text
    assert list(Path(served).parent.iterdir()) == [served.path]


def test_a_port_in_use(refused, copy):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        (line,) = refused("serve", "--port", taken.getsockname()[1]).splitlines()
    assert "is in use" in line
