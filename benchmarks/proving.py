"""Proving and searching, beside Prover9, E and Mace4."""

import json
import shutil
import statistics
from functools import reduce
from itertools import combinations, count, pairwise

from harness import (
    AXIOMS,
    HERE,
    LINEAR,
    catalogue,
    has_mace4,
    report,
    run,
    start_up,
    typical,
    write_problem,
)
from peers import e_prover

from catalogue import export_question

SECONDS = 10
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
# Questions about all IBSLs.
HARD = {
    "A pentagon of components, none trivial": (10, PENTAGON),
    "Three components side by side, over two atoms": (12, f"{DIAMOND} {chain('0', 'd', '1')}"),
    "A pentagon whose top has two atoms, over two atoms": (
        14,
        PENTAGON + chain("0", "d", "1") + chain("((b v c) ^ (b v c)')", "e", "(b v c)"),
    ),
    "Three complements each, and a chain of four": (
        14,
        f"{POSITIVE} {COMPLEMENTS} a v b = b. a != b. a != 1. b v c = c. b != c.",
    ),
    "A pentagon over three atoms": (16, f"{PENTAGON} {LARGE_BOTTOM}"),
    "An injective pentagon over two atoms": (
        20,
        f"{PENTAGON} {INJECTIVE} {chain('0', 'd', '1')}",
    ),
}
# Questions with no answer.
LATE = {
    "Distributivity fails, in a linear algebra": (None, f"{LINEAR} {UNSATISFIABLE}"),
    "Distributivity fails": (None, UNSATISFIABLE),
    "A pentagon, with refinement": (None, f"{PENTAGON} {REFINEMENT}"),
}


def join(terms):
    return reduce("({} v {})".format, terms)


def bottoms(k):
    return [f"(x{i} ^ x{i}')" for i in range(k)]


def independent(k):
    xs = bottoms(k)
    return "", " | ".join(f"{x} <= {join(y for y in xs if y != x)}" for x in xs), 2**k


def atoms(k):
    xs = [f"x{i}" for i in range(k)]
    given = [f"{x} v {x}' = 1" for x in xs] + [f"{x} ^ {y} = 0" for x, y in combinations(xs, 2)]
    return "", f"{' & '.join(given)} -> {' | '.join(f'{x} = 0' for x in xs)}", 2**k


def linear_join(k):
    return LINEAR, " | ".join(f"{join(bottoms(k))} = {x}" for x in bottoms(k)), None


FAMILIES = {
    "No k components are independent (false at size 2^k)": independent,
    "The bottom has fewer than k atoms (false at size 2^k)": atoms,
    "In a chain, a join of k components is one of them (true)": linear_join,
}


def problem(assumptions, goal=""):
    # Mace4 takes the numerals for different elements, so 1 is named only where it is needed.
    one = "1 = 0'. 0 != 1. " * (" 1" in assumptions + goal or not goal)
    order = "x <= y <-> x v y = y. " * ("<=" in assumptions + goal)
    return write_problem(f"{AXIOMS}{one}{order}\n{assumptions}", goal and f"{goal}.")


def ours(command, file, size):
    """The run, or None if it gives no answer in time. `size` is None where there is no model."""
    done = catalogue(command, file, "--all", "--format", "json", seconds=SECONDS, check=())
    if done.status not in (0, 1):
        return None
    found = done.status == (command == "prove")
    assert found == bool(size)
    if size:
        (row,) = json.loads(done.output)
        assert size == (
            row["size"] if command == "prove" else sum(map(int, row["sizes"].split("-")))
        )
    return done


def theirs(file, size):
    """The seconds of the program that can settle the question, or None if it does not in time."""
    command = ("mace4", "-n2", "-N2048", "-b4000") if size else ("prover9",)
    done = run(*command, stdin=file, seconds=SECONDS, check=())
    assert done.status != 1, done.output[-500:]
    assert done.status or not size or f"interpretation( {size}," in done.output
    return None if done.status else done.seconds


def named_conjectures():
    lines = (HERE.parent / "tests/reference/conjectures.jsonl").read_text().splitlines()
    return [conjecture for conjecture in map(json.loads, lines) if "name" in conjecture]


def beside_e(times):
    """E on the named theorems. `times` has ours, by the names of their rows."""
    if not shutil.which("eprover"):
        print("| E is not on PATH, so its comparisons are left out | | | |")
        return
    for conjecture in named_conjectures():
        name = f"{conjecture['name'].capitalize()} (no model)"
        if name in times:
            tptp = export_question(conjecture["goal"], conjecture["assume"], format="tptp")
            answer = e_prover(tptp, SECONDS)
            report(name, times[name], "E" if answer.proved else "E, stopped", answer.seconds)


def questions():
    for conjecture in named_conjectures():
        assumptions = "".join(f"{assumption}.\n" for assumption in conjecture["assume"])
        file = problem(assumptions, conjecture["goal"])
        yield conjecture["name"].capitalize(), "prove", file, conjecture["size"]
    for name, (size, assumptions) in QUESTIONS.items():
        yield name, "search", problem(f"{LINEAR} {assumptions}"), size
    for name, (size, assumptions) in (HARD | LATE).items():
        yield name, "search", problem(assumptions), size


def reach(family, solve):
    """The last k that is settled in time, and what that took."""
    last = 1, None
    for k in count(2):
        assumptions, goal, size = family(k)
        if not (done := solve(problem(assumptions, goal), size)):
            return last
        last = k, done


def main():
    if not has_mace4():
        return
    assumptions, goal, _ = linear_join(7)
    catalogue("prove", problem(assumptions, goal))  # Numba compiles once for each installation.
    plain, times = start_up(), {}
    for name, command, file, size in questions():
        name += f" (size {size})" if size else " (no model)"
        peer, seconds = "Mace4" if size else "Prover9", theirs(file, size)
        if not ours(command, file, size):
            print(f"| {name} | no answer | {peer}: {seconds or 'no answer'} | |")
            continue
        times[name] = typical(lambda c=command, f=file, n=size: ours(c, f, n)).seconds
        report(name, times[name], peer + ", stopped" * (not seconds), seconds or SECONDS)
    report(f"The median of these {len(times)}", statistics.median(times.values()), *plain)
    report(f"The slowest: {max(times, key=times.get)}", max(times.values()), *plain)
    beside_e(times)
    for name, family in FAMILIES.items():
        k, done = reach(family, lambda file, size: ours("prove", file, size))
        peer = "Mace4" if family(2)[2] else "Prover9"
        figures = f"k = {k} ({done.megabytes:.0f} MB) | {peer}: k = {reach(family, theirs)[0]}"
        print(f"| {name} | {figures} | |", flush=True)
