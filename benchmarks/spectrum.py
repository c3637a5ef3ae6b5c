"""Counting all IBSLs by excess."""

from harness import fresh_build, report


def counted(n, *options):
    return fresh_build("--all", "--up-to", n, "--format", "csv", *options)


def main():
    counted(13, "--spectrum-only")  # Numba compiles once for each installation.
    every, sixteen = counted(16, "--no-algebras"), counted(16, "--spectrum-only")
    assert every.output == sixteen.output
    name = f"Up to 16 ({sixteen.megabytes:.0f} MB)"
    report(name, sixteen.seconds, "making every algebra", every.seconds)
    one, two = (counted(18, "--spectrum-only", "--jobs", jobs) for jobs in (1, 2))
    report(f"Up to 18 ({two.megabytes:.0f} MB)", two.seconds, "one worker", one.seconds)
