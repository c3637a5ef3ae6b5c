"""Chains are short, the search for one ends, and premises are joined where no chain is found."""

from catalogue.proofs.branches import Fact, FactOrigin
from catalogue.proofs.chains import shortest_chain
from catalogue.proofs.elimination import without_stepping_stones
from catalogue.syntax.printing import text_of
from tests.syntax.reading import as_axiom


def equation(text):
    formula, _ = as_axiom(text)  # An axiom may have a new symbol, such as f.
    while formula.kind == "all":
        formula = formula.parts[0]
    return formula


def chain(goal, *given):
    links = shortest_chain(*equation(goal).parts, list(map(equation, given)))
    return links and [(text_of(term), position) for term, position in links]


def test_a_detour_is_not_taken():
    assert chain("f(x) = f(z)", "x = y", "y = z", "x = z") == [("f(z)", 2)]


def test_a_side_may_be_some_of_the_operands():
    assert chain("f(x) ^ z ^ f(y) = z ^ u", "f(y) ^ f(x) = u") == [("z ^ u", 0)]


def test_an_identity_gets_a_link_of_its_own():
    assert chain("f((x v y)') = u", "f(x' ^ y') = u") == [("f(x' ^ y')", None), ("u", 0)]


def test_absorption_is_no_identity():
    assert chain("f(x v (x ^ y)) = f(x)") is None


def test_the_search_ends_although_the_terms_grow():
    assert chain("f(y) = z", "0 = 1", "f(0) = 0", "y = f(y) v 0") is None


def test_premises_that_meet_in_a_term_are_joined():
    texts = ["f(x) = y ^ z", "f(x) = f(u)", "f(u) = w v z", "f(y) = f(y) v z"]
    premises = [Fact(equation(text), FactOrigin.GIVEN) for text in texts]
    joined, untouched = without_stepping_stones(premises, equation("f(y) v w = f(y)"))
    assert set(text_of(joined.formula).split(" = ")) == {"y ^ z", "w v z"}
    assert untouched is premises[-1]
