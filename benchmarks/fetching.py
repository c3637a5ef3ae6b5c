"""Fetching and identifying algebras."""

import statistics
import sys

from harness import (
    AXIOMS,
    LINEAR,
    catalogue,
    has_mace4,
    mace4_models,
    median,
    report,
    run,
)


def main():
    def starts():
        typer = run(sys.executable, "-c", "import typer")
        return typer.seconds, catalogue("show", "14.11").seconds

    typer, show = map(statistics.median, zip(*[starts() for _ in range(21)], strict=True))
    report("`show 14.11`", show, "`import typer`", typer)
    for n in (200, 1000):
        seconds = median(lambda n=n: catalogue("random", n, "--seed", 1))
        report(f"`random {n}`", seconds, "start-up", show)
    writing = catalogue("random", 1000, "--seed", 1, "--format", "mace4", "-o", "large.models")
    reading = catalogue("identify", "large.models")
    report("`identify` at size 1,000", reading.seconds, "writing it", writing.seconds)
    if has_mace4():
        finding, filtering, found = mace4_models(AXIOMS + LINEAR, 9)
        ours = median(lambda: catalogue("list", 9, "--format", "mace4"))
        report("Linear tables of size 9", ours, "Mace4 and `isofilter`", finding + filtering)
        unique = catalogue("identify", "raw.models", "--unique", "--format", "mace4")
        assert unique.output.count("interpretation(") == found
        report("`identify --unique` on their raw models", unique.seconds, "`isofilter`", filtering)
