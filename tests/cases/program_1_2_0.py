"""A user's program for release 1.2.0. Its argument is a catalogue."""

import contextlib
import io
import json
import os
import shlex
import sys

from catalogue.cli.main import run

import catalogue

db = sys.argv[1]
BOX = ["f(x ^ y) = f(x) ^ f(y)", "f(1) = 1"]
QUESTIONS = [
    ("x ^ (y v z) = (x ^ y) v (x ^ z)", {}),
    ("x v (x ^ y) = x", {}),
    ("x v x' <= y v y' | y v y' <= x v x'", {"assume": "x' != x"}),
    ("x' = x -> y <= x", {"trivial": "0..1"}),
    ("x ^ y = x -> f(x) ^ f(y) = f(x)", {"axiom": BOX}),
]
for goal, options in QUESTIONS:
    result = catalogue.prove(goal, **options)
    print(result.verdict, result.size, result.id, result.smallest, json.dumps(result.witness))
    if result.proof:
        print([checked.valid for checked in catalogue.verify_proof(result.proof)])

stored = catalogue.Catalogue(db)
print(stored.build(3), list(stored.status()))
rows = stored.sql("SELECT * FROM details WHERE n = ?", [7])
print(rows.columns, *rows, sep="\n")

COMMANDS = """
prove "x v (x ^ y) = x"
prove "x v y = y v x"
expansions WK --axiom "f(x ^ y) = f(x) ^ f(y)" --axiom "f(1) = 1"
expansions --size 3..4 --axiom "f(x ^ y) = f(x) ^ f(y)" --count
subalgebras WK --no-constants --unique
check B4 "x = 0 | x = 1"
count 1..8 --all
build --up-to 5
status
sql --example shape-edges
sql --example rigid
sql "SELECT * FROM spectrum_all"
sql "SELECT * FROM nothing"
"""
os.environ["CATALOGUE_DB"] = db
for line in COMMANDS.strip().splitlines():
    for format_option in ("", "--format csv", "--format json"):
        print("$", line, format_option, flush=True)
        with contextlib.redirect_stderr(io.StringIO()):
            print("status", run(shlex.split(f"{line} {format_option}")))
