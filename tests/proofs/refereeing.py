"""Putting a proof before the referee, and comparing what its text claims with what was asked."""

from functools import reduce

from catalogue.questions.premises import Origin, premises_of
from catalogue.questions.saved_proofs import _asked
from tests.proofs import referee_logic as logic
from tests.proofs.referee import Report

_SYMBOLS = {"join": "∨", "meet": "∧", "neg": "¬", "zero": "0", "one": "1", "external": "J2"}


def translated(node, bound=()):
    """A node as a term or formula of the referee."""
    if node.kind == "variable":
        return ("bound" if node.name in bound else "name", node.name)
    if node.kind in ("all", "exists"):
        return (node.kind, node.name, translated(node.parts[0], (*bound, node.name)))
    parts = [translated(part, bound) for part in node.parts]
    if node.kind in ("join", "meet"):
        return reduce(lambda left, right: (_SYMBOLS[node.kind], left, right), parts)
    heads = {
        "equal": ["="],
        "true": ["and"],
        "apply": [node.name],
        "relation": ["holds", node.name],
    }
    return (*heads.get(node.kind, [_SYMBOLS.get(node.kind, node.kind)]), *parts)


def _generator(algebra):
    return logic.algebra(
        algebra.n,
        join=lambda x, y: algebra.join[x][y],
        meet=lambda x, y: algebra.meet[x][y],
        neg=lambda x: algebra.neg[x],
        zero=lambda: algebra.zero,
        one=lambda: algebra.one,
    )


def _are_equivalent(one, other):
    pairs = ((one, other), (other, one))
    return all(logic.follows([(p, {})], q, logic.REARRANGING) for p, q in pairs)


def refereed(proof, text=None):
    """The referee's report on the text of a proof, once its theorem is seen to be the right one."""
    asked = _asked(proof.data, earlier_reading=False)
    report = Report(text or proof.text, map(_generator, asked.quasivariety or ()))
    goal, *failing = [
        translated(sentence.as_stated or sentence.node) for sentence in asked.conditions.failing
    ]
    assumed = [
        translated(sentence.as_stated or sentence.node) for sentence in asked.conditions.holding
    ]
    assumed += [("not", formula) for formula in failing]
    assert _are_equivalent(report.goal, goal)
    for stated, formula in zip(report.assumptions.values(), assumed, strict=True):
        assert _are_equivalent(stated, formula)
    of_class = [
        translated(p.formula) for p in premises_of(asked).values() if p.origin is Origin.CLASS
    ]
    for stated in report.of_class.values():
        assert any(logic.is_restatement(stated, formula) for formula in of_class)
    return report
