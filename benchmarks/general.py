"""Building all IBSLs."""

from importlib.util import find_spec

from harness import AXIOMS, baseline, fresh_build, has_mace4, mace4_models, median, report


def build(n, *options):
    return fresh_build("--class", "all", "--up-to", n, "--format", "csv", *options)


def spectrum(built):
    return [line.split(",")[3] for line in built.output.split()[1:]]


def main():
    build(11)  # Numba compiles once for each installation.
    if has_mace4():
        runs = [mace4_models(AXIOMS, n) for n in range(2, 9)]
        assert [str(found) for _, _, found in runs] == spectrum(build(8))[1:]
        theirs = sum(finding + filtering for finding, filtering, _ in runs)
        report("Stored up to 8", median(lambda: build(8)), "Mace4 and `isofilter`", theirs)
    for n in (10, 12) if find_spec("pynauty") else ():
        nauty, ours = baseline("certificates.py", n), build(n)
        assert nauty.output.split() == spectrum(ours)
        name = f"pynauty, counting only ({nauty.megabytes:.0f} MB)"
        report(f"Stored up to {n}", ours.seconds, name, nauty.seconds)
    for name, n, options, times in (("Stored", 13, (), 3), ("Counted", 15, ("--no-algebras",), 1)):
        pairs = [[build(n, "--jobs", jobs, *options) for jobs in (1, 2)] for _ in range(times)]
        one, two = (sorted(runs)[times // 2] for runs in zip(*pairs, strict=True))
        label = f"{name} up to {n}, two workers ({two.megabytes:.0f} MB)"
        report(label, two.seconds, "one worker", one.seconds)
