"""Counting all IBSLs by excess."""

from harness import HERE, baseline, fresh_build, released, report


def main():
    ours = float(baseline("kernel.py").output)
    before = float(released(HERE / "baselines" / "kernel.py").output)
    name = f"A lattice of size 14 ({1e-6 / ours:.1f} million a second)"
    report(
        name, ours * 1e9, f"release 1.0.0 ({1e-6 / before:.1f} million)", before * 1e9, unit="ns"
    )

    def counted(n, *options):
        return fresh_build("--class", "all", "--up-to", n, "--format", "csv", *options)

    counted(13, "--spectrum-only")  # Numba compiles once for each installation.
    every, sixteen = counted(16, "--no-algebras"), counted(16, "--spectrum-only")
    assert every.output == sixteen.output
    name = f"Up to 16 ({sixteen.megabytes:.0f} MB)"
    report(name, sixteen.seconds, "making every algebra", every.seconds, "60 s")
    one, two = (counted(18, "--spectrum-only", "--jobs", jobs) for jobs in (1, 2))
    report(f"Up to 18 ({two.megabytes:.0f} MB)", two.seconds, "one worker", one.seconds, "1,800 s")
