"""Both promises, against the commit of release 1.0.0 itself. They skip without its history."""

import io
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest
from support import ROOT, TABLES, contents

import catalogue
from catalogue.store.connection import REVISIONS, revision_of

COMMIT = "7a9b1a5"
BUILDS = {
    "linear": {"up_to": 24},
    "no algebras": {"up_to": 24, "algebras": False},
    "all": {"up_to": 10, "class_": "all"},
    "counted": {"up_to": 10, "class_": "all", "algebras": False},
}
# Builds each catalogue whole, and again with a stop in the middle of its last size.
BUILDING = f"""
import contextlib, catalogue
for name, options in {BUILDS}.items():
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
    print(result.algebra, result.witness, result.valid, result.conclusion)
print(catalogue.entails(["p", "p -> q"], "q"), catalogue.counts("1..40", db="none.db"))
"""


def python(script, *args, folder, path=""):
    environment = os.environ | {"PYTHONPATH": str(path), "PYTHONUTF8": "1"}
    done = subprocess.run(
        [sys.executable, "-c", script, *args],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
        timeout=200,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """A folder with the released code, and the catalogues that it built."""
    if not shutil.which("git"):
        pytest.skip("git is not on PATH")
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this checkout lacks the commit {COMMIT}")
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as file:
        for member in filter(tarfile.TarInfo.isfile, file):
            inside = member.name.split("/")[0] in ("cli", "data", "migrations")
            target = folder / ("catalogue" * inside) / member.name
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(file.extractfile(member).read())
    version = python(f"{BUILDING}print(catalogue.__version__)", folder=folder, path=folder)
    assert version == "1.0.0\n"
    return folder


def test_every_catalogue_opens_whole_and_its_build_goes_on(release):
    for name, options in BUILDS.items():
        fresh = catalogue.Catalogue(f"fresh {name}.db")
        fresh.build(**options)
        for suffix in ("", " unfinished"):
            stored = catalogue.Catalogue(shutil.copy(release / f"{name}{suffix}.db", "."))
            assert revision_of(stored.path) == "0002"
            before = contents(stored.path, set(TABLES) - {"excesses"})
            assert stored.verify() == []
            assert revision_of(stored.path) == REVISIONS[-1]
            assert before.items() < contents(stored.path).items()
            if suffix and "class_" in options:
                assert stored.status()[-1].counts == "partial"
            assert bool(stored.build(**options)) == bool(suffix)
            assert contents(stored.path) == contents(fresh.path)


def test_a_program_prints_the_same_with_its_catalogue_and_with_none(release):
    expected = python(PROGRAM, "all.db", folder=release, path=release).splitlines()
    assert len(expected) > 10_000
    for db in (shutil.copy(release / "all.db", "."), "none.db"):
        found = python(PROGRAM, db, folder=Path()).splitlines()
        assert (
            next((pair for pair in zip(found, expected, strict=True) if pair[0] != pair[1]), None)
            is None
        )


def test_the_pinned_interface_has_only_grown(release):
    released = (release / "tests" / "interface.txt").read_text().splitlines()
    assert set(released) < set((ROOT / "tests" / "interface.txt").read_text().splitlines())
