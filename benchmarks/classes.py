"""Filters that prune."""

from importlib.util import find_spec

from harness import baseline, catalogue, report, typical

JOBS = {
    "count 20 --trivial 0": "seconds",
    "count 24 --trivial 0": "120 s",
    "count 1..24 --trivial 0..1": "120 s",
    "list 20 --trivial 0": "seconds",
    "count 24 --trivial 0 --fails x^(x+y)=x": "",
    "list 1..63 --bochvar": "seconds",
    "count 32 --components 1..5": "seconds",
    "list 32 --lattice 5.7": "seconds",
}


def main():
    catalogue("count", 22, "--class", "all", "--trivial", 0)  # Numba compiles once.
    if find_spec("pynauty"):
        nauty = baseline("certificates.py", 18, "few")
        ours = catalogue("count", "1..18", "--class", "all", "--trivial", "0..1", "--format", "csv")
        assert nauty.output.split() == [row.split(",")[1] for row in ours.output.split()[1:]]
        report("`count 1..18 --trivial 0..1`", ours.seconds, "pynauty", nauty.seconds)
    whole = typical(lambda: catalogue("count", 12, "--class", "all", "--satisfies", "x' != x"))
    for job, target in JOBS.items():
        ours = typical(lambda j=job: catalogue(*j.split(), "--class", "all", stdout="rows.txt"))
        name = f"`{job}` ({ours.megabytes:.0f} MB)"
        report(name, ours.seconds, "filtering size 12", whole.seconds, target)
