"""Constants and relations come back from the tables that we write for people."""

import json
import re

import pytest

import catalogue
from tests.ladr import Seeded

NAMES = [
    ["0", "1", "2"],
    ["2", "0", "1"],
    ["n", "t", "f"],
    ["maybe", "yes", "no"],
    ["·", "•", "e"],
    ["a b", "=", "no'"],
    ["0"],
    ["yes"],
]
SYMBOLS = {"e": 0, "c": 0, "k_1": 0, "□": 1, "h": 1, "g": 2}
RELATIONS = {"d": 1, "r": 2, "<=": 2}


def expansion(names, seed):
    """WK or the trivial algebra on these names, with random tables for the added symbols."""
    generator, n = Seeded(seed), len(names)

    def table(arity, values):
        return [table(arity - 1, values) for _ in names] if arity else generator.choice(values)

    base = catalogue.algebra("WK" if n == 3 else "1.1")
    tables = {
        "elements": names,
        "join": [[names[x] for x in row] for row in base.join],
        "meet": [[names[x] for x in row] for row in base.meet],
        "neg": [names[x] for x in base.neg],
        "operations": {name: table(arity, names) for name, arity in SYMBOLS.items()},
        "relations": {name: table(arity, [False, True]) for name, arity in RELATIONS.items()},
    }
    (found,) = catalogue.identify_text(json.dumps(tables), keep=True)
    assert set(found.original.operations) == {*SYMBOLS, *RELATIONS}
    return found.original


@pytest.mark.parametrize("format", ["table", "latex"])
@pytest.mark.parametrize("names", NAMES, ids=",".join)
def test_every_symbol_is_read_back(format, names):
    written = [expansion(names, seed) for seed in range(3)]
    text = catalogue.export(written, format)
    found = list(catalogue.identify_text(text, keep=[*SYMBOLS, *RELATIONS]))
    assert [result.algebra for result in found] == written
    assert not any("passed over" in (result.note or "") for result in found)


@pytest.mark.parametrize("format", ["table", "latex"])
def test_symbols_that_are_not_kept_are_named(format):
    text = catalogue.export(expansion(NAMES[0], 1), format)
    (found,) = catalogue.identify_text(text, keep=["c", "k_1", "□", "h", "g", "d", "<="])
    assert re.search("ignored, as no part of an IBSL: .*'e', 'r'", found.note)


@pytest.mark.parametrize(
    ("addition", "cause"),
    [
        ("d | a b\n  | yes no\n", "no constant or relation on these elements"),
        ("d | 0 1 2\n  | yes no\n", "no constant or relation on these elements"),
        ("d | 0 1 2\n  | yes perhaps no\n", "no constant or relation on these elements"),
        ("e = 1\n\ne = 2\n", "its name is taken"),
    ],
)
def test_a_symbol_that_does_not_fit_gets_a_note(addition, cause):
    (found,) = catalogue.identify_text(f"{catalogue.export('WK', 'table')}\n{addition}")
    assert found.id == "3.1"
    assert f"is passed over, as {cause}" in found.note
