"""Searching, beside Mace4."""

from itertools import pairwise

from harness import AXIOMS, LINEAR, catalogue, has_mace4, report, run, typical, write_problem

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
POSITIVE = "x' != x. a v a' = a. b v b' = b. c v c' = c."
PENTAGON = (
    f"{POSITIVE} a v b = b. a != b. a v c = b v c. x v x' = x & x v b = b & x v c = c -> x v a = a."
)
DIAMOND = (
    f"{POSITIVE} a != b. a v b = a v c. a v b = b v c. "
    "x v x' = x & (x v a = a & x v b = b | x v a = a & x v c = c | x v b = b & x v c = c) -> x = 1."
)
# Each component between the ends has three that join with it to the top, which is c.
COMPLEMENTS = (
    "x v c = c. x v x' = x & x != 1 & x != c -> exists y exists z exists u (y v y' = y & "
    "z v z' = z & u v u' = u & y != z & z != u & y != u & y != c & z != c & u != c & "
    "x v y = c & x v z = c & x v u = c)."
)
REFINEMENT = "x v (y v z) = y v z -> exists u exists w (u v y = y & w v z = z & u v w = x)."
LARGE_BOTTOM = chain("0", "d", "e", "1")
INJECTIVE = "x v x' = y v y' & x v (z ^ z') = y v (z ^ z') -> x = y."
# Questions about all IBSLs: the size of the smallest answer, the assumptions, and a filter.
HARD = {
    "A pentagon of components, none trivial": (10, PENTAGON, ()),
    "Three components side by side, over two atoms": (12, f"{DIAMOND} {chain('0', 'd', '1')}", ()),
    "A pentagon whose top has two atoms, over two atoms": (
        14,
        PENTAGON + chain("0", "d", "1") + chain("((b v c) ^ (b v c)')", "e", "(b v c)"),
        (),
    ),
    "Three complements each, and a chain of four": (
        14,
        f"{POSITIVE} {COMPLEMENTS} a v b = b. a != b. a != 1. b v c = c. b != c.",
        (),
    ),
    "A pentagon over three atoms": (16, f"{PENTAGON} {LARGE_BOTTOM}", ("--trivial", 0)),
    "An injective pentagon over two atoms": (
        20,
        f"{PENTAGON} {INJECTIVE} {chain('0', 'd', '1')}",
        ("--trivial", 0),
    ),
}
# Questions with no answer, where both programs have to exhaust every size up to 12.
EMPTY = {
    "Distributivity fails, in a linear algebra": (f"{LINEAR} {UNSATISFIABLE}", "linear"),
    "Distributivity fails": (UNSATISFIABLE, "all"),
    "A pentagon, with refinement": (f"{PENTAGON} {REFINEMENT}", "all"),
    "A pentagon over three atoms": (f"{PENTAGON} {LARGE_BOTTOM}", "all"),
}


def compare(name, assumptions, size, up_to, *options):
    problem = write_problem(f"{AXIOMS}1 = 0'. 0 != 1.\n{assumptions}")
    asked = "search", "--up-to", up_to, problem, *options, "--format", "csv"
    ours = typical(lambda: catalogue(*asked, check=(0 if size else 1,)))
    if size:
        assert size == sum(map(int, ours.output.split()[1].split(",")[1].split("-")))
    limits = "-n2", f"-N{up_to}", f"-t{MACE4_SECONDS}", "-b4000"
    theirs = run("mace4", *limits, stdin=problem, check=(0 if size else 2, 5, 7))
    assert theirs.status or f"interpretation( {size}," in theirs.output
    against = "Mace4" if theirs.status in (0, 2) else "Mace4, stopped with no answer"
    report(
        f"{name} ({f'size {size}' if size else f'none to {up_to}'})",
        ours.seconds,
        against,
        theirs.seconds,
    )


def main():
    if not has_mace4():
        return
    for name, (size, assumptions) in QUESTIONS.items():
        compare(name, f"{LINEAR} {assumptions}", size, 20)
    for name, (size, assumptions, options) in HARD.items():
        hint = ", with `--trivial 0`" * bool(options)
        compare(name + hint, assumptions, size, max(size, 14), "--class", "all", *options)
    for name, (assumptions, class_) in EMPTY.items():
        compare(name, assumptions, None, 12, "--class", class_)
