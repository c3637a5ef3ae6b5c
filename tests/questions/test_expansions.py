"""Expansions as users ask for them, held to reference values."""

import json
import re
import subprocess
from pathlib import Path
from random import Random

import pytest

import catalogue
from catalogue import algebra, expansions
from tests import naive
from tests.expanding.generated_theories import meanings, theory
from tests.support import ROOT, needs, relabelled

REFERENCE = list(
    map(json.loads, (ROOT / "tests/reference/expansions.jsonl").read_text().splitlines())
)
BOX = REFERENCE[0]["axioms"]
EXAMPLES = ROOT / "data" / "examples"
MIXED = [
    "f(x v y) = f(x) v f(y)",
    "g(x,y) = g(y,x) & g(x,y) <= x & g(x,x) = x",
    "r(x,y) -> x <= y & d(y)",
    "d(e)",
]


def options(axioms):
    return [word for each in axioms for word in ("--axiom", each)]


@pytest.mark.slow
@pytest.mark.parametrize("each", REFERENCE, ids=lambda each: each["name"])
def test_the_reference_counts(each):
    found = expansions(axiom=each["axioms"], size=f"1..{len(each['by_size'])}")
    assert list(found.counts.values()) == each["by_size"]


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


def test_seconds_end_a_listing_with_an_error_that_says_how_far_it_came(refused):
    assert "the time ran out. It stopped before the first expansion of 2.1" in refused(
        "expansions", "B2", *options(BOX), "--seconds", 0
    )
    with pytest.raises(catalogue.LimitError, match=r"the time ran out\..* was complete"):
        expansions(axiom=BOX, size="1..4", satisfies="x' != x", seconds=0).count()
    in_time = expansions(axiom=BOX, size="1..4", seconds=1000)
    assert list(in_time.counts.values()) == REFERENCE[0]["by_size"][:4]
    assert list(in_time) == list(expansions(axiom=BOX, size="1..4"))
