import re
from urllib.parse import urlencode

import pytest

import catalogue
from catalogue import limits
from catalogue.web import prove_page
from tests.proofs.test_typesetting import letters
from tests.web.support import shown


def test_a_theorem_with_its_proof_to_take_away(page):
    page.goto("/")
    page.get_by_role("link", name="Prove", exact=True).click()
    page.fill("#goal", "x' = x -> y <= x")
    page.fill("#assume", "x = x\n\nx' = x & y' = y -> x = y")
    page.get_by_role("button", name="Prove").click()
    page.wait_for_selector("text=holds in every IBSL that satisfies the assumptions, finite or not")
    files = []
    for name in ("text", "JSON", "LaTeX"):
        with page.expect_download() as download:
            page.get_by_role("link", name=name, exact=True).click()
        files.append(download.value.path())
    assert letters(files[0].read_text(encoding="utf-8")) == letters(page.text_content(".proof"))
    assert page.locator(".proof math").count()
    assert "\\begin{proof}" in files[2].read_text(encoding="utf-8")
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
    assert page.locator("h2").all_inner_texts() == ["Goal 1", "Goal 2"]
    assert page.locator(".answer-lead strong").all_inner_texts() == ["Theorem.", "Counterexample."]
    assert "At x = e2 and y = e4:" in page.text_content(".counterexample")
    assert page.locator(".card svg").count() == 1
    assert page.get_attribute(".card", "href") == "/algebra/8.17"
    assert page.input_value("#text") == text


@pytest.mark.parametrize(("address", "field"), [("/prove", "goal"), ("/search", "fails")])
def test_added_symbols_have_their_tables(page, address, field):
    axioms, goal = ["f(c) != c", "r(x, y) <-> f(x) = y", "g(x, y) = f(y)"], "f(x) = c"
    page.goto(address + "?" + urlencode({field: goal, "axiom": "\n".join(axioms)}))
    assert page.locator(".single b").inner_text() in ("2.1", "2.2")
    f, r, g = (page.locator(f"[aria-label$='of {name}'] td").all_inner_texts() for name in "frg")
    c = re.search(r"c = (e\d)", page.inner_text(".answer-tables"))[1]
    assert f[int(c[1])] != c
    assert r == ["yes" if x == y else "no" for x in f for y in ("e0", "e1")]
    assert g == f + f


def test_a_file_has_one_allowance_of_time(monkeypatch):
    monkeypatch.setattr(limits, "WEB_FILE_SECONDS", 0)
    goals = "formulas(goals)." + " exists x all y (y v x = x)." * 2 + " end_of_list."
    text = shown(prove_page.prove, text=goals)
    assert text.count("Unknown.") == text.count("The time ran out") == 2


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
