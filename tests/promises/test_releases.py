"""Both promises, against the commits of the releases themselves. They skip without the history."""

import io
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tarfile
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest

import catalogue
from catalogue.progress import silent
from catalogue.store.connection import REVISIONS, revision_of
from catalogue.store.verifying.verify import verify
from tests.promises.support import python
from tests.support import CASES, DIE_AT_STATEMENT, ROOT, TABLES, contents, started

pytestmark = pytest.mark.slow

BUILDS = {
    "linear": {"up_to": 24},
    "no algebras": {"up_to": 24, "algebras": False},
    "all": {"up_to": 10, "class_": "all"},
    "counted": {"up_to": 10, "class_": "all", "algebras": False},
}
SPECTRUM = {"spectrum": {"up_to": 11, "class_": "all", "spectrum_only": True}}
# Builds each catalogue whole, and again with a stop in the middle of its last size.
BUILDING = """
import contextlib, json, sys, catalogue
print(catalogue.__version__, catalogue.__file__)
for name, options in json.loads(sys.argv[1]).items():
    steps = []
    catalogue.Catalogue(name + ".db").build(**options, progress=lambda *_: steps.append(0))
    left = iter(range(len(steps) - 2 - ("class_" in options)))
    with contextlib.suppress(StopIteration, RuntimeError):
        stored = catalogue.Catalogue(name + " unfinished.db")
        stored.build(**options, progress=lambda *_: next(left))
"""
# A user's program. Its argument is a catalogue.
PROGRAM = """
import pickle, random, sys, catalogue
db = sys.argv[1]
def whole(a):
    return (a, a.id, a.n, a.number, a.sizes, a.covers, a.maps, a.automorphisms, a.linear,
            a.injective, a.boolean, a.semilattice, a.positive, a.join, a.meet, a.neg, a.zero, a.one)
for a in catalogue.algebras("1..10", class_="all", db=db):
    print(whole(a))
for seed in range(40):
    for filters in ({}, {"injective": True}, {"satisfies": "0 != 1"}, {"shape": "2-4-2-1"}):
        print(catalogue.algebras("6..10", class_="all", db=db, **filters).random(seed))
    print(whole(catalogue.algebras(30 + seed).random(random.Random(seed))))
    a = catalogue.algebras(10, class_="all", db=db).random(seed)
    old = random.Random(seed).sample(range(10), 10)
    join = [[old.index(a.join[x][y]) for y in old] for x in old]
    found = catalogue.identify(join, [old.index(a.neg[x]) for x in old], db=db)
    print(found.id, found.sizes, found.covers, found.maps, found.note)
    print(pickle.loads(pickle.dumps(a)) == a, len({a, found.algebra}))
for format in ("mace4", "uacalc", "gap", "latex"):
    print(catalogue.export(["6.3", catalogue.algebra("8.100", db=db)], format))
for fails in ("x v (x ^ y) = x", "x <= y | y <= x", "x ^ y = y ^ x", "x = x' | x != x'"):
    result = catalogue.search(7, class_="all", fails=fails, db=db)
    print(result.algebra, result.witness, result.valid, result.algebra and result.conclusion)
print(catalogue.entails(["p", "p -> q"], "q"), catalogue.counts("1..40", db="none.db"))
"""
# Saves a proof of each kind that release 1.2.0 could make.
PROVING = """
from catalogue.cli.main import run
for number, question in enumerate([
    ["x ^ (y v z) = (x ^ y) v (x ^ z)"],
    ["x' = x -> y <= x", "--trivial", "0..1"],
    ["x v (x ^ y) = x", "--assume", "x ^ 0 = 0"],
    ["x ^ y = x -> f(x) ^ f(y) = f(x)", "--axiom", "f(x ^ y) = f(x) ^ f(y)"],
    ["x * x = x", "--define", "x * y = x ^ (x v y)"],
    ["all x exists y (x v y = y)"],
    ["J2(x) v J2(x)' = 1", "--bochvar"],
]):
    assert run(["prove", *question, "--proof", f"proof {number}.json"]) == 0, question
"""


class Release(NamedTuple):
    commit: str
    format: str
    builds: dict
    program: str
    lines: int
    """The program prints more than so many."""


RELEASES = {
    "1.0.0": Release("7a9b1a5", "0002", BUILDS, PROGRAM, 10_000),
    "1.1.0": Release(
        "9087c56", "0004", BUILDS | SPECTRUM, (CASES / "program_1_1_0.py").read_text(), 3_000
    ),
    "1.2.0": Release(
        "fe38de7", "0004", BUILDS | SPECTRUM, (CASES / "program_1_2_0.py").read_text(), 300
    ),
}


@pytest.fixture(scope="module", params=RELEASES)
def version(request):
    return request.param


@pytest.fixture(scope="module")
def release(version, tmp_path_factory):
    """A folder with the released code, and the catalogues that it built."""
    commit = RELEASES[version].commit
    if not shutil.which("git"):
        pytest.skip("git is not on PATH")
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this checkout lacks the commit {commit}")
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as file:
        for member in filter(tarfile.TarInfo.isfile, file):
            inside = member.name.split("/")[0] in ("cli", "data", "migrations")
            target = folder / ("catalogue" * inside) / member.name
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(file.extractfile(member).read())
    ran = python("-c", BUILDING, json.dumps(RELEASES[version].builds), folder=folder, path=folder)
    assert ran == f"{version} {folder / 'catalogue' / '__init__.py'}\n"
    return folder


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    """The rows of one of those builds, as this release makes them."""

    @cache
    def rows(name):
        stored = catalogue.Catalogue(tmp_path_factory.mktemp("fresh") / "fresh.db")
        stored.build(**(BUILDS | SPECTRUM)[name])
        return contents(stored.path)

    return rows


def test_every_catalogue_opens_whole_and_its_build_goes_on(version, release, fresh):
    format = RELEASES[version].format
    tables = [name for name in TABLES if name != "excesses" or format >= "0004"]
    for name, options in RELEASES[version].builds.items():
        for suffix in ("", " unfinished"):
            stored = catalogue.Catalogue(shutil.copy(release / f"{name}{suffix}.db", "."))
            assert revision_of(stored.path) == format
            before = contents(stored.path, tables)
            assert list(verify(stored.path, silent)) == []
            assert revision_of(stored.path) == REVISIONS[-1]
            assert contents(stored.path, tables) == before
            if suffix and "class_" in options:
                assert stored.status()[-1].counts == "partial"
            assert bool(stored.build(**options)) == bool(suffix)
            assert contents(stored.path) == fresh(name)


def test_a_build_with_no_options_finishes_what_a_release_had_begun(cli, version, release, fresh):
    for name in RELEASES[version].builds:
        finished = catalogue.Catalogue(shutil.copy(release / f"{name}.db", "."))
        assert "did not record how far it was asked to go" in finished.summary()
        assert finished.unfinished() == []
        stopped = catalogue.Catalogue(shutil.copy(release / f"{name} unfinished.db", "."))
        # The linear builds stopped between two stages, which leaves no trace of the request.
        stopped_within_a_stage = "class_" in RELEASES[version].builds[name]
        assert bool(stopped.unfinished()) == stopped_within_a_stage
        assert "did not record how far it was asked to go" in cli("build", "--db", stopped.path).err
        assert stopped.unfinished() == []
        if stopped_within_a_stage:
            assert contents(stopped.path) == fresh(name)


@pytest.mark.skipif(os.name != "posix", reason="this needs SIGKILL")
@pytest.mark.parametrize("name", ["linear", "all unfinished"])
def test_kills_during_the_upgrade_lose_nothing(version, release, name):
    format = RELEASES[version].format
    tables = [table for table in TABLES if table != "excesses" or format >= "0004"]
    stored = catalogue.Catalogue(shutil.copy(release / f"{name}.db", "catalogue.db"))
    before = contents(stored.path, tables)
    # The last statement records the new format. The long form kills at every statement.
    last = {"0002": 16, "0004": 5}[format]
    statements = range(1, last + 1) if "CATALOGUE_KILLS" in os.environ else [last - 3, last]
    for statement in statements:
        with started(sys.executable, "-c", DIE_AT_STATEMENT, statement, "status") as child:
            assert child.wait() == -9
        assert revision_of(stored.path) == format
        assert contents(stored.path, tables) == before
    assert bool(stored.unfinished()) == ("unfinished" in name)
    assert revision_of(stored.path) == REVISIONS[-1]
    assert contents(stored.path, tables) == before


@pytest.mark.parametrize("version", ["1.2.0"], indirect=True)
def test_the_proofs_that_a_release_saved_are_still_valid(release):
    python("-c", PROVING, folder=release, path=release)
    proofs = sorted(release.glob("proof *.json"))
    assert len(proofs) == 7
    for proof in proofs:
        assert [checked.valid for checked in catalogue.verify_proof(proof)] == [True], proof


def test_a_catalogue_opens_while_another_program_reads_it(release):
    with closing(sqlite3.connect(shutil.copy(release / "all.db", "catalogue.db"))) as other:
        rows = other.execute("SELECT * FROM algebras")
        count = catalogue.count(10, class_="all")
        assert (count.algebras, count.source) == (7743, "catalogue")
        assert len(rows.fetchall()) > 7743


def test_a_program_prints_the_same_with_its_catalogue_and_with_none(version, release):
    program = RELEASES[version].program
    expected = python("-c", program, "all.db", folder=release, path=release).splitlines()
    assert len(expected) > RELEASES[version].lines
    shutil.copy(release / "all.db", ".")
    runs = {"all.db": expected, "none.db": expected}
    if "catalogue.cli" in program:  # Commands say whether there is a catalogue.
        runs["none.db"] = python(
            "-c", program, "none.db", folder=release, path=release
        ).splitlines()
    for db, lines in runs.items():
        found = python("-c", program, db, folder=Path()).splitlines()
        pairs = zip(found, lines, strict=True)
        assert next((pair for pair in pairs if pair[0] != pair[1]), None) is None


def test_the_pinned_interface_has_only_grown(release):
    released = (release / "tests" / "interface.txt").read_text().splitlines()
    assert set(released) < set((ROOT / "tests" / "interface.txt").read_text().splitlines())
