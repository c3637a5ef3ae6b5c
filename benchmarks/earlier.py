"""The same commands in an earlier release, whose program EARLIER_CATALOGUE names."""

import os
import shlex
import statistics
import sys
from pathlib import Path

from harness import HERE, catalogue, report, run

DISTRIBUTIVE = "x ^ (y v z) = (x ^ y) v (x ^ z)"
BOX = shlex.quote(str(HERE.parent / "data" / "examples" / "box.in"))

# Each command, with the number of runs for each release.
COMMANDS = {
    "show 14.11": 21,
    "count 30": 11,
    "list 14": 11,
    'check WK "x v (x ^ y) = x"': 11,
    'entails "p | -p"': 11,
    f'prove "{DISTRIBUTIVE}"': 11,
    'prove "x v (x ^ y) = x"': 11,
    'prove "x <= y -> f(x) <= f(y)" --axiom "f(x v y) = f(x) v f(y)"': 11,
    'search --all --fails "x <= y | y <= x"': 11,
    "identify one.models": 11,
    "draw 8 --format svg": 5,
    "build --up-to 32 --db built.db": 5,
    "build --all --up-to 11 --db built.db": 3,
    "count 3000": 3,
    f'count 13 --all --satisfies "-(-({DISTRIBUTIVE}))"': 3,
    "list 30": 3,
    "identify many.models": 3,
    "congruences WK^3": 3,
    f"expansions --size 7 --all {BOX} --count": 3,
}


def seconds(program, command):
    Path("built.db").unlink(missing_ok=True)
    return run(program, *shlex.split(command), stdout="rows.txt", check=(0, 1)).seconds


def main():
    earlier = os.environ.get("EARLIER_CATALOGUE")
    if not earlier:
        print("| EARLIER_CATALOGUE is not set, so no earlier release is run | | | |")
        return
    version = run(earlier, "--version").output.strip()
    programs = Path(sys.executable).with_name("catalogue"), earlier
    catalogue("show", "14.11", "--format", "mace4", "-o", "one.models")
    catalogue("random", 12, "--seed", 1, "--count", 4000, "--format", "mace4", "-o", "many.models")
    for command, times in COMMANDS.items():
        # The releases take turns, so that a change in the machine's speed falls on both.
        # The first turn fills the caches, and does not count.
        turns = [[seconds(program, command) for program in programs] for _ in range(times + 1)]
        ours, theirs = map(statistics.median, zip(*turns[1:], strict=True))
        name = command.replace(BOX, "box.in").replace("|", "\\|")
        report(f"`{name}`", ours, version, theirs)
