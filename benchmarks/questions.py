"""Asking questions."""

import shutil
from itertools import pairwise

from harness import AXIOMS, LINEAR, catalogue, has_mace4, median, report, run, write_problem

MACE4_SECONDS = 60
PROPER = "a v a' = 1. a != 0. a != 1."


def chain(*terms):
    """The terms are different and increase within one component."""
    return " ".join(
        f"{x} v {y} = {y}. {x} != {y}. {x} v {x}' = {y} v {y}'." for x, y in pairwise(terms)
    )


UPPER_CUBE = chain("(b ^ b')", "b", "c", "(b v b')") + " b v b' != 1."
# For each question: the size of its smallest linear answer with 0 != 1, and what it assumes.
QUESTIONS = {
    "Refinement fails": (
        6,
        "-(all x all y all z (x v (y v z) = y v z -> "
        "exists u exists w (u v y = y & w v z = z & u v w = x))).",
    ),
    "Four components, none trivial": (
        8,
        "x' != x. a v a' = a. b v b' = b. c v c' = c. "
        "a != 1. a v b = b. a != b. b v c = c. b != c.",
    ),
    "Three atoms above the bottom": (10, UPPER_CUBE),
    "That, and two atoms at the bottom": (12, f"{UPPER_CUBE} {PROPER}"),
    "Four atoms at the bottom": (16, chain("0", "a", "b", "c", "1")),
}
UNSATISFIABLE = "-(all x all y all z (x ^ (y v z) = (x ^ y) v (x ^ z)))."
THREE_VARIABLES = "-(-(x ^ (y v z) = (x ^ y) v (x ^ z)))"


def main():
    for name, (size, assumptions) in QUESTIONS.items() if has_mace4() else ():
        problem = write_problem(f"{AXIOMS}{LINEAR}\n1 = 0'. 0 != 1.\n{assumptions}")

        def search(problem=problem):
            return catalogue("search", "--up-to", 20, problem, "--format", "csv")

        assert search().output.split()[1].startswith(f"{size}.")
        theirs = run(
            "mace4", "-n2", "-N20", f"-t{MACE4_SECONDS}", "-b4000", stdin=problem, check=()
        )
        if theirs.status == 0:
            assert f"interpretation( {size}," in theirs.output
        against = "Mace4" if theirs.status == 0 else "Mace4, stopped with no answer"
        report(f"{name} (size {size})", median(search, 3), against, theirs.seconds)

    if shutil.which("mace4"):
        # Here both programs have to exhaust every size.
        problem = write_problem(f"{AXIOMS}{LINEAR}\n1 = 0'. 0 != 1.\n{UNSATISFIABLE}")
        ours = median(lambda: catalogue("search", "--up-to", 12, problem, check=(1,)), 3)
        theirs = run("mace4", "-n2", "-N12", "-t600", "-b4000", stdin=problem, check=(2,))
        report("No answer up to size 12", ours, "Mace4", theirs.seconds)

    # The double negation hides that this is an identity, so every algebra is tried in full.
    trying = catalogue("count", "1..30", "--satisfies", THREE_VARIABLES, "--format", "csv")
    assert sum(int(row.split(",")[1]) for row in trying.output.split()[1:]) == 83_679
    writing = catalogue("list", "1..30", "--format", "mace4", stdout="all.models")
    name = "Three variables, all 83,679 linear algebras up to 30"
    report(name, trying.seconds, "writing their tables", writing.seconds, "60 s")
