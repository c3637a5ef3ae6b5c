"""A user's program for release 1.1.0. Its argument is a catalogue."""

import contextlib
import io
import json
import os
import pickle
import shlex
import sys
from pathlib import Path

from catalogue.cli.main import run

import catalogue

db = sys.argv[1]
TABLES = {
    "elements": ["t", "n", "f"],
    "join": [["t", "n", "t"], ["n", "n", "n"], ["t", "n", "f"]],
    "neg": ["f", "n", "t"],
}
mine, wk = catalogue.algebra(TABLES), catalogue.algebra("WK")
some = [mine, wk, wk * mine, catalogue.free(1), *catalogue.algebras(6, class_="all", db=db)][:20]


def plain(*values):
    """Results as a program stores them: in print, in JSON and in a pickle."""
    print(*values, json.dumps(values), pickle.loads(pickle.dumps(values)) == values)


def members(values):
    """Elements of a result, sorted, and as keys."""
    plain(values, sorted(values), max(values), {x: i for i, x in enumerate(values)})
    print([f"{x:>3} {x!s} {x!r}" for x in values], len({*values, *values}))


for a in some:
    print(a, a.id, a.form, a.description, a.components, a.trivial, a.bochvar, a.lattice)
    plain(a.names, a.join, a.meet, a.neg, a.zero, a.one, a.positive, a.representative.maps)
    print(a.neg[a.zero], a.join[a.zero][a.one], a.one + 1, list(range(a.n))[a.one])
    xs = a.elements
    print(xs, [x.number for x in xs], [x.name for x in xs], [x == x.name for x in xs])
    print([(x | y, x & y, x <= y) for x in xs for y in xs], [a.element(x.name) for x in xs])
    print([(~x).number for x in xs])
    copy = pickle.loads(pickle.dumps(a))
    print(copy, copy == a, copy.names, copy.join == a.join, hash(copy) == hash(a))

    for sentence in ("x v (x ^ y) = x", "x <= y | y <= x", "x v y = y v x", "x' != x"):
        check = a.check(sentence)
        print(bool(check), check.sentence, pickle.loads(pickle.dumps(check)) == check)
        plain(check.holds, check.witness)
        if check.witness:
            members(list(check.witness.values()))
            plain(a.evaluate("x v x'", {"x": check.witness["x"]}).value)
    table = a.evaluate("x ^ y'")
    plain(table.variables, [list(row) for row in table])
    plain((found := a.entails(["p", "p -> q"], "q")).valid, found.countermodel)

    print(a.subalgebras().count(), a.congruences().count(), a.subalgebras().unique())
    for each in a.subalgebras()[:4]:
        print(each, each.names, each.embedding.injective)
        members(each.embedding.map)
    for each in a.congruences()[:4]:
        print(each, each.quotient, each.relates(xs[0], xs[-1]), each <= a.congruences()[0])
        plain(each.blocks, sorted(each.blocks, reverse=True), each.quotient.projection.map)
    for each in a.filters():
        plain(each.reduced, each.leibniz.blocks)
        members(each.elements)
    for each in [*a.homomorphisms(mine)[:3], *a.automorphism_group()]:
        print(each.image, each.kernel, each.surjective, [each(x) for x in xs])
        members(each.map)
    print(list(a.factors()), list(a.subdirect_factors()), a.subalgebra([xs[-1]]))

print(sorted(some, key=lambda a: (a.n, a.number)), len(set(some)))
found = catalogue.identify(TABLES)
plain(found.id, found.form, found.isomorphism, found.names, found.original.names)
for filters in ({"trivial": 0}, {"components": "2..3"}, {"lattice": "4.5"}, {"bochvar": True}):
    chosen = catalogue.algebras("7..9", class_="all", db=db, **filters)
    print(chosen.count(), list(chosen)[:9], chosen.random(1))
    print(catalogue.count(9, class_="all", db=db, **filters).algebras)
for fails in ("x * y = y * x", "x * x = x"):
    result = catalogue.search(6, class_="all", fails=fails, define="x * y = x ^ (x v y)", db=db)
    print(result.algebra, result.valid, result.complete)
    plain(result.witness)
print(catalogue.algebra("12.5000"), catalogue.count(19, class_="all"), (wk**4).form)
for asked in ("0.1", "3.3", "free(4)", "no such thing"):
    try:
        catalogue.algebra(asked)
    except catalogue.InputError as error:
        print(asked, isinstance(error, catalogue.LimitError))

COMMANDS = """
count 1..12 --class all
count 10 --satisfies "x' != x"
count 12 --class all --trivial 0..1
partitions 8 --tree
shapes 8
list 6 --class all --tables
random 30 --seed 1 --count 3
random 3 --fails x=x
show 14.11 "WK x B2" mine.json
identify mine.json
subalgebras 9.16 --unique
congruences mine.json
congruences WK^2 --count
homomorphisms mine.json 9.16 --injective
homomorphisms WK B2
automorphisms 9.16
filters mine.json
factors 6.8 --subdirect
check mine.json "x v (x ^ y) = x" x=x
evaluate mine.json "x v y'" --at y=n
search --up-to 6 --class all --fails "x <= y | y <= x"
search --up-to 3 --fails x=x
entails --premise p --premise "p -> q" q
entails --in mine.json --designated t --premise p "p | q"
status
sql "SELECT * FROM details WHERE n = 5"
count 0
"""
os.environ["CATALOGUE_DB"] = db
Path("mine.json").write_text(json.dumps(TABLES))
lines = COMMANDS.strip().splitlines()
lines = [f"{line} --format {format}" for line in lines for format in ("table", "csv", "json")]
lines += [f"show mine.json 6.8 --format {format}" for format in ("mace4", "uacalc", "gap", "latex")]
for line in lines:
    print("$", line, flush=True)
    with contextlib.redirect_stderr(io.StringIO()):
        print("status", run(shlex.split(line)))
