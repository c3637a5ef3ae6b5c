"""The sentences that stand for a filter, held to the filter itself."""

import catalogue
from catalogue.sets.filters import FILTERS


def test_what_a_proof_may_assume_of_a_filter_is_that_filter():
    every = list(catalogue.algebras("1..7", class_="all"))
    values = {
        "class_": ["linear"],
        "injective": [True],
        "components": [range(1, 2), range(2, 5), range(3, 6), range(1)],
        "trivial": [range(1), range(2), range(2, 4)],
        "lattice": list(map(catalogue.algebra, ["1.1", "3.2", "4.5"])),
    }
    for name, value in [(key, value) for key in values for value in values[key]]:
        sentences = FILTERS[name].sentences(value)
        kept = [a for a in every if FILTERS[name].keeps(value, a)]
        assert list(catalogue.algebras("1..7", class_="all", satisfies=sentences)) == kept
