"""The usual commands do not load the modules that are slow to import and that they do not need."""

import shlex
import subprocess
import sys

import pytest

# `-X importtime` would miss the modules that `import_module` loads.
PROGRAM = """
import sys
from catalogue.cli.main import run
status = run(sys.argv[1:])
print(status, *sys.modules)
"""
NEVER_NEEDED = {
    "numpy",
    "numba",
    "sqlalchemy",
    "html",
    "catalogue.syntax.latex_source",
    "catalogue.formats.typed.cells",
    "catalogue.proofs.prose",
    "catalogue.prover.equational_search",
    "catalogue.cli.structure",
}
SOLVER = {"pysat"}
FORMULAS = {"catalogue.syntax.grammar", *SOLVER}
READERS = {"catalogue.formats.records"}
DISTRIBUTIVE = "x ^ (y v z) = (x ^ y) v (x ^ z)"
MODEL = """interpretation(2, [], [function(v(_,_), [0,1,1,1]), function(-(_), [1,0])])."""


@pytest.mark.parametrize(
    ("command", "status", "also_unwanted"),
    [
        ("show 14.11", 0, FORMULAS | READERS),
        ("count 30", 0, FORMULAS | READERS),
        ("list 14", 0, FORMULAS | READERS),
        ("identify one.models", 0, FORMULAS),
        ("check WK 'x v (x ^ y) = x'", 1, SOLVER | READERS),
        ("check WK 'x v (x ^ y) = x' --format text", 1, SOLVER | READERS),
        ("entails 'p | -p'", 0, SOLVER | READERS),
        ("entails 'p & -p |- q' --format text", 1, SOLVER | READERS),
        (f"prove '{DISTRIBUTIVE}'", 0, READERS),
        ("prove 'x v (x ^ y) = x'", 1, READERS),
        ("prove 'x v (x ^ y) = x' --format text", 1, READERS),
        ("search --all --fails 'x <= y | y <= x'", 0, READERS),
    ],
)
def test_a_small_job_loads_only_what_it_needs(tmp_path, command, status, also_unwanted):
    (tmp_path / "one.models").write_text(MODEL)
    arguments = [sys.executable, "-c", PROGRAM, *shlex.split(command)]
    ended = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, check=True)
    reported, *modules = ended.stdout.splitlines()[-1].split()
    assert int(reported) == status, ended.stderr
    assert not set(modules) & (NEVER_NEEDED | also_unwanted)
