import json
import random
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from tests import oracles
from tests.support import relabelled, tables_of

generators = st.integers(0, 2**32).map(random.Random)


def check_failure(found, tables):
    assert found.id is None
    assert not oracles.AXIOMS[found.axiom](tables, *(*found.elements, 0, 0, 0)[:3])


@given(st.integers(1, 200), generators)
def test_a_relabelled_algebra_gets_its_id_and_a_true_isomorphism(n, generator):
    algebra = catalogue.algebras(n).random(generator)
    tables = relabelled(algebra, generator)
    found = catalogue.identify(tables)
    assert (found.id, found.algebra.automorphisms) == (algebra.id, algebra.automorphisms)
    assert oracles.is_isomorphism(found.isomorphism, tables, tables_of(algebra))


@given(st.lists(st.sampled_from([4, 8, 16, 32]), min_size=2, max_size=6), generators)
def test_the_same_in_shapes_with_much_symmetry(shape, generator):
    algebra = catalogue.algebras(sum(shape), shape=shape).random(generator)
    assert catalogue.identify(relabelled(algebra, generator)).id == algebra.id


def test_every_stored_algebra_is_found_again(built):
    generator = random.Random(0)
    for algebra in catalogue.algebras("1..8", class_="all", db=built):
        tables = relabelled(algebra, generator)
        found = catalogue.identify(tables, db=built)
        assert found.id == algebra.id
        assert oracles.is_isomorphism(found.isomorphism, tables, tables_of(algebra))


@pytest.mark.slow
@settings(max_examples=600)
@given(
    st.integers(2, 14), st.sampled_from(["join", "both", "meet", "neg", "zero", "one"]), generators
)
def test_a_changed_entry_never_gets_an_id_wrongly(built, n, place, generator):
    algebra = catalogue.algebras(n, class_="all" if n <= 8 else "linear", db=built).random(
        generator
    )
    tables = relabelled(algebra, generator)
    x, y, value = (generator.randrange(n) for _ in range(3))
    if place == "both":
        join, neg = tables["join"], tables["neg"]
        join[x][y] = join[y][x] = value
        tables["meet"] = [[neg[join[a][b]] for b in neg] for a in neg]
    elif place in ("join", "meet"):
        tables[place][x][y] = value
    elif place == "neg":
        tables["neg"][x] = value
    else:
        tables[place] = value
    found = catalogue.identify(tables, db=built)
    assert bool(found) == oracles.is_ibsl(tables)
    if not found:
        check_failure(found, tables)
    else:
        assert oracles.is_isomorphism(found.isomorphism, tables, tables_of(found.algebra))


@pytest.mark.slow
@settings(max_examples=400)
@given(st.integers(1, 7), generators)
def test_any_involution_on_any_semilattice(built, n, generator):
    join = catalogue.algebras(n, class_="all", db=built).random(generator).join
    neg, order = list(range(n)), generator.sample(range(n), n)
    for x, y in zip(order[: generator.randrange(n) : 2], order[1::2], strict=False):
        neg[x], neg[y] = y, x
    meet = [[neg[join[a][b]] for b in neg] for a in neg]
    tables = {"join": join, "meet": meet, "neg": neg, "zero": 0, "one": neg[0]}
    found = catalogue.identify(join, neg, db=built)
    assert bool(found) == oracles.is_ibsl(tables)
    if not found:
        check_failure(found, tables)
    else:
        assert oracles.is_isomorphism(found.isomorphism, tables, tables_of(found.algebra))


@settings(max_examples=300)
@given(st.integers(1, 5), generators)
def test_arbitrary_tables_get_an_answer(n, generator):
    join = [[generator.randrange(n) for _ in range(n)] for _ in range(n)]
    found = catalogue.identify(join, [generator.randrange(n) for _ in range(n)])
    assert bool(found) != bool(found.axiom)


def test_a_semilattice_without_a_least_element_fails_i7():
    assert catalogue.identify([[0, 2, 2], [2, 1, 2], [2, 2, 2]], [0, 1, 2]).axiom == "I7"


def test_size_1000_and_numpy_arrays():
    algebra = catalogue.algebras(1000).random(3)
    assert catalogue.identify(np.array(algebra.join), np.array(algebra.neg)).id == algebra.id
    join = np.array(algebra.join)
    join[500, 700] = join[700, 500] = 999
    found = catalogue.identify(join, algebra.neg)
    check_failure(found, {"join": join})


def test_unique_works_on_sizes_that_are_not_built(cli, built):
    generator = random.Random(1)
    algebras = list(catalogue.algebras(8, class_="all", db=built))
    Path("a.json").write_text(json.dumps([relabelled(a, generator) for a in algebras * 2]))
    result = cli("identify", "a.json", "--unique", "--format", "json")
    assert (result.status, len(result.rows)) == (0, 319)
    assert [row["id"] for row in result.rows] == [algebra.id for algebra in algebras]


def test_unique_on_large_symmetric_lattices():
    # The free semilattice on 7 generators, twice, and then a lattice that is almost the same.
    cube = [[x | y for y in range(128)] for x in range(128)]
    order = random.Random(2).sample(range(128), 128)
    again = [[order.index(cube[x][y]) for y in order] for x in order]
    other = [[v if v != 126 else 127 for v in row] for row in cube]
    other = [
        [v if v != 127 else 126 for v in row[:126] + row[127:]] for row in other[:126] + other[127:]
    ]
    text = json.dumps([{"join": t, "neg": list(range(len(t)))} for t in (cube, again, other)])
    assert [len(found.sizes) for found in catalogue.identify_text(text, unique=True)] == [128, 127]


def test_the_rest_of_a_file_is_read_after_something_that_is_no_ibsl(cli):
    good = tables_of(catalogue.algebra("3.1"))
    Path("a.json").write_text(json.dumps([good, {"join": [[0, 1], [0, 1]], "neg": [0, 1]}, good]))
    result = cli("identify", "a.json", "--format", "json")
    assert result.status == 1
    assert [row["id"] for row in result.rows] == ["3.1", None, "3.1"]
    assert "I2 (x v y = y v x) fails at x = 0, y = 1" in result.rows[1]["note"]
    filtered = cli("identify", "a.json", "--unique", "--format", "mace4")
    assert (filtered.status, filtered.out.count("interpretation")) == (1, 1)
    assert "I2" in filtered.err


def test_the_public_samples(samples, built):
    def ids(name):
        return [found.id for found in catalogue.identify_files(samples / name, db=built)]

    assert len(ids("mace4/all-5.log")) == 84
    assert set(ids("mace4/all-5.log")) == {f"5.{k}" for k in range(1, 10)}
    assert sorted(ids("mace4/all-7-distinct.models")) == sorted(f"7.{k}" for k in range(1, 81))
    assert sorted(ids("mace4/linear-9-distinct.models")) == sorted(f"9.{k}" for k in range(1, 15))
    assert len(set(ids("mace4/numerals-6-distinct.models")) - {None}) == 11
    assert ids("mace4/counterexample.log") == ["3.1"]
    assert ids("mace4/all-4.standard2") == ids("mace4/all-4.portable") == ids("mace4/all-4.tabular")
    assert len(set(ids("mace4/all-4.tabular"))) == 5
    assert ids("uacalc/ba2.ua") == ["2.1"]
    for path in set((samples / "uacalc").glob("*.ua")) - {samples / "uacalc" / "ba2.ua"}:
        assert {"no negation" in found.note for found in catalogue.identify_files(path)} == {True}
