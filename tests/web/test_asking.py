import catalogue
from catalogue import limits
from catalogue.web import asking
from catalogue.web.replies import Visit


def test_a_search_with_a_definition(page):
    page.goto("/search")
    page.fill("#fails", "x * y = y * x")
    page.fill("#define", "x * y = x ^ (x v y)")
    page.get_by_role("button", name="Search").click()
    page.wait_for_selector("text=A match is B2 (ID 2.1)")
    page.locator(".card.single").click()
    page.wait_for_url("**/algebra/2.1")


def test_typed_tables_are_identified(page):
    page.goto("/identify")
    page.fill("#text", "v | f u t\nf | f u t\nu | u u u\nt | t u t\n\nneg t u f")
    page.get_by_role("button", name="Identify").click()
    assert page.locator(".results a").get_attribute("href") == "/algebra/3.1"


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


def test_what_identify_refuses(site):
    assert "cut off" in site.post("/identify", data={"text": "interpretation(2, ["}).text
    assert site.post("/identify", data={"text": "x" * (2**20 + 1)}).status_code == 413
    early = catalogue.export("2.1", "mace4") + "Process 7 exit (max_sec_yes)"
    assert "models may be missing" in site.post("/identify", data={"text": early}).text
    many = catalogue.export(catalogue.algebra("1.1"), "mace4") * 501
    assert "stops after 500 algebras" in site.post("/identify", data={"text": many}).text


def test_a_search_that_runs_out_of_time_says_so(monkeypatch):
    monkeypatch.setattr(limits, "WEB_SEARCH_SECONDS", 0)
    fields = {"satisfies": "all x exists y (x<y)", "up_to": "16"}
    reply = asking.search(Visit(catalogue.Catalogue("none.db"), "", "", fields))
    assert (reply.status, "The time ran out" in reply.body.decode()) == (200, True)
