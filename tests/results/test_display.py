"""Results in Jupyter."""

import pytest

import catalogue
from catalogue import algebra, algebras, limits
from tests.results.notebook import NAMES, cells, kleene, tree, words


def test_names_stay_text():
    a = kleene(*NAMES)
    expanded = algebra(a, keep="J2")
    for result in [
        *(a.join, a.neg, a.external, expanded, a.congruences(), a.congruences()[2], a.filters()),
        *(a.subalgebras(), a.subalgebras().unique(), a.subuniverses(), a.automorphism_group()),
        *(a.check("x ^ 0 = 0"), a.evaluate("x'"), a.entails("p", "p & q", designated=NAMES[1:2])),
        catalogue.expansions(a, "f(x) = x"),
        catalogue.identify_text(catalogue.export(a, "json")),
    ]:
        tags = {element.tag for element in tree(result).iter() if "MathML" not in element.tag}
        in_sentences = {"p", "strong", "span", "br", "ul", "li"}
        assert tags <= {"div", "table", "thead", "tbody", "tr", "th", "td", "img", *in_sentences}
        assert NAMES[1] in words(result) or NAMES[0] in words(result)
        assert "mathjax_ignore" in tree(result).get("class")


def test_answers_are_shown_with_what_they_rest_on():
    assert cells(catalogue.count(14))[1] == ["14", "72", "99", "100", "formula"]
    assert "only the linear" in words(catalogue.counts("1..3", injective=False, trivial=0))
    assert "only the linear" in words(algebras(5))
    theorem = catalogue.prove("x <= x v y")
    assert theorem.proof.as_html() in theorem._repr_html_()
    assert tree(theorem).find(".//{*}math") is not None
    refuted, found = catalogue.prove("x <= y"), catalogue.search(4, fails="x <= y")
    assert words(refuted).startswith("Counterexample.")
    assert "No smaller IBSL refutes it." in words(refuted)
    assert "No linear IBSL with an earlier ID matches." in words(found)
    for result in (refuted, found):
        assert tree(result).find(".//img") is not None
        assert ["∨", "e0", "e1"] in cells(result)
    assert "Larger sizes are not settled." in words(catalogue.search(1, fails="x <= y"))
    assert cells(algebra("6.3").quotients().unique())[0] == ["blocks", "id", "sizes", "times"]
    assert words(algebra("B2").embeddings("S2")) == "There are none."


@pytest.mark.parametrize(
    "results",
    [
        lambda: algebra("S2^6").congruences(),
        lambda: algebras(200),
        lambda: algebras(16, class_="all"),
        lambda: algebras(40, satisfies="x v y = y v x"),
        lambda: algebra("B64").evaluate("x v y v z v u v w"),
        lambda: catalogue.shapes(500),
    ],
)
def test_a_huge_list_shows_its_first_rows(results):
    found = results()
    assert len(cells(found)) == 1 + limits.DISPLAY_ROWS
    assert "there are more" in words(found)


@pytest.mark.slow
@pytest.mark.parametrize(
    "results",
    [
        lambda: algebras(200, satisfies="x v y v z v u v w v x1 = x'"),
        lambda: algebra("WK^4", keep="J2").congruences(minimal=True),
    ],
)
def test_a_slow_list_says_that_it_is_not_shown(results):
    found = results()
    assert "not shown" in words(found)
    assert "none" not in words(found) + repr(found)


def test_lists_call_the_elements_as_sentences_do():
    chain = algebra("3.2")
    assert cells(chain.congruences())[2] == ["[[e0],[e1,e2]]", "2.2", "1-1"]
    assert "[e0]" in cells(chain.subalgebras())[1]
    assert cells(chain.automorphism_group())[1] == ["[e0,e1,e2]"]
    assert cells(algebra("WK").congruences())[2][0] == "[[0,1],[n]]"
    assert cells(algebra("S2").evaluate("x'"))[1:] == [["e0", "e0"], ["e1", "e1"]]
    assert cells(catalogue.expansions("B2", "f(x) = x'"))[1][-1] == "f = [e1,e0]"
