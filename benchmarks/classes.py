"""Filters that prune."""

from importlib.util import find_spec

from harness import baseline, catalogue, report, typical


def main():
    if not find_spec("pynauty"):
        print("| pynauty is not installed | | | |")
        return
    job = "count 1..18 --all --trivial 0..1"
    nauty = baseline("certificates.py", 18, "few")
    ours = typical(lambda: catalogue(*job.split(), "--format", "csv"))
    assert nauty.output.split() == [row.split(",")[1] for row in ours.output.split()[1:]]
    report(f"`{job}`", ours.seconds, "pynauty", nauty.seconds)
