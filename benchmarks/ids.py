"""IDs and forms, with no catalogue."""

import json
from pathlib import Path
from random import Random

from harness import catalogue, report, start_up, typical

SAMPLES = 12


def shuffled(name, seed):
    (algebra,) = json.loads(catalogue("show", name, "--format", "json").output)
    old = Random(seed).sample(range(algebra["n"]), algebra["n"])
    new = {x: i for i, x in enumerate(old)}
    join = [[new[algebra["join"][x][y]] for y in old] for x in old]
    neg = [new[algebra["neg"][x]] for x in old]
    Path("tables.json").write_text(json.dumps({"join": join, "neg": neg}))
    return "tables.json"


def main():
    plain = start_up()

    def worst(name, runs):
        memory = max(each.megabytes for each in runs)
        report(f"{name} ({memory:.0f} MB)", max(runs).seconds, *plain)

    for n, most in ((12, 12), (14, 14), (16, 16), (32, 8)):
        options = "--class", "all", "--components", f"4..{most}", "--seed", 1, "--count", SAMPLES
        ids = [
            row["id"]
            for row in json.loads(catalogue("random", n, *options, "--format", "json").output)
        ]
        worst(f"`show` at size {n}", [catalogue("show", each) for each in ids])
        runs = [catalogue("identify", shuffled(each, 0), "--format", "csv") for each in ids]
        assert [each.output.split()[1].split(",")[0] for each in runs] == ids
        worst(f"`identify` at size {n}", runs)
    draws = [("random", 16, "--class", "all", "--injective", "--seed", k) for k in range(SAMPLES)]
    worst("`random 16 --class all --injective`", [catalogue(*each) for each in draws])
    covers = [[], *[[0]] * 12, *[[i + 1] for i in range(12)], list(range(13, 25))]
    chains = json.dumps({"sizes": [1] * 26, "covers": covers, "maps": []})
    for label, name in (
        ("WK⁴", "WK^4"),
        ("free(3)", "free(3)"),
        ("twelve parallel chains", chains),
    ):
        file = shuffled(name, 1)
        report(
            f"The form of {label}",
            typical(lambda f=file: catalogue("identify", f)).seconds,
            *plain,
        )
