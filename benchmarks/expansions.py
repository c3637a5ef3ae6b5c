"""Expansions, beside Mace4 and `isofilter`."""

from itertools import count

from harness import AXIOMS, HERE, catalogue, has_mace4, mace4_models, report, typical

EXAMPLES = HERE.parent / "data" / "examples"
MINUTE = 60
BOX = "f(x ^ y) = f(x) ^ f(y). f(one) = one."


def expansions(name, n, *options, **caps):
    return catalogue(
        "expansions",
        "--size",
        n,
        EXAMPLES / f"{name}.in",
        "--all",
        "--format",
        "csv",
        *options,
        **caps,
    )


def total(done):
    return int(done.output.split()[1].split(",")[-1])


def main():
    ours = typical(lambda: expansions("box", 6, "--count"))
    if has_mace4():
        finding, filtering, found = mace4_models(AXIOMS + BOX, 6)
        assert found == total(ours)
        job = f"Counting the {found:,} box operators of size 6"
        report(job, ours.seconds, "Mace4 and `isofilter`", finding + filtering)
    one, two = (expansions("interior", 8, "--count", "--jobs", jobs) for jobs in (1, 2))
    assert one.output == two.output
    report(
        f"Counting the {total(two):,} interior algebras of size 8",
        two.seconds,
        "one worker",
        one.seconds,
    )
    short, long = (expansions("interior", n, stdout="rows.csv").megabytes for n in (7, 9))
    report("Peak memory, listing them at size 9", long, "size 7", short, "MB")
    for n in count(9):
        done = expansions("interior", n, "--count", seconds=MINUTE, check=())
        if done.status:
            break
        report(f"Counting the {total(done):,} of size {n}", done.seconds, "one minute", MINUTE)
