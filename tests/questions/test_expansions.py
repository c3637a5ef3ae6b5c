"""Expansions, held to reference values, to brute force with Burnside's lemma, and to Mace4."""

import json
import re
import subprocess
from itertools import permutations, product
from pathlib import Path
from random import Random

import pytest

import catalogue
from catalogue import algebra, expansions
from catalogue.expanding import orbits, symmetries
from catalogue.ibsl.axioms import AXIOMS
from tests import naive
from tests.support import ROOT, needs, relabelled

REFERENCE = list(
    map(json.loads, (ROOT / "tests/reference/expansions.jsonl").read_text().splitlines())
)
BOX = REFERENCE[0]["axioms"]
EXAMPLES = ROOT / "data" / "examples"
ARITIES = {"e": 0, "f": 1, "g": 2, "d": 1, "r": 2}
MIXED = [
    "f(x v y) = f(x) v f(y)",
    "g(x,y) = g(y,x) & g(x,y) <= x & g(x,x) = x",
    "r(x,y) -> x <= y & d(y)",
    "d(e)",
]


def options(axioms):
    return [word for each in axioms for word in ("--axiom", each)]


@pytest.mark.parametrize("each", REFERENCE, ids=lambda each: each["name"])
def test_the_reference_counts(each):
    found = expansions(axiom=each["axioms"], size=f"1..{len(each['by_size'])}")
    assert list(found.counts.values()) == each["by_size"]


def theory(seed):
    """Two small symbols or a binary one, and any first-order axioms in which they occur."""
    generator = Random(seed)
    names = generator.choice(["ef", "fd", "ed", "f", "d", "g", "r"])
    operations = naive.OPERATIONS | {x: ARITIES[x] for x in names if x in "efg"}
    relations = naive.RELATIONS | {x: ARITIES[x] for x in names if x in "dr"}
    axioms = [naive.formula(generator, ["x", "y"], operations, relations, generator.randint(0, 2))]
    for name in names:
        head = (name, *"xy"[: ARITIES[name]])
        axioms.append(("->", head, head) if name in "dr" else ("=", head, head))
    return names, axioms


def by_burnside(a, names, axioms):
    """The mean number of solutions that an automorphism fixes."""
    cells = [(x, at) for x in names for at in product(range(a.n), repeat=ARITIES[x])]
    pairs = list(product(range(a.n), repeat=2))
    group = [
        g
        for g in permutations(range(a.n))
        if all(
            g[a.join[x][y]] == a.join[g[x]][g[y]] and g[a.neg[x]] == a.neg[g[x]] for x, y in pairs
        )
    ]
    known, fixed = naive.meanings(a), 0
    for values in product(*[range(2 if x in "dr" else a.n) for x, _ in cells]):
        table = dict(zip(cells, values, strict=True))
        known |= {x: lambda *at, x=x, table=table: table[x, at] for x in names}
        if all(naive.holds(each, known) for each in axioms):
            fixed += sum(
                all(
                    table[x, tuple(g[y] for y in at)] == (v if x in "dr" else g[v])
                    for (x, at), v in table.items()
                )
                for g in group
            )
    return fixed / len(group)


def meanings(expansion):
    def look_up(table):
        return lambda *at: table if not at else table[at[0]] if not at[1:] else table[at[0]][at[1]]

    return naive.meanings(expansion) | {
        x: look_up(table) for x, table in expansion.operations.items()
    }


@pytest.mark.parametrize("seed", range(40))
def test_generated_axioms_against_brute_force(seed):
    names, axioms = theory(seed)
    ids = {"g": ["2.1", "2.2"], "r": ["2.1", "3.1"], "fd": ["3.1", "3.2"]}.get(
        names, ["4.1", "4.5"]
    )
    for a in map(algebra, ids):
        found = list(iter(expansions(a, list(map(naive.text, axioms)))))
        assert len(found) == len(set(found)) == by_burnside(a, names, axioms)
        assert all(naive.holds(axiom, meanings(each)) for each in found[:9] for axiom in axioms)


def test_the_order_depends_on_nothing(monkeypatch):
    def rows(axioms, **how):
        return [(each.id, each.operations["f"]) for each in expansions(axiom=axioms, size=5, **how)]

    expected = rows(BOX)
    assert expected == sorted(expected)
    assert rows(BOX[::-1], jobs=2) == expected
    monkeypatch.setattr(orbits, "_FEW_SOLUTIONS", 3)
    monkeypatch.setattr(orbits, "_PREFIXES_PER_SOLVER", 7)
    monkeypatch.setattr(symmetries, "_BROKEN_SYMMETRIES", 0)
    monkeypatch.setattr("catalogue.questions.expansions._SENT_ROWS", 5)
    assert rows(BOX) == expected


def shuffled(expansion, seed):
    generator, n = Random(seed), expansion.n
    old = Random(seed).sample(range(n), n)
    f = [old.index(expansion.operations["f"][x]) for x in old]
    return algebra(relabelled(expansion, generator) | {"f": f}, keep="f")


def test_expansions_are_equal_exactly_when_isomorphic():
    found = list(expansions("6.1", BOX))
    assert len({*found, *[shuffled(each, i) for i, each in enumerate(found)]}) == len(found) > 20
    assert [shuffled(each, 1).representative.operations for each in found] == [
        x.operations for x in found
    ]
    assert found[0] != found[0].reduct == algebra("6.1")


@pytest.mark.parametrize("format", ["mace4", "uacalc", "gap", "json", "csv"])
@pytest.mark.filterwarnings("ignore:UACalc has no relations")
def test_an_expansion_is_read_back_whole(format):
    named = {
        "elements": ["n", "t", "f"],
        "join": [list(x) for x in ("nnn", "ntt", "ntf")],
        "neg": list("nft"),
    }
    some = [
        *expansions("1.1", MIXED),
        *expansions("2.2", MIXED),
        *expansions(named, [*MIXED, "x @ y = x ^ y'"])[::97],
    ]
    found = list(catalogue.identify_text(catalogue.export(some, format), keep=True))
    assert [each.original.operations for each in found] == [each.operations for each in some]
    assert [each.algebra for each in found] == some
    (bare,) = catalogue.identify_text(catalogue.export(some[-1], format))
    assert bare.algebra == algebra("WK")
    assert set(re.findall(r"'(.)'", bare.note)) == set("defgr@")


@pytest.mark.parametrize("format", ["table", "latex"])
def test_the_tables_for_people_have_every_symbol(format):
    text = catalogue.export(expansions("WK", MIXED)[-1], format)
    assert all(re.search(rf"\b{name}\b", text) for name in "defgr")
    (found,) = catalogue.identify_text(text, keep=["f", "g"])
    assert found.original.operations["g"] == expansions("WK", MIXED)[-1].operations["g"]


@needs("gap")
@needs("pdflatex")
def test_other_programs_read_what_we_write():
    one = expansions("WK", [*MIXED, "x @ y = x"])[-1]
    Path("a.g").write_text(catalogue.export(one, "gap"))
    script = 'Read("a.g"); Print(IBSLs[1].operations.f, IBSLs[1].operations.d);'
    done = subprocess.run(["gap", "-q"], input=script, capture_output=True, text=True, timeout=60)
    assert json.loads(f"[{done.stdout.replace('][', '],[')}]") == [
        [x + 1 for x in one.operations["f"]],
        list(one.operations["d"]),
    ]
    Path("a.tex").write_text(catalogue.export(one, "latex"))
    subprocess.run(["pdflatex", "-halt-on-error", "a"], capture_output=True, check=True, timeout=60)


def test_the_command(cli):
    asked = "expansions", *options(BOX), "--format", "json"
    result = cli(*asked, "--size", "1..3", "--count")
    assert result.rows == [{"n": 1, "count": 1}, {"n": 2, "count": 4}, {"n": 3, "count": 12}]
    assert "new symbols: the unary operation f" in result.err
    assert cli(*asked, "B2", "--count").rows == [{"count": 2}]
    assert cli(*asked, "B2").rows[0] == {"id": "2.1", "form": "ibsl_2", "operations": {"f": [0, 1]}}
    assert cli(*asked, "--size", 4, "--trivial", 0, "-o", "a.json").status == 0
    again = cli("identify", "a.json", "--unique", "--keep", "f", "--format", "json").rows
    assert [x["operations"] for x in again] == [
        x["operations"] for x in json.loads(Path("a.json").read_text())
    ]
    assert cli(*asked, "B2", "--axiom", "f(x) != f(x)").status == 1
    assert (
        cli("expansions", "--size", 5, EXAMPLES / "interior.in", "--count").out.split()[-1] == "55"
    )


def test_the_examples():
    def count(name, of):
        return expansions(of, file=EXAMPLES / f"{name}.in").count()

    # Topologies and partitions of three points, and the filters of B8, all up to renumbering.
    assert [count(name, "B8") for name in ("interior", "monadic", "matrices", "box")] == [
        9,
        3,
        4,
        104,
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["WK", "--axiom", "f(x,y,z) = x"], "3 arguments"),
        (["WK", *options(["f(x) = x", "f(x,y) = x"])], "a name of its own"),
        (["WK", "--axiom", "f(x) = f"], "a name of its own"),
        (["WK", "--axiom", "d(x) & d(x) = x"], "expected a term"),
        (["WK", "--axiom", "x * y = y * x"], "* is read as the meet"),
        (["10.1", "--axiom", "g(x,y) = g(x,y)"], "out of reach"),
        (["--size", 10, "--axiom", "g(x,y) = g(y,x)", "--count"], "out of reach"),
        (["--size", 15, "--axiom", "d(x)"], "out of reach"),
        (["B64", "--axiom", "g(x,g(y,z)) = x"], "clauses"),
        (["WK", "--size", 3, "--axiom", "d(x)"], "one algebra, or else sizes"),
        (["WK", "--axiom", "d(x)", "--satisfies", "q(x)"], "outside the signature"),
    ],
)
def test_what_is_refused(refused, arguments, message):
    assert message in refused("expansions", *arguments)


def test_searching_and_proving_with_axioms(cli):
    found = catalogue.prove("f(x) ^ x = f(x)", "0 != 1", axiom=BOX)
    assert (found.size, found.smallest, found.algebra.operations, found.witness) == (
        2,
        True,
        {"f": (1, 1)},
        {"x": 0},
    )
    for goal, axioms in (
        ("x ^ y = x -> f(x) ^ f(y) = f(x)", BOX),
        ("d(x) -> d((x v y) ^ (z v z'))", REFERENCE[3]["axioms"]),
    ):
        assert all(catalogue.verify_proof(catalogue.prove(goal, axiom=axioms).proof))
    assert catalogue.prove("x v y = y v x -> g(x v y, 0) = g(y v x, 0)", axiom="g(x,y) = g(x,y)")
    result = cli("search", *options(BOX), "--fails", "f(f(x)) = f(x)", "--format", "json")
    assert (result.status, list(result.rows[0])) == (0, ["id", "sizes", "witness", "operations"])


def test_what_holds_only_in_finite_expansions_is_unknown(monkeypatch):
    monkeypatch.setattr("catalogue.questions.portfolio._ROUNDS", [10**8])
    found = catalogue.prove("exists x f(x) = y", axiom="f(x) = f(y) -> x = y")
    assert found.verdict == "unknown"
    assert re.search(r"None has fewer than [3-9] elements", found.conclusion)


@pytest.mark.parametrize("seed", range(40, 64))
def test_a_verdict_on_generated_axioms_agrees_with_their_expansions(monkeypatch, seed):
    monkeypatch.setattr("catalogue.questions.portfolio._ROUNDS", [10**8])
    (goal, *rest), axiom = map(naive.text, theory(seed)[1]), theory(seed)[1][0]
    found = catalogue.prove(goal, axiom=rest)
    small = (x for x in expansions(axiom=rest, size="1..2") if not naive.holds(axiom, meanings(x)))
    first = next(small, None)
    assert found.size == first.n if first else (found.size or 3) > 2


def mace4(text, *arguments):
    axioms = (
        " ".join(f"{each}." for each in AXIOMS.values()).replace("0", "bot").replace("1", "top")
    )
    text = f"formulas(sos). {axioms} {re.sub(r'(?<![a-z])0', 'bot', text).replace('1', 'top')}"
    return subprocess.run(
        ["mace4", *arguments], input=text, capture_output=True, text=True, timeout=60
    ).stdout


@needs("isofilter")
@pytest.mark.parametrize("seed", range(12))
def test_generated_axioms_against_mace4_and_isofilter(seed):
    names, axioms = theory(seed)
    texts, n = list(map(naive.text, axioms)), 2 + (names not in "gr")
    log = mace4(". ".join(texts) + ". end_of_list.", f"-n{n}", f"-N{n}", "-m-1")
    ours = set(expansions(axiom=texts, size=n))
    if not (kept := [x for x in names if re.search(rf"(function|relation)\({x}\b", log)]):
        assert not ours or "interpretation" in log
    elif len(kept) == len(names):
        assert {each.algebra for each in catalogue.identify_text(log, keep=kept)} == ours
        models = subprocess.run(["get_interps"], input=log, capture_output=True, text=True).stdout
        command = ["isofilter", "check", " ".join(["v", "'", *names])]
        distinct = subprocess.run(command, input=models, capture_output=True, text=True).stdout
        assert distinct.count("interpretation(") == len(ours)


@pytest.mark.parametrize(
    ("assumptions", "goal", "size"),
    [
        ("f(f(x)) = x. f(x) != x. f(x) != x'.", "", 2),
        ("0 != 1. f(f(x)) = x. f(x) != x. f(x) != x'.", "", 4),
        ("0 != 1. x ^ (x * y) = x * y.", "x * y = y * x.", 2),
        ("0 != 1. r(x,y) -> -r(y,x). exists y r(x,y).", "", 3),
    ],
)
def test_a_file_with_symbols_of_its_own(assumptions, goal, size):
    Path("a.in").write_text(
        f"formulas(sos). {assumptions} end_of_list. formulas(goals). {goal} end_of_list."
    )
    assert catalogue.search(file="a.in", class_="all").algebra.n == size
