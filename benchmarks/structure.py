"""The structure of one algebra."""

import os
import re
import sys
import time
from itertools import islice
from random import Random

from harness import HERE, catalogue, report, run, start_up, typical

import catalogue as library

sys.path.append(str(HERE.parent / "tests"))
import brute

PAIRS = 300
LARGE = "ibsl_64-32-4_m01234-01"


def timed(job):
    started = time.perf_counter()
    return job(), time.perf_counter() - started


def theirs(question, algebra):
    """The count, the seconds, and whose they are."""
    if "UACALC" not in os.environ:
        return *timed(lambda: len(getattr(brute, question)(algebra))), "brute force"
    catalogue("show", algebra.form, "-o", "a.ua")
    java = "java", "-Xmx2g", "-cp", os.environ["UACALC"], HERE / "baselines" / "Uacalc.java"
    count, seconds = re.search(r"answer (\S+) (\S+)", run(*java, question, "a.ua").output).groups()
    return int(count), float(seconds), "UACalc"


def embedding_questions():
    """Half of the pairs have an embedding for certain. The rest are independent."""
    generator = Random(0)

    def pick(n):
        most = n if n <= 16 and generator.random() < 0.5 else generator.randint(4, 8)
        return library.algebras(n, class_="all", components=f"1..{most}").random(generator)

    for i in range(PAIRS):
        target = pick(generator.randint(14, 30))
        inside = target.subalgebra(generator.sample(range(target.n), 3)).representative
        yield inside if i % 2 else pick(generator.randint(6, target.n)), target


def main():
    going = (
        "import catalogue, itertools, sys\n"
        "found = catalogue.algebras(200).random(1).congruences()\n"
        "for each in itertools.islice(found, int(sys.argv[1])): each.quotient.n"
    )
    short, long = (run(sys.executable, "-c", going, rows).megabytes for rows in (5_000, 50_000))
    report("Peak memory, 50,000 quotients at size 200", long, "5,000", short, "MB")
    for label, name in (("WK³", "WK^3"), ("an algebra of size 100", LARGE)):
        for question, part in (("congruences", "blocks"), ("subalgebras", "names")):
            listing = getattr(library.algebra(name), question)()
            count, seconds = timed(lambda s=listing, p=part: len([getattr(each, p) for each in s]))
            expected, baseline, whose = theirs(question, library.algebra(name))
            assert count == expected
            job = f"Listing the {count:,} {question} of {label}"
            report(job, seconds, whose, baseline)
    pairs = list(embedding_questions())
    plain = start_up()
    slowest = max(timed(lambda a=a, b=b: bool(a.embeddings(b)))[1] for a, b in pairs)
    report(f"The slowest of {PAIRS} embedding questions to size 30", slowest, *plain)
    for command in (
        "homomorphisms 9.16 14.11 --injective",
        "congruences WK^3 --count",
        "congruences WK^3",
    ):
        ours = typical(lambda c=command: catalogue(*c.split(), check=(0, 1)))
        report(f"`{command}`", ours.seconds, *plain)
    refusal = catalogue("congruences", "S2^8", "--count", check=(2,))
    report("Refusing to count the congruences of S2⁸", refusal.seconds, *plain)
    large = library.algebras(200).random(1)
    lists = large.subalgebras(), large.congruences(), large.filters(), large.homomorphisms(large)
    slowest = max(timed(lambda each=each: list(islice(each, 10)))[1] for each in lists)
    report("The first ten rows at size 200, in the slowest list", slowest, *plain)
