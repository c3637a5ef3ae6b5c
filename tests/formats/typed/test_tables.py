"""Tables with headings, in any names and in any order."""

from random import Random

import pytest

import catalogue
from tests import oracles
from tests.formats.typed.styles import (
    NAMES,
    STYLES,
    named_tables,
    typed,
    with_names,
)
from tests.support import CASES, relabelled, tables_of

GRID = CASES / "typed" / "grid.txt"


@pytest.mark.parametrize("style", STYLES)
def test_generated_tables_in_any_names_and_order(style):
    for seed in range(120):
        generator = Random(seed)
        a = catalogue.algebras(2 + seed % 8, class_="all").random(seed)
        tables, names = relabelled(a, generator), generator.sample(NAMES, a.n)
        text = typed(tables, names, style, generator)
        (found,) = catalogue.identify_text(text)
        assert found.id == a.id, text
        assert named_tables(found.original) == named_tables(with_names(tables, names)), text
        assert oracles.is_isomorphism(found.isomorphism, tables_of(found.original), tables_of(a))


def test_a_failing_axiom_uses_the_names():
    (found,) = catalogue.identify_text(GRID.read_text().replace(" n | n n n", " n | 1 n n"))
    assert (found.axiom, found.elements) == ("I2", ("0", "n"))
