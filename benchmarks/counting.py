"""Counting by formula."""

from harness import baseline, catalogue, report, typical


def main():
    fractions, ours = baseline("burnside.py", 1000), typical(lambda: catalogue("count", 1000))
    assert fractions.output.strip() in ours.output
    report("`count 1000`", ours.seconds, "the same method with fractions", fractions.seconds)
