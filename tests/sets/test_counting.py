"""Counts under filters, held to outside values and to other ways of counting."""

from collections import Counter
from itertools import product

import pytest

import catalogue
from catalogue.shipped import spectra_of_classes
from tests.support import reference

FILTERS = {
    "no_trivial": {"trivial": 0},
    "at_most_one_trivial": {"trivial": "0..1"},
    "bochvar": {"bochvar": True},
}


@pytest.mark.slow
def test_each_pair_of_numbers_at_size_12():
    stored = catalogue.Catalogue()
    stored.build(12, class_="all")
    query = "SELECT components, trivial, count(*) FROM details WHERE n = 12 GROUP BY 1, 2"
    expected = Counter({(k, t): count for k, t, count in stored.sql(query)})
    for k, t in product(range(1, 13), range(13)):
        assert catalogue.count(12, class_="all", components=k, trivial=t).algebras == expected[k, t]


def test_linear_algebras_are_narrowed_by_formula():
    every = Counter((len(a.sizes), a.sizes.count(1)) for a in catalogue.algebras(24))
    for k, t in product((1, 3, 6, 9), (0, 2, 4)):
        assert catalogue.count(24, components=k, trivial=t).algebras == every[k, t]
    found = catalogue.algebras(200, trivial=0, components="10..20")
    assert found.rank(found.unrank(10**9)) == 10**9


@pytest.mark.parametrize("name", FILTERS)
def test_reference_values_and_the_shipped_spectra(name):
    largest = 63 if name == "bochvar" else 20
    counts = catalogue.counts(f"1..{largest}", class_="all", **FILTERS[name])
    found = {row.n: row.algebras for row in counts}
    outside = {row["n"]: row[name] for row in reference("classes") if row[name] != ""}
    shipped = spectra_of_classes()[name]
    assert outside
    assert outside.items() <= shipped.items()
    assert found == {n: shipped[n] for n in range(1, largest + 1)}


def test_a_lattice_at_a_time_adds_up_to_the_index():
    lattices = [a for a in catalogue.algebras(5, class_="all") if a.semilattice]
    for n in (21, 32):
        counts = [
            catalogue.count(n, class_="all", lattice=lattice).algebras for lattice in lattices
        ]
        assert sum(counts) == catalogue.count(n, class_="all", components=5).algebras > 0


def test_a_filtered_count_leaves_out_columns_without_meaning(cli, copy):
    rows = cli("count", "7..8", "--class", "all", "--satisfies", "x' = x", "--format", "json").rows
    assert rows == [{"n": n, "algebras": k, "source": "catalogue"} for n, k in ((7, 53), (8, 222))]


def test_count_names_its_source_and_explains_the_difference(cli, copy):
    result = cli("count", "16..17", "--format", "csv")
    assert result.out.split() == [
        "n,shapes,n_product,algebras,source",
        "16,128,199,204,catalogue",
        "17,128,199,204,formula",
    ]
    assert "published formula" in result.err
    assert "published formula" not in cli("count", "1..13").err


@pytest.mark.parametrize(
    "filters", [{"injective": True}, {"shape": "4-8-2"}, {"shape": "2-4-8", "injective": True}]
)
def test_the_catalogue_and_the_formula_agree_under_filters(built, filters):
    stored, computed = (catalogue.counts("13..14", db=db, **filters) for db in (built, "none.db"))
    assert {row.source for row in stored} == {"catalogue"}
    assert [(r.algebras, r.n_product) for r in stored] == [
        (r.algebras, r.n_product) for r in computed
    ]
