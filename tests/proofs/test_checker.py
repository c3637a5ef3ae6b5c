"""The checker accepts no proof of what is false, however a true proof is altered."""

import copy
import json

import pytest

import catalogue
from catalogue.proofs.checker import InvalidProofError, check
from catalogue.questions.conjectures import conjectures
from catalogue.questions.premises import premises_of
from catalogue.sets.selection import as_read
from catalogue.syntax.printing import text_of

SMALL = "x = x ^ x' | x = x v x'"
THEOREMS = [
    ("x <= y | y <= x | x <= y' | y' <= x | x' <= y | y <= x'", [SMALL], {"class_": "linear"}),
    ("x' = x -> y <= x", ["x' = x & y' = y -> x = y"], {}),
    ("x <= y & x' = x -> J2(x) = J2(y)", [], {"bochvar": True}),
    ("x' = x -> y' = y", [], {"quasivariety": "B2 x S2"}),
    ("exists x exists y x != y", ["0 = 0 & all x exists y (x <= y & x != y)"], {}),
]


@pytest.fixture(params=THEOREMS, ids=range(len(THEOREMS)))
def proof(request):
    goal, assume, filters = request.param
    return json.loads(json.dumps(catalogue.prove(goal, assume, **filters).proof.data))


def valid(data):
    return all(catalogue.verify_proof(data))


def places(value, path=()):
    for key in (
        value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    ):
        yield (*path, key)
        yield from places(value[key], (*path, key))


def altered(data, path, new):
    data = inner = copy.deepcopy(data)
    for key in path[:-1]:
        inner = inner[key]
    old = inner[path[-1]]
    if new is None:
        del inner[path[-1]]
    else:
        inner[path[-1]] = new(old)
    return data


OTHER = {"a": "b", "b": "a", "join": "meet", "meet": "join", "zero": "one", "one": "zero"}
CHANGES = [
    None,
    lambda old: (
        old + 1 if type(old) is int else OTHER.get(old, "c") if isinstance(old, str) else ["zero"]
    ),
    lambda old: old - 1 if type(old) is int else ["neg", old],
    lambda old: [],
]


def test_the_statement_is_what_is_checked(proof):
    assert valid(proof)
    assert not valid(proof | {"goal": "x v (x ^ y) = x"})
    assert not valid(proof | {"assume": [], "filters": {"class": "all"}})
    for key in ("goal", "assume", "filters", "lines", "argument"):
        assert not valid(altered(proof, [key], None))


def test_no_line_and_no_step_can_be_left_out(proof):
    for path in places(proof):
        if path[-2:-1] in (("lines",), ("argument",), ("otherwise",), ("lemma",), ("law",)):
            assert not valid(altered(proof, path, None)), path


@pytest.mark.slow
def test_a_proof_altered_in_any_part_never_proves_a_false_line(proof):
    """A change may leave a proof right. Then its lemmas still hold in WK, by the tables."""
    asked = conjectures(
        as_read,
        {k.replace("class", "class_"): v for k, v in proof["filters"].items()},
        proof["goal"],
        proof["assume"],
    )[0][0].asked
    premises = {label: each.formula for label, each in premises_of(asked).items()}
    tables, wk = (
        [generator._labelling.tables() for generator in asked.quasivariety or ()],
        catalogue.algebra("WK"),
    )
    paths, accepted = [x for x in places(proof) if x[0] in ("lines", "argument")], 0
    for path, change in ((path, change) for path in paths for change in CHANGES):
        if (other := altered(proof, path, change)) == proof:
            continue
        try:
            lines = check(premises, other, asked.bochvar, tables)
        except InvalidProofError:
            continue
        accepted += 1
        for step, formula in zip(other["lines"], lines.values(), strict=True):
            if "lemma" in step:
                assert wk.check(
                    "".join(f"all {x} " for x in formula.free()) + f"({text_of(formula)})"
                )
    assert accepted < len(paths) / 8


def forged(goal, lines, argument, assume=(), **filters):
    start = [{"given": "goal"}, {"from": 1, "at": {}, "pick": {"x": "a", "y": "b"}}]
    data = {"goal": goal, "assume": list(assume), "filters": {"class": "all", **filters}}
    (found,) = catalogue.verify_proof(data | {"lines": start + lines, "argument": argument})
    return found.problem


SAME = ["equal", "a", "b"]
END = [{"claim": ["not", SAME], "by": 2}, {"by": 3}]


def test_forgeries():
    assert "lemma is false" in forged("x = y", [{"lemma": [], "then": SAME}], END)
    assert "law is false" in forged("x = y", [{"law": [], "then": SAME, "at": {}}], END)
    assert "law is false" in forged(
        "x = y", [{"law": [], "then": SAME, "at": {}}], END, quasivariety="S2"
    )
    assert "does not end" in forged("x = y", [], END[:1])
    assert "does not end" in forged("x = y", [], [{"claim": SAME, "otherwise": []}, {"by": 2}])
    assert "does not give" in forged("x = y", [], [{"claim": SAME, "by": 2}, {"by": 2}])
    assert "malformed" in forged("x = y", [{"from": 3, "part": 0}], END)
    assert "only a conjunction" in forged("x != y & x = x", [{"from": 2, "part": 0}], END)
    # True in WK, where 0 is not 1, and false in S2.
    collapsed = ["equal", ["zero"], ["one"]]
    lemma = [{"lemma": [collapsed], "then": SAME}]
    steps = [{"claim": collapsed, "by": 2}, *END]
    assert "lemma is false" in forged("0 = 1 -> x = y", lemma, steps)
    assert forged("0 = 1 -> x = y", lemma, steps, bochvar=True) == ""
    assert "only a Bochvar" in forged(
        "x = y", [{"lemma": [], "then": ["equal", *[["external", "a"]] * 2]}], END
    )


@pytest.mark.parametrize(
    ("step", "fault"),
    [
        ({"from": 1, "at": {}, "pick": {"x": "c", "y": "c"}}, "not new"),
        ({"from": 1, "at": {}, "pick": {"x": "c", "y": "a"}}, "not new"),
        ({"from": 1, "at": {}, "pick": {"x": ["zero"]}}, "not new"),
        ({"from": 3, "at": {"z": "c"}, "pick": {"u": "c"}}, "not new"),
        ({"from": 3, "at": {"z": "u"}, "pick": {}}, "bound variable"),
        ({"from": 1, "at": {"x": "b", "y": "b"}, "pick": {}}, "does not end"),
    ],
)
def test_a_witness_must_be_new_and_a_term_must_not_be_captured(step, fault):
    assert fault in forged("x = y", [{"given": "A1"}, step], [], ["all z exists u z != u"])
