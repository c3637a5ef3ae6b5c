"""Exported questions, held to our own verdicts by Prover9, Mace4 and E themselves."""

import re
import subprocess
from pathlib import Path

import pytest

import catalogue
from catalogue import InputError, export_question
from tests import naive
from tests.ladr import Seeded, kept
from tests.support import needs

ABSORPTION = "x v (x ^ y) = x"
# Each is a variable, a reserved word, no name at all, or a name of ours to one of the programs.
AWKWARD_OPERATIONS = ["F", "w", "label", "if", "f1", "fof", "box_1", "□", "é", "j2", "answer"]
AWKWARD_RELATIONS = ["R", "x1r", "r1", "goal", "end_of_list", "formulas"]
AWKWARD_CONSTANTS = ["A", "c1", "a1", "α", "include", "Big_one"]
AWKWARD_VARIABLES = ["x", "y_1", "z₂", "x1", "u"]


def run(*command, text):
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=100)
    assert "error" not in (done.stdout + done.stderr).lower(), text + done.stdout + done.stderr
    return done.stdout


@kept("prover9")
def proved_by_prover9(text):
    return "THEOREM PROVED" in run("prover9", "-t", "20", text=text)


@kept("mace4")
def size_by_mace4(text, largest):
    """The size of Mace4's first counterexample."""
    found = re.search(r"interpretation\( *(\d+)", run("mace4", "-n2", f"-N{largest}", text=text))
    return int(found[1]) if found else None


def without_comments(text):
    """So that rewording a comment of the export does not outdate the kept answers."""
    return re.sub(r"(?m)^% .*\n", "", text)


def prover9_proves(text):
    return proved_by_prover9(without_comments(text))


def mace4_size(text, largest):
    return size_by_mace4(without_comments(text), largest)


def status_by_e(text, seconds=20):
    output = run("eprover", "--auto", "--silent", f"--soft-cpu-limit={seconds}", text=text)
    return re.search(r"SZS status (\w+)", output)[1]


def question(seed):
    """An assumption with awkward names, and a goal that follows from it or else is random.

    The size is at most 2, so that every program settles the question at once, and at least 2,
    where Mace4 begins.
    """
    generator = Seeded(seed)
    operation = generator.choice(AWKWARD_OPERATIONS)
    binary = generator.choice(["@", "G", "meets"])
    relation, constant = generator.choice(AWKWARD_RELATIONS), generator.choice(AWKWARD_CONSTANTS)
    x, y = generator.sample(AWKWARD_VARIABLES, 2)
    operations = naive.OPERATIONS | {operation: 1, binary: 2, constant: 0}
    relations = naive.RELATIONS | {relation: 1}
    assumption, goal = (
        naive.text(naive.formula(generator, [x, y], operations, relations, 2)) for _ in range(2)
    )
    declarations = [
        f"{operation}(x) = {operation}(x)",
        naive.text(("=", (binary, "x", "y"), (binary, "x", "y"))),
        f"{relation}({constant}) -> {relation}({constant})",
    ]
    if seed % 2:
        goal = f"({goal}) | ({assumption})"
    return {
        "goal": goal,
        "axiom": [*declarations, assumption],
        "shape": generator.choice(["2", "1-1"]),
    }


def has_counterexample(asked):
    """By listing expansions, which shares only the reading of formulas with the export."""
    size, goal = 2, asked["goal"]
    return bool(
        catalogue.expansions(axiom=asked["axiom"], size=size, shape=asked["shape"], fails=goal)
    )


# Prover9 runs out of time on the theorem of seed 19, so that one is left to E.
@pytest.mark.ladr
@pytest.mark.parametrize("seed", [*range(19), *range(20, 26)])
def test_generated_questions_on_prover9_and_mace4(seed):
    asked = question(seed)
    text = export_question(**asked)
    assert text.isascii()
    if has_counterexample(asked):
        assert mace4_size(text, 3) == 2
    else:
        assert mace4_size(text, 3) is None
        assert prover9_proves(text)


@needs("eprover")
@pytest.mark.parametrize("seed", range(24))
def test_generated_questions_on_e(seed):
    asked = question(seed)
    text = export_question(**asked, format="tptp")
    assert text.isascii()
    if has_counterexample(asked):
        # E seldom shows that there is a model. It must at least read the file and find no proof.
        output = run("eprover", "--auto", "--silent", "--processed-clauses-limit=500", text=text)
        assert re.search("SZS status (CounterSatisfiable|ResourceOut|GaveUp)", output)
    else:
        assert status_by_e(text) in ("Theorem", "ContradictoryAxioms")


THEOREMS = [
    {"goal": "x ^ (y v z) = (x ^ y) v (x ^ z)", "assume": "x' = x"},
    {"goal": "x' = x -> y <= x", "trivial": "0..1"},
    {"goal": "J2(J2(x)) = J2(x)", "bochvar": True},
    {"goal": "x' = x & y' = y -> x = y", "quasivariety": "WK"},
    {"goal": "x <= y -> x * y = y", "define": "x * y = x v (x v y)"},
    {"goal": "exists x x != 0", "fails": "x = y"},
]


@pytest.mark.ladr
@pytest.mark.parametrize("asked", THEOREMS, ids=lambda asked: asked["goal"])
def test_prover9_proves_our_theorems(asked):
    assert catalogue.prove(**asked)
    assert prover9_proves(export_question(**asked))


@needs("eprover")
@pytest.mark.parametrize("asked", THEOREMS, ids=lambda asked: asked["goal"])
def test_e_proves_our_theorems(asked):
    assert catalogue.prove(**asked)
    assert status_by_e(export_question(**asked, format="tptp")) == "Theorem"


@pytest.mark.ladr
def test_mace4_finds_a_counterexample_in_which_0_is_1():
    assert mace4_size(export_question(ABSORPTION), 4) == 2


@pytest.mark.ladr
def test_a_constant_with_the_name_of_a_variable_stays_a_constant():
    Path("a.in").write_text(
        "set(prolog_style_variables). formulas(sos). x' = x. x != X v X' | X' = X. end_of_list. "
        "formulas(goals). X' = X. end_of_list."
    )
    assert catalogue.prove_file("a.in")[0].size == mace4_size(export_question(file="a.in"), 4) == 3


@pytest.mark.parametrize(
    "asked",
    [
        {"goal": ABSORPTION, "assume": "0 != 1"},
        {"goal": "x' = x -> y <= x", "trivial": "0..1"},
        {"goal": "x <= y -> F(x) <= F(y)", "axiom": "F(x v y) = F(x) v F(y)"},
    ],
)
def test_we_read_our_own_export(asked):
    Path("a.in").write_text(export_question(**asked))
    ours, (again,) = catalogue.prove(**asked), catalogue.prove_file("a.in")
    assert (again.verdict, again.size) == (ours.verdict, ours.size)


def test_a_filter_that_is_too_large_to_state_is_said_to_be_left_out():
    with pytest.warns(UserWarning, match="components is not stated in full"):
        text = export_question(ABSORPTION, components="2..100")
    assert "% WARNING: the filter components is not stated in full" in text


def test_the_command(cli, refused):
    result = cli("prove", ABSORPTION, "--assume", "0 != 1", "--export", "a.p", "--format", "json")
    assert (result.status, result.rows[0]["id"]) == (1, "3.1")
    assert Path("a.p").read_text() == export_question(ABSORPTION, "0 != 1", format="tptp")
    assert "end the name in .in" in refused("prove", ABSORPTION, "--export", "a.txt")
    assert "name the same file" in refused("prove", ABSORPTION, "--export", "a.p", "-o", "a.p")
    Path("two.in").write_text("formulas(goals). x = x. x' = x. end_of_list.")
    assert "would replace the input" in refused("prove", "two.in", "--export", "two.in")
    assert "an export has one goal" in refused("prove", "two.in", "--export", "b.in")
    assert not Path("b.in").exists()


def test_bad_arguments():
    with pytest.raises(InputError, match="prover9 or tptp"):
        export_question(ABSORPTION, format="smt")
    with pytest.raises(InputError, match="one goal, or a file"):
        export_question()
