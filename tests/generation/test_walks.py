import csv
import json
from itertools import combinations, pairwise, permutations, product, takewhile
from math import factorial

import pytest

import catalogue
from catalogue.generation import walks
from catalogue.generation.units import harvest, units
from catalogue.ibsl.system import down_sets
from catalogue.store.plan import plan
from catalogue.store.requests import Request
from tests import oracles
from tests.orbits import orbits
from tests.support import ROOT, StopError, contents, digest, reference, stop_after, tables_of


@pytest.fixture(scope="module")
def ten(tmp_path_factory):
    stored = catalogue.Catalogue(tmp_path_factory.mktemp("ten") / "ten.db")
    stored.build(10, class_="all")
    return stored


def test_reference_values(ten):
    rows = [tuple(row.values()) for row in reference("all")]
    assert list(ten.sql("SELECT * FROM spectrum_all")) == rows
    aggregates = """SELECT n, sum(components = n), count(*), sum(linear), sum(injective)
                    FROM details GROUP BY n"""
    assert list(ten.sql(aggregates)) == rows
    assert list(ten.sql("PRAGMA foreign_key_check")) == []
    request = Request("all_algebras", 10)
    assert (
        1
        < sum(task.bytes for task in plan(ten.path, {}, [request], 0)) / ten.path.stat().st_size
        < 1.4
    )


def test_the_ids_never_change(ten):
    algebras = catalogue.algebras("1..10", class_="all", db=ten)
    assert (
        digest((a.id, a.covers, a.sizes, a.maps, a.automorphisms) for a in algebras)
        == "f8624279539f48f4"
    )


def test_the_units_never_change_because_unfinished_builds_rely_on_them(ten):
    assert digest(ten.sql("SELECT * FROM units")) == "3b275231419a8449"


def test_the_order_is_the_one_in_the_manual(ten):
    keys = [
        (len(a.sizes), down_sets(a.covers), [-size for size in a.sizes], a.maps)
        for a in catalogue.algebras(10, class_="all", db=ten)
        if not a.linear
    ]
    assert len(keys) > 1
    assert all(earlier < later for earlier, later in pairwise(keys))


def renumbered(code, order):
    return tuple(sum(1 << i for i, y in enumerate(order) if code[x] >> y & 1) for x in order)


@pytest.mark.parametrize("size", range(2, 8))
def test_a_code_is_the_least_over_all_linear_extensions(size):
    codes = list(walks.codes(size))
    assert codes
    for code in codes:
        lists = [renumbered(code, (0, *p, size - 1)) for p in permutations(range(1, size - 1))]
        assert code == min(each for each in lists if all(m < 1 << i for i, m in enumerate(each)))


@pytest.mark.parametrize("n", range(1, 7))
def test_a_direct_search_from_the_axioms_finds_the_same_algebras(built, n):
    found = [catalogue.identify(tables, db=built).id for tables in oracles.ibsls(n)]
    assert sorted(found) == sorted(a.id for a in catalogue.algebras(n, class_="all", db=built))


@pytest.mark.parametrize("n", range(4, 17))
def test_injective_algebras_are_families_of_subalgebras(n):
    with open(ROOT / "data" / "all.csv") as file:
        rows = {int(row["n"]): row for row in csv.DictReader(file)}
    # An injective IBSL that is no semilattice has no trivial component.
    small = takewhile(lambda unit: unit.lattice_size <= n // 2, units(n, keep=False))
    generated = sum(harvest(unit).tally.injective for unit in small)
    with_pairs = 0 if n % 2 else int(rows[n // 2]["lattices"])
    assert generated == with_pairs + oracles.injective_with_a_large_top(n)
    assert int(rows[n]["injective"]) == int(rows[n]["lattices"]) + generated


def test_axioms_and_automorphisms(ten):
    algebras = catalogue.algebras("1..10", class_="all", db=ten)
    chosen = [a for a in algebras if a.n <= 7 or a.sizes[1:2] > (1,)]
    assert {a.n for a in chosen} == set(range(1, 11))
    for a in chosen:
        tables = tables_of(a)
        assert oracles.is_ibsl(tables)
        assert sum(1 for _ in oracles.isomorphisms(tables, tables)) == a.automorphisms


def generated(n, size, compiled=True, **options):
    stretch = walks.Stretch(n, size, chains=True, **options)
    for found in walks.Walker(compiled).start(stretch).take():
        yield walks.system_of(found.record, size), found.automorphisms, found.injective


@pytest.mark.parametrize("n", [1, 8, 14, 16, 22])
def test_on_chains_this_generator_meets_exactly_the_linear_algebras(n):
    met = [
        (system.sizes, system.maps, automorphisms, injective)
        for size in range(1, min(n, 18) + 1)
        for system, automorphisms, injective in generated(
            n, size, root=tuple((1 << i) - 1 for i in range(max(1, size - 1)))
        )
    ]
    linear = catalogue.algebras(n, components="1..18")
    assert sorted(met) == sorted((a.sizes, a.maps, a.automorphisms, a.injective) for a in linear)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "size"), [*product((10, 11), range(4, 9)), (14, 7), (16, 6), (19, 5), (22, 5), (27, 4)]
)
def test_the_generator_agrees_with_following_orbits(n, size):
    assert [(s.below, s.atoms, s.maps, *rest) for s, *rest in generated(n, size)] == [
        (code, *orbit) for code in walks.codes(size) for orbit in orbits(code, n - size)
    ]


def test_lattices_and_their_automorphisms_against_the_oeis(ten):
    query = "SELECT automorphisms, modular, distributive FROM lattices WHERE size = ?"
    sizes = [list(ten.sql(query, [n])) for n in range(1, 11)]
    labelled = [sum(factorial(n) // row[0] for row in rows) for n, rows in enumerate(sizes, 1)]
    # A055512, A006981 and A006982.
    assert labelled == [1, 2, 6, 36, 380, 6390, 157962, 5396888, 243179064, 13938711210]
    assert [sum(row[1] for row in rows) for rows in sizes] == [1, 1, 1, 2, 4, 8, 16, 34, 72, 157]
    assert [sum(row[2] for row in rows) for rows in sizes] == [1, 1, 1, 2, 3, 5, 8, 15, 26, 47]


def test_the_stored_properties_of_lattices(built):
    lattices = list(built.sql("SELECT covers, height, width, distributive, modular FROM lattices"))
    assert lattices
    for covers, *stored in lattices:
        down = [mask | 1 << x for x, mask in enumerate(down_sets(json.loads(covers)))]
        elements = range(len(down))
        meet = [[down.index(a & b) for b in down] for a in down]
        join = [
            [next(z for z in elements if down[z] & (a | b) == a | b) for b in down] for a in down
        ]
        subsets = [s for k in elements for s in combinations(elements, k + 1)]
        comparable = [[meet[x][y] == x for x, y in combinations(s, 2)] for s in subsets]
        laws = [
            (meet[x][z] == z, meet[x][join[y][z]] == join[meet[x][y]][meet[x][z]])
            for x, y, z in product(elements, repeat=3)
        ]
        assert stored == [
            max(len(s) for s, pairs in zip(subsets, comparable, strict=True) if all(pairs)) - 1,
            max(len(s) for s, pairs in zip(subsets, comparable, strict=True) if not any(pairs)),
            all(holds for _, holds in laws),
            all(holds for below, holds in laws if below),
        ]


def test_the_compiled_kernel_agrees_with_the_plain_one():
    for n, size in ((1, 1), (3, 2), (9, 9), (11, 8), (12, 7), (15, 6), (20, 4)):
        assert list(generated(n, size, True)) == list(generated(n, size, False))


@pytest.mark.slow
def test_counting_to_size_13_without_storing(cli):
    rows = cli(
        "build", "--up-to", 13, "--class", "all", "--no-algebras", "--jobs", 1, "--format", "json"
    ).rows
    assert [row["lattices"] for row in rows[10:]] == [37_622, 262_776, 2_018_305]
    # These are also what benchmarks/baselines/certificates.py finds.
    assert [row["algebras"] for row in rows[10:]] == [46_979, 319_880, 2_407_450]
    assert list(catalogue.Catalogue().sql("SELECT count(*) FROM lattices")) == [(0,)]
    assert [row["source"] for row in rows] == ["catalogue"] * 13


def test_counts_are_resumed_and_then_topped_up(ten):
    stored = catalogue.Catalogue()
    for algebras, calls in ((False, 40), (True, 50), (False, 10), (True, 5)):
        with pytest.raises(StopError):
            stored.build(10, class_="all", algebras=algebras, progress=stop_after(calls))
        found = catalogue.count(10, class_="all")
        assert (found.algebras, found.source) == (7743, "index")
    stored.build(10, class_="all")
    assert contents(stored) == contents(ten)


@pytest.mark.parametrize("command", ["list 15..17", "random 17", "draw 17 -o p.svg"])
def test_an_incomplete_answer_is_refused_with_the_cost_of_a_build(cli, copy, command):
    result = cli(*command.split(), "--class", "all")
    assert (result.status, result.out) == (2, "")
    assert "catalogue build --up-to 17 --class all" in result.err
    assert "GB of disk" in result.err
