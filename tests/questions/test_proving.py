"""Verdicts, held to reference values and to the scan of every small algebra."""

import json
from functools import cache
from pathlib import Path
from random import Random

import pytest

import catalogue
from catalogue.questions import portfolio
from catalogue.semantics.conditions import Conditions
from tests import naive
from tests.support import ROOT

CONJECTURES = list(
    map(json.loads, (ROOT / "tests/reference/conjectures.jsonl").read_text().splitlines())
)
ABSORPTION = "x v (x ^ y) = x"
CLASSES = [
    {},
    {"class_": "linear"},
    {"injective": True},
    {"bochvar": True},
    {"trivial": 0},
    {"trivial": "0..1"},
    {"trivial": "2..3"},
    {"components": "2..3"},
    {"lattice": "4.5"},
    {"shape": "2-2-1"},
    {"quasivariety": "WK"},
    {"quasivariety": "B2 x S2"},
    {"quasivariety": "4.3"},
    {"fails": "x <= y | y <= x"},
]


def test_the_reference_conjectures():
    assert len(CONJECTURES) == 81
    for each in CONJECTURES:
        found = catalogue.prove(each["goal"], each["assume"])
        assert (found.verdict, found.size) == (each["verdict"], each["size"]), each
        if found:
            assert all(catalogue.verify_proof(json.loads(json.dumps(found.proof.data))))
        else:
            assert found.smallest
            assert all(found.algebra.check(text) for text in each["assume"])
            assert not found.algebra.check(each["goal"])


def conjecture(seed, external=False):
    """Universal assumptions, and a goal that is universal, or else has an existential part."""
    generator = Random(seed)
    operations = naive.OPERATIONS | ({"J2": 1} if external else {})

    def clause(names, most):
        def atom():
            sides = [
                naive.term(generator, names, operations, generator.randint(0, 2)) for _ in "ab"
            ]
            return (generator.choice(["=", "=", "=", "!="]), *sides)

        found = atom()
        for _ in range(generator.randint(0, most)):
            found = generator.choice(["|", "|", "->", "->", "&", "<->"]), atom(), found
        return found

    goal = clause(["x", "y", "z"], 4)
    if seed % 3 == 0:
        goal = "|", goal, ("exists", "u", clause(["x", "u", "u"], 1))
    return [naive.text(clause(["x", "y"], 3)) for _ in range(seed % 2)], naive.text(goal)


@cache
def small(place):
    return list(catalogue.algebras("1..8", **{"class_": "all", **CLASSES[place]}))


@pytest.mark.slow
@pytest.mark.parametrize("place", range(len(CLASSES)), ids=lambda i: str(CLASSES[i]))
def test_random_conjectures_against_every_algebra_to_size_8(place):
    verdicts, filters = set(), {"class_": "all", **CLASSES[place]}
    for seed in range(100 * place, 100 * place + 14):
        assume, goal = conjecture(seed, "bochvar" in filters)
        asked = Conditions.parse(assume, [goal], bochvar=True)
        first = next((a for a in small(place) if asked.match(a._system)), None)
        found = catalogue.prove(goal, assume, **filters)
        verdicts.add(found.verdict)
        if first is None:
            assert found.verdict != "counterexample" or found.size > 8, (assume, goal)
            assert found.verdict != "unknown", (assume, goal)
            continue
        assert (found.size, found.smallest) == (first.n, True), (assume, goal)
        assert found.algebra in small(place)
        fails = [goal, filters["fails"]] if "fails" in filters else [goal]
        least = catalogue.search(8, **filters | {"satisfies": assume, "fails": fails})
        assert least.algebra.id == first.id, (assume, goal)
        assert asked.witness(first._system).items() <= least.witness.items()
    assert "counterexample" in verdicts
    assert "theorem" in verdicts or "shape" in filters


@pytest.mark.parametrize("seed", range(30))
def test_any_sentence_gets_a_sound_verdict(monkeypatch, seed):
    monkeypatch.setattr(portfolio, "_ROUNDS", portfolio._ROUNDS[:1])
    generator = Random(seed)
    assume, goal = (
        naive.formula(generator, ["x"], naive.OPERATIONS, naive.RELATIONS, 3) for _ in "ab"
    )
    found = catalogue.prove(naive.text(goal), naive.text(assume))

    def refutes(a):
        return naive.holds(assume, known := naive.meanings(a)) and not naive.holds(goal, known)

    first = next(filter(refutes, catalogue.algebras("1..5", class_="all")), None)
    assert found.size == first.n if first else found.size is None or found.size > 5
    assert found.algebra is None or refutes(found.algebra)


@pytest.mark.parametrize(
    ("goal", "assume"),
    [("exists x all y (y <= x)", []), ("0 = 1", ["all x exists y (x <= y & x != y)"])],
)
def test_truth_in_all_finite_algebras_is_no_theorem(monkeypatch, cli, goal, assume):
    monkeypatch.setattr(portfolio, "_ROUNDS", portfolio._ROUNDS[:1])
    result = cli(
        "prove", goal, *[x for each in assume for x in ("--assume", each)], "--format", "json"
    )
    assert (result.status, result.rows[0]["verdict"]) == (2, "unknown")
    assert "outside the decidable fragment. None has fewer than" in result.err


def test_instances_prove_what_is_outside_the_fragment():
    found = catalogue.prove("exists x exists y x != y", "all x exists y (x <= y & x != y)")
    assert found
    assert "choose" in str(found.proof)


def test_the_command(cli):
    result = cli("prove", ABSORPTION, "--assume", "0 != 1", "--format", "json")
    assert result.status == 1
    assert result.rows == [
        {
            "verdict": "counterexample",
            "size": 3,
            "id": "3.1",
            "form": "ibsl_2-1",
            "witness": {"x": 0, "y": 2},
            "smallest": True,
            "goal": ABSORPTION,
        }
    ]
    written = cli("prove", ABSORPTION, "--format", "mace4")
    assert [each.id for each in catalogue.identify_text(written.out)] == ["2.2"]
    assert cli("prove", ABSORPTION, "--tables", "--format", "json").rows[0]["neg"] == [0, 1]
    assert cli("prove", "-(x < x)").status == 0
    assert (
        cli("prove", "x * x = x", "--define", "x * y = x ^ (x v y)", "--proof", "a.txt").status == 0
    )
    assert "Write x * y for x ∧ (x ∨ y)." in Path("a.txt").read_text("utf-8")
    assert cli("prove", ABSORPTION, "--proof", "b.txt").status == 1
    assert not Path("b.txt").exists()


@pytest.mark.parametrize(
    ("assume", "note"), [("x != x", "no algebra"), ("x = y", "only the algebra of one")]
)
def test_assumptions_that_leave_nothing_get_a_note(assume, note):
    assert note in catalogue.prove("x = 0", assume).notes[-1]
    assert catalogue.prove("x' = x", "0 = 1").notes == ()


def test_a_file_has_a_row_for_each_goal(cli, refused):
    Path("a.in").write_text(
        f"formulas(sos). a' = a. end_of_list. formulas(goals). (a v x)' = a v x # label(up). "
        f"{ABSORPTION}. end_of_list."
    )
    result = cli("prove", "a.in", "--proof", "a.json", "--format", "json")
    assert (result.status, [row["size"] for row in result.rows]) == (1, [None, 2])
    assert cli("verify", "--proof", "a.json").status == 0
    assert [x.size for x in catalogue.prove_file("a.in", "0 != 1")] == [None, 3]
    assert "would replace the input" in refused("prove", "a.in", "--proof", "a.in")
    assert "cannot read missing.in" in refused("prove", "missing.in")
    Path("b.in").write_text("formulas(sos). a v b != b v a. end_of_list.")
    assert [(x.verdict, x.goal) for x in catalogue.prove_file("b.in")] == [("theorem", "$F")]


def test_a_filter_with_no_sentence_is_never_dropped():
    found = catalogue.prove("x' = x | x != x'", components="7..8")
    assert found.verdict == "theorem"
    assert catalogue.prove("x = y", components="11..12").algebra.components == 11
    assert catalogue.prove("x = 0 | x = 1 | x' = x", shape="2-1").verdict == "theorem"


def test_several_goals(cli, refused):
    goals = "x <= x v y", ABSORPTION, "-(x < x)"
    result = cli("prove", *goals, "--assume", "0 != 1", "--proof", "a.json", "--format", "json")
    assert result.status == 1
    assert [(row["goal"], row["size"]) for row in result.rows] == [
        (goals[0], None),
        (goals[1], 3),
        (goals[2], None),
    ]
    assert [check.valid for check in catalogue.verify_proof("a.json")] == [True, True]
    assert catalogue.prove_each(goals, "0 != 1") == [catalogue.prove(x, "0 != 1") for x in goals]
    assert "must be given alone" in refused("prove", ABSORPTION, "a.in")
    assert "an export has one goal" in refused("prove", *goals, "--export", "a.p")


def test_a_slip_in_the_last_goal_is_refused_before_any_work():
    reports = []
    with pytest.raises(catalogue.InputError):
        catalogue.prove_each(
            ["exists x all y (y <= x)", "x = "], progress=lambda *report: reports.append(report)
        )
    assert reports == []


def test_progress_says_which_goal_is_under_way():
    labels = set()
    goals = ["x = x", CONJECTURES[20]["goal"]]
    catalogue.prove_each(goals, "x' != x", progress=lambda label, *_: labels.add(label))
    assert "goal 2 of 2, proving" in labels


@pytest.mark.parametrize("command", [["prove"], ["search", "--fails"]])
def test_seconds_bound_the_work(cli, refused, command):
    result = cli(*command, "exists x all y (y <= x)", "--seconds", 0)
    assert result.status == 2
    assert "The time ran out" in result.err
    for bad in ("nan", "-1"):
        assert "takes a number of seconds" in refused(*command, "x = y", "--seconds", bad)
