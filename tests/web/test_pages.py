import json
import re
import shutil
import socket
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote, urlencode

import httpx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue import limits
from catalogue.sets.filters import FILTERS
from catalogue.shipped import example_queries
from catalogue.web import algebra_page, asking, pages, prove_page
from catalogue.web.replies import Visit
from tests.support import PROGRAM, started

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
PAGES = [
    "/",
    "/size/14",
    "/shape/4-8-2",
    "/algebra/14.11",
    "/algebra/200.123456789012345678901234",
    "/identify",
    "/algebra/9.16",
    "/algebra/WK%5E3",
    "/algebra/WK%5E3/congruences?page=59",
    "/size/9?class=all",
    "/search?fails=x+v+(x+%5E+y)+%3D+x",
    "/prove?goal=x'%3Dx+->+y<%3Dx&trivial=0..1",
    "/prove?goal=f(f(x))%3Df(x)&axiom=f(x+%5E+y)%3Df(x)+%5E+f(y)",
    "/about",
    "/glossary",
    "/catalogue/details",
]


@pytest.fixture(scope="module")
def served(built, tmp_path_factory):
    return catalogue.Catalogue(shutil.copy(built.path, tmp_path_factory.mktemp("web") / "a ?#é.db"))


@contextmanager
def serving(*options):
    with started(*PROGRAM, "serve", "--port", 0, *options) as server:
        address = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
        with httpx.Client(base_url=address, trust_env=False, timeout=60) as client:
            yield client


@pytest.fixture(scope="module")
def site(served):
    with serving("--db", served.path) as client:
        yield client


@pytest.fixture(scope="module")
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


def test_subalgebras_and_congruences_are_listed(page):
    def rows(selector):
        cells = page.locator(f"{selector} tbody td").all_inner_texts()
        return [
            ([json.loads(f"[{x}]") for x in re.findall(r"{(.*?)}", blocks)], name.split()[0])
            for blocks, name in zip(cells[::2], cells[1::2], strict=True)
        ]

    a = catalogue.algebra("WK x S2 x B2")
    congruences = [(list(map(list, x.blocks)), x.quotient.id) for x in a.congruences()]
    page.goto(f"/algebra/{a.id}")
    assert rows("#subalgebras") == [([list(x.names)], x.id) for x in a.subalgebras()[:16]]
    assert f"The first 16 of {len(congruences)}," in page.inner_text("#congruences")
    page.locator("#congruences").get_by_role("link", name="See the list").click()
    page.wait_for_url("**/congruences")
    found = rows(".members")
    while (following := page.get_by_role("link", name="Next")).count():
        page.goto(page.url.partition("?")[0] + following.get_attribute("href"))
        found += rows(".members")
    assert found == congruences
    assert len(found) > 50


def test_a_search_with_a_definition(page):
    page.goto("/search")
    page.fill("#fails", "x * y = y * x")
    page.fill("#define", "x * y = x ^ (x v y)")
    page.get_by_role("button", name="Search").click()
    page.wait_for_selector("text=2.1 is the first match among the IBSLs")
    page.locator(".card.single").click()
    page.wait_for_url("**/algebra/2.1")


def test_a_theorem_with_its_proof_to_take_away(page):
    page.goto("/")
    page.get_by_role("link", name="Prove", exact=True).click()
    page.fill("#goal", "x' = x -> y <= x")
    page.fill("#assume", "x = x\n\nx' = x & y' = y -> x = y")
    page.get_by_role("button", name="Prove").click()
    page.wait_for_selector("text=holds in all IBSLs that satisfy the assumptions, finite or not")
    files = []
    for name in ("text", "JSON"):
        with page.expect_download() as download:
            page.get_by_role("link", name=name, exact=True).click()
        files.append(download.value.path())
    assert files[0].read_text(encoding="utf-8") == page.text_content(".proof")
    (checked,) = catalogue.verify_proof(files[1])
    assert (checked.valid, checked.goal) == (True, "x' = x -> y <= x")


def test_each_goal_of_a_pasted_file_has_a_verdict(page):
    text = (
        "% </textarea><img id=injected>\nformulas(assumptions).\nx' != x.\nend_of_list.\n"
        "formulas(goals).\n0 != 1.\nx ^ x' <= y ^ y' | y ^ y' <= x ^ x'.\nend_of_list.\n"
    )
    page.goto("/prove")
    page.get_by_text("Or paste an input file").click()
    page.fill("#text", text)
    page.get_by_role("button", name="Settle the file").click()
    page.wait_for_selector(".verdict")
    assert page.locator("h2").all_inner_texts() == ["Goal 1: Theorem", "Goal 2: Counterexample"]
    assert "x = 2, y = 4" in page.inner_text(".counterexample")
    assert page.locator(".card svg").count() == 1
    assert page.get_attribute(".card", "href") == "/algebra/8.17"
    assert page.input_value("#text") == text


@pytest.mark.parametrize(("address", "field"), [("/prove", "goal"), ("/search", "fails")])
def test_added_symbols_have_their_tables(page, address, field):
    axioms, goal = ["f(c) != c", "r(x, y) <-> f(x) = y", "g(x, y) = f(y)"], "f(x) = c"
    page.goto(address + "?" + urlencode({field: goal, "axiom": "\n".join(axioms)}))
    assert page.locator(".single b").inner_text() in ("2.1", "2.2")
    f, r, g = (page.locator(f"[aria-label={name}] td").all_inner_texts() for name in "frg")
    c = re.search(r"c = (\d)", page.inner_text(".unary"))[1]
    assert f[int(c)] != c
    assert r == ["yes" if x == y else "no" for x in f for y in "01"]
    assert g == f + f


def shown(view, key="", **fields):
    """The text of a page that is made in this process, where the limits can be changed."""
    reply = view(Visit(catalogue.Catalogue("none.db"), key, "", fields))
    return " ".join(re.sub("<[^>]*>", "", reply.body.decode()).split())


def test_a_file_has_one_allowance_of_time(monkeypatch):
    monkeypatch.setattr(limits, "WEB_FILE_SECONDS", 0)
    goals = "formulas(goals)." + " exists x all y (y v x = x)." * 2 + " end_of_list."
    text = shown(prove_page.prove, text=goals)
    assert text.count(": Unknown") == text.count("The time ran out") == 2


def test_what_prove_refuses(site, served):
    goals = "formulas(goals)." + " x = x." * 101 + " end_of_list."
    for fields, status, text in [
        ({"text": goals}, 400, "stops at 100 goals"),
        ({"text": "x" * (2**20 + 1)}, 413, "catalogue prove"),
        ({"text": goals, "goal": "x = x"}, 400, "not both"),
        ({"text": "formulas(goals). x = x."}, 400, "end_of_list"),
        ({"assume": "x = x"}, 400, "give a goal"),
    ]:
        response = site.post("/prove", data=fields)
        assert (response.status_code, text in response.text) == (status, True)
    file = served.path.parent.parent / "wk.json"
    file.write_text(catalogue.export("WK", "json"))
    for name in ("goal", "assume", "lattice", "quasivariety"):
        assert site.get("/prove", params={"goal": "x = x", name: str(file)}).status_code == 400


def test_typed_tables_are_identified(page):
    page.goto("/identify")
    page.fill("#text", "v | f u t\nf | f u t\nu | u u u\nt | t u t\n\nneg t u f")
    page.get_by_role("button", name="Identify").click()
    assert page.locator(".results a").get_attribute("href") == "/algebra/3.1"


def test_ids_in_the_tables_are_links(page):
    page.goto("/catalogue/details?n=8")
    assert page.get_by_role("link", name="Glossary").count() == 1
    page.get_by_role("link", name="8.10", exact=True).click()
    page.wait_for_selector("h1:text('Algebra 8.10')")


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


def test_each_count_says_what_it_rests_on():
    assert "Every algebra was generated" in shown(pages.size, "16")
    assert "2,126,193,101,288 Its two largest terms" in (text := shown(pages.size, "19"))
    assert "confirmed one by one" in text
    assert "count is confirmed" in shown(pages.size, "8", trivial="0", **{"class": "all"})
    assert "our one program" in shown(pages.size, "8", trivial="2", **{"class": "all"})
    assert "nothing confirms them" in shown(pages.size, "20")
    assert "sizes 17 to 19: two programs" in shown(pages.about)
    assert "25,560,699,892,844 one program, OEIS" in shown(pages.home)


def test_a_slow_form_comes_on_request(monkeypatch):
    monkeypatch.setattr(limits, "WEB_FORM_STEPS", 10)
    at_once, asked = (shown(algebra_page.algebra, "WK^4", **x) for x in ({}, {"more": "1"}))
    form = catalogue.algebra("WK^4").form
    assert "one numbering among many" in at_once
    assert "Automorphismscompute" in at_once
    assert "past the limit" not in at_once
    assert (form in at_once, form in asked, "Automorphisms24" in asked) == (False, True, True)


def test_the_pages_need_no_catalogue():
    with serving() as client:
        assert "1,685,473,050" in client.get("/").text
        for address in ("/algebra/12.3000", "/size/10?class=all", "/search?fails=x%3Dy"):
            assert client.get(address).status_code == 200
        assert "catalogue build" in client.get("/catalogue", follow_redirects=True).text
    assert not list(Path().iterdir())


def test_filters_survive_paging(page):
    page.goto("/size/8")
    page.select_option("select[name=class]", "all")
    page.check("input[name=injective]")
    page.get_by_role("button", name="Show").click()
    page.get_by_role("link", name="Last").click()
    page.wait_for_selector("text=227 algebras, page 10 of 10")
    assert page.locator(".card b").last.inner_text() == "8.319"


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


def test_every_filter_has_a_field_in_every_form(site):
    for address in ("/search", "/prove", "/size/4", "/shape/2-2"):
        fields = set(re.findall(r' name="(\w+)"', site.get(address).text))
        missing = {name.rstrip("_") for name in FILTERS} - fields
        assert missing == ({"class", "shape"} if "shape" in address else set())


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


def test_pasted_text_stays_text(page):
    name = "&lt;/textarea&gt;&lt;img id=injected&gt;"
    text = (
        catalogue.export(catalogue.algebra("6.3"), "uacalc").replace("6.3", name)
        + "<!-- </textarea> -->"
    )
    page.goto("/identify")
    page.fill("#text", text)
    page.get_by_role("button", name="Identify").click()
    assert page.locator(".results a").get_attribute("href") == "/algebra/6.3"
    assert "<img id=injected>" in page.inner_text(".results")
    assert page.input_value("#text") == text


def test_pages_fit_a_phone_and_need_no_other_host(page, site):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    for address in PAGES:
        assert page.goto(address).ok
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, address
    page.goto("/catalogue?sql=select+1")
    assert all(url.startswith(str(site.base_url)) for url in requests)


@pytest.mark.parametrize(
    "address", ["/", "/algebra/6.20", "/algebra/100.5", "/size/1", "/glossary", "/catalogue"]
)
def test_every_link_leads_somewhere(site, address):
    links = set(re.findall(r'(?:href|src)="(/[^"#]*)', site.get(address).text))
    assert len(links) > 3
    assert {link: status for link in links if (status := site.get(link).status_code) != 200} == {}


@pytest.mark.parametrize(
    ("address", "status", "text"),
    [
        ("/algebra/14.19802008", 404, "14.1 to 14.19802007"),
        ("/algebra/6.27", 404, "6.1 to 6.26"),
        ("/algebra/" + quote("<b>"), 404, "&lt;b&gt;"),
        ("/algebra/3.1/exe", 404, "no format"),
        ("/algebra/1000.1", 200, "stop at size 256"),
        ("/algebra/1000.1/json", 404, "stops at size 256"),
        ("/algebra/WK/filters", 200, "Numbers 1 to 2 of 2"),
        ("/algebra/WK/subalgebras?page=2", 404, "ends before it"),
        ("/algebra/S2%5E5/subalgebras", 200, "stop after the first 3,000"),
        ("/algebra/S2%5E5/subalgebras?page=61", 404, "stop after the first 3,000"),
        ("/algebra/1000.1/congruences", 404, "stops at size 256"),
        ("/size/0", 404, "start at 1"),
        ("/size/14?page=6", 404, "pages 1 to 5"),
        ("/size/6?fails=x%3Dy&page=2", 404, "ends before it"),
        ("/size/6?fails=x%3Dx", 200, "0 algebras"),
        ("/size/6?fails=x+%40+%3Cb%3E", 200, "&lt;b&gt;"),
        ("/size/12?class=all&trivial=0", 200, "62 algebras, page 1 of 3"),
        ("/shape/4-8-2?injective=on", 200, "0 algebras"),
        ("/search?bochvar=on&satisfies=x%3D0|x%3D1&page=1", 200, "It stopped at size 64"),
        ("/size/9?class=all", 200, "1,451 algebras"),
        ("/size/17?class=all", 200, "catalogue build --up-to 17 --class all"),
        ("/size/8?class=all&shape=4-4", 200, "non-linear ones are left out"),
        ("/algebra/WK", 200, "the weak Kleene algebra"),
        ("/algebra/WK%5E2", 200, "WK × WK"),
        ("/algebra/6.3%20%C3%97%202.2", 200, "Algebra 12."),
        ("/algebra/ibsl_4-8-2_m001-0", 200, "Algebra 14.11"),
        ("/algebra/WK%5E4", 200, "no ID"),
        ("/algebra/WK%5E9", 404, "stops at size"),
        ("/algebra/..%2Fcatalogue.db", 404, "not an ID"),
        ("/search?fails=x+v+y+%3D+y+v+x", 200, "Valid in all IBSLs"),
        ("/search?satisfies=x+%40+%3Cb%3E", 400, "&lt;b&gt;"),
        ("/search?satisfies=x!%3Dx&up_to=5", 200, "None among the IBSLs up to size 5"),
        ("/search?satisfies=all+x+exists+y+(x<y)&up_to=16", 200, "The time ran out"),
        ("/search?satisfies=x!%3Dx", 200, "It is proved that no size has a match"),
        ("/search?fails=x%3Dy&trivial=0&components=7&class=linear", 200, "first match"),
        ("/prove?goal=x%3Dy+%40+%3Cb%3E", 400, "&lt;b&gt;"),
        ("/prove?goal=x%3Dx&quasivariety=B2&quasivariety=S2", 200, "quasivariety of 2.1 and 2.2"),
        ("/search?fails=x%3Dy&quasivariety=B2%0D%0AS2", 200, "quasivariety of 2.1 and 2.2"),
        ("/prove?goal=x*y%3Dy*x&define=x*y%3Dx+v+y", 200, "Theorem"),
        ("/prove?goal=x%3Dy&assume=x!%3Dx", 200, "usually a slip"),
        ("/prove?goal=x'!%3Dx&quasivariety=B2xS2", 200, "in the quasivariety of 4.2"),
        ("/catalogue/details.json?modular=0&n__lte=6&_shape=array&_col=n", 200, '"n": 6'),
        ("/catalogue/spectrum.json?algebras=7", 200, '"filtered_table_rows_count": 2'),
        ("/catalogue/shapes?sizes=4→8→2", 200, "0 rows"),
        ("/catalogue?sql=select+'Płonka'+--+é", 200, "Płonka"),
        ("/catalogue.json?sql=select+*+from+details+where+id=8.11", 400, "quotes"),
        ("/size/500", 200, "Galleries stop"),
        ("/shape/4-6", 404, "power of two"),
        ("/go?q=14.11", 302, ""),
        ("/catalogue/shapes.csv?n=14&sizes=4-8-2", 200, "14,1,3,4-8-2,3,0,2,3"),
        ("/catalogue.json?sql=delete+from+shapes", 400, "SELECT"),
        ("/catalogue.json?sql=select+nothing", 400, ""),
        ("/catalogue.json?sql=select+count(*)+from+edges,edges,edges", 400, "took too long"),
    ],
)
def test_answers_and_refusals(site, address, status, text):
    response = site.get(address)
    assert (response.status_code, text in response.text) == (status, True)


@pytest.mark.parametrize("address", ["edges.csv", "edges.csv?_size=max", "details.csv?_dl=on"])
def test_a_csv_download_has_every_row(site, served, address):
    served.build(9, class_="all")
    ((rows,),) = served.sql(f"SELECT count(*) FROM {address.partition('.')[0]}")
    assert len(site.get(f"/catalogue/{address}").text.splitlines()) - 1 == rows > 1000


@pytest.mark.parametrize("form", ["csv?", "json?_shape=array&"])
def test_a_query_is_downloaded_whole_or_refused(site, form):
    fits, long = (
        site.get(f"/catalogue.{form}sql=select 7 from edges limit {rows}") for rows in (1000, 1001)
    )
    assert fits.status_code == 200
    assert (long.status_code, "limit of 1,000 rows" in long.text) == (400, True)


def test_a_download_that_fails_on_the_way_is_not_completed(site):
    # Past the first page, the condition overflows.
    fails_late = "abs(-9223372036854775807 - (n = 16 and position = 15))"
    with pytest.raises(httpx.RemoteProtocolError):
        site.get("/catalogue/edges.csv", params={"_where": fails_late})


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


def test_what_identify_refuses(site):
    assert "cut off" in site.post("/identify", data={"text": "interpretation(2, ["}).text
    assert site.post("/identify", data={"text": "x" * (2**20 + 1)}).status_code == 413
    early = catalogue.export("2.1", "mace4") + "Process 7 exit (max_sec_yes)"
    assert "models may be missing" in site.post("/identify", data={"text": early}).text
    many = catalogue.export(catalogue.algebra("1.1"), "mace4") * 501
    assert "stops after 500 algebras" in site.post("/identify", data={"text": many}).text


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
