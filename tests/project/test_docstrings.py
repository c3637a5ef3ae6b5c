"""What `help` says of each public name. The examples run after `from catalogue import *`."""

import doctest
import inspect
import pydoc
from functools import cached_property
from types import FunctionType

import pytest

import catalogue
from catalogue.linear.growth import Growth
from catalogue.linear.records import PartitionRow, ShapeRow
from catalogue.sets.filters import DEFAULTS, FILTERS
from catalogue.store.reading.console import Rows
from catalogue.store.stages import Status
from catalogue.store.verifying.verify import Finding
from catalogue.workbench.entailment import Entailment

NAMES = {name: getattr(catalogue, name) for name in catalogue.__all__}
RESULTS = [Entailment, Finding, Growth, PartitionRow, Rows, ShapeRow, Status]
CALLED = FunctionType | classmethod | staticmethod | property | cached_property


def public():
    for each in [*NAMES.values(), *RESULTS]:
        yield each.__name__, each
        for kind in getattr(each, "__mro__", ()):
            if kind.__module__.startswith("catalogue") and not issubclass(kind, tuple):
                for name, member in vars(kind).items():
                    if name[0] != "_" and isinstance(member, CALLED):
                        yield f"{kind.__name__}.{name}", member


PUBLIC = dict(public())


@pytest.mark.parametrize("name", PUBLIC)
def test_each_name_says_what_it_gives_with_an_example(name):
    text = inspect.cleandoc(PUBLIC[name].__doc__ or "")
    test = doctest.DocTestParser().get_doctest(text, dict(NAMES), name, "", 0)
    assert text.partition(">>>")[0].strip()
    assert any(each.want for each in test.examples)
    flags = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS
    assert doctest.DocTestRunner(optionflags=flags).run(test).failed == 0


@pytest.mark.parametrize(
    "name", ["algebras", "count", "counts", "expansions", "prove", "prove_file", "search"]
)
def test_the_filters_come_with_their_types_and_meanings(name):
    text = pydoc.plain(pydoc.render_doc(NAMES[name]))
    assert all(f" {keyword}: " in text for keyword in DEFAULTS)
    assert "shape: str | Sequence[int] | None = None" in text
    assert FILTERS["bochvar"].help in text
