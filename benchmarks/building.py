"""Building the linear catalogue."""

from statistics import median

from harness import baseline, catalogue, fresh_build, report

PAPER_CAPS = {"seconds": 60, "memory": 2 * 2**30, "check": ()}


def main():
    for n in (36, 40):
        pairs = [
            (fresh_build("--up-to", n).seconds, float(baseline("insert.py", "built.db").output))
            for _ in range(3)
        ]
        ours, theirs = map(median, zip(*pairs, strict=True))
        report(f"`build --up-to {n}`", ours, "`executemany`", theirs)
    small, large = (fresh_build("--up-to", n).megabytes for n in (30, 44))
    report("Peak memory, `build --up-to 44`", large, "up to 30", small, "MB")
    for n in (20, 22):
        paper, ours = baseline("paper.py", n, **PAPER_CAPS), fresh_build("--up-to", n)
        if paper.status == 0:
            row = catalogue("count", n, "--format", "csv").output.split()[1].split(",")
            assert paper.output.strip() == row[2]
        outcome = (
            f"{paper.megabytes:.0f} MB"
            if paper.status == 0
            else "stopped at the cap of 2 GB or 60 s"
        )
        report(
            f"`build --up-to {n}`",
            ours.seconds,
            f"the paper's algorithms ({outcome})",
            paper.seconds,
        )
