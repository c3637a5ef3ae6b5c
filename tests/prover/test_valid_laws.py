"""Which conditions count as laws, and in which class."""

from catalogue.prover.valid_laws import with_laws
from catalogue.semantics.conditions import Conditions

TEXTS = ["x v y = y v x", "0 = 1 -> x = y", "x v (x ^ y) = x", "x = y | x != y | x = 0"]


def laws(bochvar):
    conditions = with_laws(Conditions.parse(TEXTS, [], bochvar=bochvar), bochvar)
    return [conditions.laws.get(sentence.node) for sentence in conditions.holding]


def test_only_valid_quasi_identities_are_laws():
    assert laws(bochvar=False) == [False, None, None, None]


def test_a_law_of_bochvar_algebras_alone_is_marked_so():
    assert laws(bochvar=True) == [False, True, None, None]
