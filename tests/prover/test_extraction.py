"""Written proofs are accepted by the checker, and hold nothing that they do not need."""

from catalogue.limits import Budget
from catalogue.proofs.checker import check
from catalogue.prover.extraction import written_refutation
from catalogue.prover.lines import premise_line
from tests.prover.support import ground


def proof_from(*texts):
    premises = {f"A{i}": ground(text) for i, text in enumerate(texts, 1)}
    lines = [premise_line(label, premise) for label, premise in premises.items()]
    proof = written_refutation(lines, range(len(lines)), Budget())
    check(premises, proof)
    return proof


def test_units_need_no_cases_and_useless_lines_are_left_out():
    proof = proof_from("x = y", "x = 0", "x = y -> y = z", "y != z")
    assert [line["given"] for line in proof["lines"]] == ["A1", "A3", "A4"]
    assert all("by" in step for step in proof["argument"])


def test_cases_are_taken_where_no_unit_is_left():
    proof = proof_from(*[f"x {p} y | y {q} z" for p in ("=", "!=") for q in ("=", "!=")])
    assert ["otherwise" in step for step in proof["argument"]] == [True, False, False]
