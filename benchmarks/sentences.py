"""Trying a sentence on every algebra."""

import shutil
from pathlib import Path

from harness import baseline, catalogue, report, run, typical

# The double negation hides that this is an identity, so every algebra is tried in full.
DISTRIBUTIVE = "x ^ (y v z) = (x ^ y) v (x ^ z)"
THREE_VARIABLES = f"-(-({DISTRIBUTIVE}))"
REFINEMENT = "x <= y v z -> exists u exists w (u <= y & w <= z & u v w = x)"


def count(sizes, sentence, *options):
    found = typical(
        lambda: catalogue("count", sizes, "--satisfies", sentence, *options, "--format", "csv")
    )
    return found, sum(int(row.split(",")[1]) for row in found.output.split()[1:])


def main():
    for name, n, sentence in (
        ("The tutorial's sentence", 11, REFINEMENT),
        ("Three variables", 14, THREE_VARIABLES),
    ):
        ours, matches = count(n, sentence, "--class", "all")
        bare = typical(lambda n=n: baseline("generator.py", n, 2))
        assert (matches == int(bare.output)) == (sentence == THREE_VARIABLES)
        job = f"{name}, all {int(bare.output):,} of size {n} ({ours.megabytes:.0f} MB)"
        report(job, ours.seconds, "the bare generator", bare.seconds)
    ours, matches = count("1..30", THREE_VARIABLES)
    listing = typical(lambda: catalogue("list", "1..30", "--format", "csv", stdout="rows.csv"))
    job = f"Three variables, all {matches:,} linear algebras to 30"
    report(job, ours.seconds, "listing them", listing.seconds)
    if shutil.which("interpfilter"):
        # Start-up is counted on both sides, on enough algebras to make it small.
        Path("law.txt").write_text(f"{DISTRIBUTIVE}.\n")
        drawn = 20_000
        options = "--class", "all", "--seed", 1, "--count", 200, "--format", "mace4"
        Path("some.models").write_text(catalogue("random", 14, *options).output * (drawn // 200))
        theirs = run("interpfilter", "law.txt", "all_true", stdin="some.models")
        assert f"passed {drawn}" in theirs.output
        ours, matches = count(14, THREE_VARIABLES, "--class", "all", "--jobs", 1)
        each = 1e6 * ours.seconds / matches, "`interpfilter`", 1e6 * theirs.seconds / drawn
        report("Each algebra of size 14, on one core", *each, "µs")
