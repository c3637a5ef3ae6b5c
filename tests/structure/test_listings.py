"""Every listing, against brute force on the tables."""

from collections import Counter
from itertools import combinations, islice, product
from math import prod
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from catalogue import algebra
from tests import brute, naive
from tests.support import CASES, reference, relabelled


def shuffled(found, seed):
    return algebra(relabelled(found, Random(seed)))


def seeded(n):
    """Few components keep the brute force short."""
    most = n if n < 11 else 6
    found = catalogue.algebras(n, class_="all", components=f"1..{most}")
    return [found.random(seed) for seed in range(3 if n < 15 else 1)]


@pytest.fixture(scope="module", params=range(1, 21))
def members(request):
    n = request.param
    found = catalogue.algebras(n, class_="all") if n <= 7 else seeded(n)
    shuffled_copies = [shuffled(member, seed) for seed, member in enumerate(found)]
    assert shuffled_copies
    return shuffled_copies


def same(listing, rows, expected):
    assert sorted(rows) == sorted(expected)
    assert listing.count() == len(expected)


def extremes(sets):
    return [each for each in sets if not any(each < other for other in sets)]


def test_subalgebras(members):
    for a in members:
        expected, found = brute.subalgebras(a), a.subalgebras()
        same(found, [each.names for each in found], [tuple(sorted(each)) for each in expected])
        proper = extremes([each for each in expected if len(each) < a.n])
        assert Counter(frozenset(s.names) for s in a.subalgebras(maximal=True)) == Counter(proper)
        for each in islice(found, 0, None, 1 + len(expected) // 20):
            assert brute.is_homomorphism(each.embedding.map, each, a)
        for pair in list(combinations(range(a.n), 2))[:: a.n]:
            assert set(a.subalgebra(pair).names) == brute.subalgebra(a, pair)


@pytest.mark.slow
def test_congruences_and_filters(members):
    for a in members:
        expected, found = brute.congruences(a), a.congruences()
        same(found, [each.blocks for each in found], list(map(brute.blocks, expected)))
        principal = {pair: brute.congruence(a, [pair]) for pair in combinations(range(a.n), 2)}
        for pair, least in principal.items():
            assert a.congruence([pair]).blocks == brute.blocks(least)
        apart = {
            frozenset(p for p in principal if c[p[0]] != c[p[1]]): c for c in principal.values()
        }
        minimal = [brute.blocks(apart[each]) for each in extremes(apart)]
        assert sorted(each.blocks for each in a.congruences(minimal=True)) == sorted(minimal)
        for each in islice(found, 0, None, 1 + len(expected) // 20):
            image = [each.quotient.projection(x).number for x in range(a.n)]
            assert brute.is_homomorphism(image, a, each.quotient)
            assert each.quotient.projection.kernel == each
        listed = a.filters()
        same(listed, [f.elements for f in listed], [tuple(sorted(f)) for f in brute.filters(a)])
        for each in listed[:12]:
            largest = brute.leibniz(expected, each.elements)
            assert each.leibniz.blocks == brute.blocks(largest)
            assert each.reduced == (len(set(largest)) == a.n)
        for x in range(a.n):
            assert set(a.filter([x]).elements) == brute.pwk_filter(a, [x])
        assert a.leibniz([0]).blocks == brute.blocks(brute.leibniz(expected, [0]))


def check_homomorphisms(a, b):
    every = [tuple(b.names[y] for y in each) for each in brute.homomorphisms(a, b)]
    for injective, surjective in product((False, True), repeat=2):
        sizes = {a.n} if injective else set(range(b.n + 1))
        sizes &= {b.n} if surjective else sizes
        found = a.homomorphisms(b, injective=injective, surjective=surjective)
        same(found, [each.map for each in found], [h for h in every if len(set(h)) in sizes])


def test_homomorphisms(members):
    generator = Random(0)
    others = [algebra(name) for name in ("1.1", "B2", "S2", "WK", "4.5", "6.3")]
    for a in members:
        relatives = [
            a.subalgebra(generator.choices(range(a.n), k=2)),
            *a.quotients(maximal=True)[:1],
        ]
        for b in [generator.choice(others), *relatives] if a.n > 5 else others + members:
            if max(a.trivial, b.trivial) < 6 or min(a.n, b.n) < 5:
                check_homomorphisms(a, b)
                check_homomorphisms(b, a)
        group = [each.map for each in a.automorphism_group()]
        assert len(set(group)) == len(group) == a.automorphisms
        assert all(len(set(g)) == a.n and brute.is_homomorphism(g, a, a) for g in group)


@pytest.mark.slow
@pytest.mark.parametrize("n", [6, 7])
def test_embeddings_and_surjections_between_all_small_algebras(n):
    smaller = list(catalogue.algebras(range(1, n + 1), class_="all"))
    for b in catalogue.algebras(n, class_="all"):
        inside, onto = Counter(b.subalgebras()), Counter(b.quotients())
        for a in smaller:
            assert a.embeddings(b).count() == inside[a] * a.automorphisms
            assert b.surjections(a).count() == onto[a] * a.automorphisms


def separates(maps, n):
    return len({tuple(each[x] for each in maps) for x in range(n)}) == n


def decomposes(a):
    pairs = combinations([c for c in brute.congruences(a) if 1 < len(set(c)) < a.n], 2)
    return any(prod(len(set(c)) for c in pair) == a.n and separates(pair, a.n) for pair in pairs)


def test_factors(members):
    for a in members:
        direct, subdirect = a.factors(), a.subdirect_factors()
        assert prod(each.n for each in direct) == a.n
        assert not any(each.n == 1 or (each.n < 13 and decomposes(each)) for each in direct)
        assert {each.id for each in subdirect} <= {"2.1", "2.2", "3.1"}
        for factors in (direct, subdirect):
            maps = [each.projection.map for each in factors]
            assert separates(maps, a.n)
            assert not any(separates(maps[:i] + maps[i + 1 :], a.n) for i in range(len(maps)))


@given(st.lists(st.tuples(st.integers(2, 6), st.integers(0, 99)), min_size=1, max_size=3))
def test_a_product_has_the_factors_of_its_factors(choices):
    given = [catalogue.algebras(n, class_="all").random(seed) for n, seed in choices]
    whole = catalogue.product(*given)
    assert Counter(whole.factors()) == Counter(f for each in given for f in each.factors())
    assert separates([each.map for each in whole.projections], whole.n)
    for each, projection in zip(given, whole.projections, strict=True):
        assert brute.is_homomorphism(projection.map, whole, each)


@pytest.mark.slow
@pytest.mark.parametrize("row", reference("structure"), ids=lambda row: row["algebra"])
def test_reference_values(row):
    a = algebra(row["algebra"])
    lists = a.subalgebras(), a.congruences(), a.homomorphisms(a), a.filters()
    assert [a.n, *[each.count() for each in lists]] == list(row.values())[1:]
    assert [sum(1 for _ in each) for each in lists] == list(row.values())[2:]


def test_the_lattice_of_congruences():
    a = algebra("6.3")
    pairs = {c: {p for p in product(range(6), repeat=2) if c.relates(*p)} for c in a.congruences()}
    assert len(pairs) == len(brute.congruences(a))
    for c, d in product(pairs, repeat=2):
        assert (c <= d) == (pairs[c] <= pairs[d])
        assert pairs[c & d] == pairs[c] & pairs[d]
        assert (c | d).blocks == brute.blocks(brute.congruence(a, pairs[c] | pairs[d]))


def test_long_lists_are_lazy_and_counts_make_no_algebras(monkeypatch):
    large = catalogue.algebras(200).random(1)
    for listing in (large.subalgebras(), large.congruences(), large.homomorphisms(large)):
        assert len(listing[:5]) == 5
    with pytest.raises(catalogue.LimitError, match="limit of 10,000 steps"):
        algebra("S2^8").congruences().count(10_000)
    monkeypatch.delattr("catalogue.workbench.algebra.Subalgebra")
    monkeypatch.delattr("catalogue.ids.index.number_of")
    assert algebra("WK^3").subalgebras().count() == 456


@pytest.mark.parametrize(("power", "dedekind"), [(2, 3), (3, 6), (4, 20), (5, 168), (6, 7581)])
def test_the_filters_of_a_power_of_wk_are_a_power_of_a_dedekind_number(power, dedekind):
    """Its atoms form Boolean lattices, one for each factor. OEIS A000372 counts their down-sets."""
    assert algebra(f"WK^{power}").filters().count() == dedekind**power


def test_check_gives_the_first_witness_in_the_algebras_own_order():
    for seed in range(150):
        a = shuffled(catalogue.algebras(2 + seed % 6, class_="all").random(seed), seed)
        tree = naive.formula(Random(seed), ["x", "y"], naive.OPERATIONS, naive.RELATIONS, 2)
        result, expected = a.check(naive.text(tree)), naive.counterexample(tree, naive.meanings(a))
        assert result.holds == (expected is None)
        assert (expected or {}).items() <= result.witness.items()


def test_terms_and_consequence_in_any_matrix():
    for seed in range(100):
        generator = Random(seed)
        a = shuffled(catalogue.algebras(2 + seed % 5, class_="all").random(seed), seed)
        premise, goal = (naive.term(generator, ["x", "y"], naive.OPERATIONS, 2) for _ in "ab")
        known, designated = naive.meanings(a), generator.sample(range(a.n), a.n // 2)
        table = a.evaluate(naive.text(goal))
        rows = [dict(zip([*table.variables, "value"], row, strict=True)) for row in table]
        assert len(rows) == a.n ** len(naive.free(goal))
        assert all(naive.value(goal, known, row) == row["value"] for row in rows)
        valid = all(
            naive.value(goal, known, {"x": x, "y": y}) in designated
            for x, y in product(range(a.n), repeat=2)
            if naive.value(premise, known, {"x": x, "y": y}) in designated
        )
        assert (
            a.entails(naive.text(premise), naive.text(goal), designated=designated).valid == valid
        )


def test_elements_compute():
    zero, n, one = algebra(CASES / "typed" / "grid.txt").elements
    assert (zero | one, one & n, ~zero, ~n, n | "1") == ("1", "n", "1", "n", "n")
    assert zero < one < n
    with pytest.raises(catalogue.InputError, match="another algebra"):
        zero | algebra("B2").elements[0]
