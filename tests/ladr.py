"""The answers of Mace4, Prover9 and their tools (together, LADR), kept for where they are missing.

A test asks these programs only through a function that is decorated with `kept`:

    @kept("mace4")
    def mace4_refuses(text):
        return run("mace4", "-n2", "-N2", text=text).returncode == 1

The function takes everything that the answer depends on as its arguments, and returns facts that
JSON can hold: counts, verdicts or tables. A call returns the answer in `tests/reference/ladr/`,
which is filed under a digest of the arguments. Arguments without an answer there fail the test.
Where the programs are on PATH, the function is also run, and must give the same answer.

The arguments must be the same on every machine. So make random ones with `Seeded`, and neither with
Hypothesis nor with `random`, whose choices may change from one version to the next.

`python -m tests.ladr` asks the programs again and rewrites the answers. Name some test files after
it to rewrite only theirs.
"""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from functools import cache, wraps
from pathlib import Path

import pytest

from tests.support import ROOT

ANSWERS = ROOT / "tests" / "reference" / "ladr"
OUT_OF_TIME = "out of time"
"""An answer that depends on the speed of the machine, and so contradicts no other."""
_RECORDING = "CATALOGUE_RECORD_LADR"


class Seeded:
    """Those methods of `random.Random` that the tests use, with choices that never change."""

    def __init__(self, seed):
        self._seed = seed
        self._draws = 0

    def randrange(self, stop):
        self._draws += 1
        return int(fingerprint([self._seed, self._draws]), 16) % stop

    def random(self):
        return self.randrange(2**32) / 2**32

    def randint(self, least, greatest):
        return least + self.randrange(greatest - least + 1)

    def choice(self, items):
        return items[self.randrange(len(items))]

    def choices(self, items, k):
        return [self.choice(items) for _ in range(k)]

    def sample(self, items, k):
        left = list(items)
        return [left.pop(self.randrange(len(left))) for _ in range(k)]


def fingerprint(value):
    """A short digest of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:12]


def run(*command, text):
    """Run a program on a text, whose line ends reach it as they are."""
    done = subprocess.run(command, input=text.encode(), capture_output=True, timeout=120)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    return done


def _file_of(module):
    return ANSWERS / f"{module.removeprefix('tests.')}.tsv"


@cache
def _answers_in(file):
    """A line has the name of a function, the digest of its arguments, and its answer in JSON."""
    lines = file.read_text(encoding="ascii").splitlines() if file.exists() else []
    rows = [line.split("\t") for line in lines]
    return {(name, digest): answer for name, digest, answer in rows}


def _record(file, key, answer):
    _answers_in(file)[key] = text = json.dumps(answer, separators=(",", ":"))
    file.parent.mkdir(exist_ok=True)
    with file.open("a", encoding="ascii", newline="\n") as stream:
        print(*key, text, sep="\t", file=stream)


def kept(*programs):
    """Decorate a function that runs these programs, as the top of this file describes."""

    def decorate(ask):
        @wraps(ask)
        def answer(*arguments):
            file, key = _file_of(ask.__module__), (ask.__name__, fingerprint(arguments))
            if key not in _answers_in(file):
                if not os.environ.get(_RECORDING):
                    pytest.fail(
                        f"{file.name} has no answer of {ask.__name__} to this input. With "
                        f"{' and '.join(programs)} on PATH, run `python -m tests.ladr`.\n"
                        f"{arguments!r:.2000}"
                    )
                _record(file, key, ask(*arguments))
            elif all(map(shutil.which, programs)):
                _check(ask(*arguments), json.loads(_answers_in(file)[key]), arguments)
            return json.loads(_answers_in(file)[key])

        return answer

    return decorate


def _check(given, expected, arguments):
    given = json.loads(json.dumps(given))
    if given != expected and OUT_OF_TIME not in (given, expected):
        pytest.fail(f"the answer is now {given!r}, but {expected!r} is kept, for {arguments!r}")


def record_again(files):
    """Drop the answers of these test files, and run their tests so that they record new ones."""
    for program in ("mace4", "prover9", "isofilter", "interpformat", "interpfilter"):
        if not shutil.which(program):
            sys.exit(f"{program} is not on PATH, so the answers are left as they are")
    if files:
        modules = [".".join(Path(file).resolve().relative_to(ROOT).parts) for file in files]
        outdated = [_file_of(module.removesuffix(".py")) for module in modules]
    else:
        tests = sorted((ROOT / "tests").rglob("test_*.py"))
        files = [file for file in tests if "\n@kept(" in file.read_text(encoding="utf-8")]
        outdated = list(ANSWERS.iterdir())
    for file in outdated:
        file.unlink(missing_ok=True)
    command = [sys.executable, "-m", "pytest", "-q", "-m", "ladr", *files]
    return subprocess.run(command, env=os.environ | {_RECORDING: "1"}).returncode


if __name__ == "__main__":
    sys.exit(record_again(sys.argv[1:]))
