"""Counting by formula."""

from harness import baseline, catalogue, median, report


def main():
    fractions = baseline("burnside.py", 1000)
    assert fractions.output.strip() in catalogue("count", 1000).output
    start = median(lambda: catalogue("count", 1))
    beyond = median(lambda: catalogue("count", "1..1000")) - start
    report(
        "`count 1..1000`, beyond start-up", beyond, "fractions at 1,000", fractions.seconds, "1 s"
    )
    large = catalogue("count", 10_000)
    name = f"`count 10000` ({large.megabytes:.0f} MB)"
    report(name, large.seconds, "fractions at 1,000", fractions.seconds, "30 s, 1 GB")
    report("`growth`", catalogue("growth").seconds, "fractions at 1,000", fractions.seconds)
