"""The lines that are drawn from a closure are few, and small enough for the checker."""

from itertools import pairwise

from catalogue.limits import LEMMA_VARIABLES, Budget
from catalogue.proofs.checker import check
from catalogue.prover.derivations import refuting_lines, shortened
from catalogue.prover.extraction import written_refutation
from catalogue.prover.lines import premise_line
from catalogue.syntax.nodes import Node, equal, negated, variable
from tests.prover.support import A, B, C, denial, f, fact


def test_an_instance_that_is_not_needed_is_dropped():
    instances = [fact(A, C), fact(B, f(C)), fact(A, B), denial(f(A), f(B))]
    assert shortened(instances, False, Budget()) == instances[2:]
    assert shortened(instances, False, Budget(0)) == instances


def test_a_quasi_identity_with_too_many_unknowns_is_cut_up():
    names = [variable(f"k{i}") for i in range(LEMMA_VARIABLES + 5)]
    pairs = [(old, Node("neg", (new,))) for old, new in pairwise(names)]
    ends = names[0], names[-1]
    formulas = [*[equal(*pair) for pair in pairs], negated(equal(*ends))]
    premises = {f"A{i}": formula for i, formula in enumerate(formulas)}
    lines = [premise_line(label, formula) for label, formula in premises.items()]
    instances = [*[fact(*pair) for pair in pairs], denial(*ends)]
    lines += list(refuting_lines(instances, lines, False, Budget()))
    proof = written_refutation(lines, range(len(lines)), Budget())
    assert len(check(premises, proof)) > len(premises) + 1
