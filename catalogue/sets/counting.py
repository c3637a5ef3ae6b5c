"""Counts: from the user's catalogue where it has them, from what is shipped, or on the spot."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Unpack

from catalogue.arguments.sizes import Sizes, parse_sizes
from catalogue.errors import LimitError
from catalogue.ids import index
from catalogue.limits import (
    ALGEBRA_SIZE,
    CONFIRMED_SIZE,
    COUNT_SIZE,
    INDEXED_SIZE,
    SPECTRUM_SIZE,
    check_size,
)
from catalogue.linear import transfer
from catalogue.linear.ranking import count_in_shape, ranking
from catalogue.linear.shapes import n_product, sizes_text
from catalogue.pickling import public
from catalogue.results.base import Result
from catalogue.results.results import Results
from catalogue.sets.filters import Keywords, takes_filters
from catalogue.sets.scanning import Scan
from catalogue.sets.selection import Resources, Selection, request
from catalogue.sets.sources import LinearPart
from catalogue.shipped import spectrum_of_all
from catalogue.store.reading import counts as queries


@public
@dataclass(frozen=True, kw_only=True)
class Count(Result):
    """The counts at one size. One that has no meaning under the filters is None.

    >>> count(14).algebras
    100
    """

    n: int
    shapes: int | None = None
    n_product: int | None = None
    """The published quantity."""
    lattices: int | None = None
    linear: int | None = None
    algebras: int
    """The true number, up to isomorphism."""
    source: str
    """`catalogue` for the user's file, `index` for what is shipped, and else `formula`."""
    notes: tuple[str, ...] = ()
    scope: str = field(default="", compare=False)
    """Where non-linear algebras are left out, a sentence that says so."""

    @property
    def caveat(self) -> str:
        """Where the published formula differs from the true number, a sentence that says so.

        >>> count(14).caveat
        'n_product is the published formula, and algebras is the true number.'
        """
        if self.n_product in (None, self.algebras):
            return ""
        return "n_product is the published formula, and algebras is the true number."

    def __repr__(self) -> str:
        # Only linear algebras have shapes, so beside those the class goes without saying.
        given = vars(self) | ({} if self.shapes is None else {"scope": ""})
        shown = (f"{k}={v!r}" for k, v in given.items() if v not in (None, (), ""))
        return f"Count({', '.join(shown)})"


def _by_formula(
    sizes: list[int], selection: Selection, resources: Resources
) -> list[tuple[int, int, int]]:
    if shape := selection.shape:
        found = (1, n_product(shape), count_in_shape(shape, selection.injective))
        return [found if n == sum(shape) else (0, 0, 0) for n in sizes]
    largest = sizes[-1]
    spectra = (
        transfer.shape_counts(largest),
        transfer.n_product_counts(largest),
        transfer.algebra_counts(largest, selection.injective, resources.progress),
    )
    return [(spectra[0][n], spectra[1][n], spectra[2][n]) for n in sizes]


def _linear(sizes: range, selection: Selection, resources: Resources) -> Iterator[Count]:
    shape = sizes_text(selection.shape) if selection.shape else None
    found = queries.linear_counts(resources.db, sizes, shape, selection.injective)
    sources = dict.fromkeys(found, "catalogue")
    if missing := [n for n in sizes if n not in found]:
        found.update(zip(missing, _by_formula(missing, selection, resources), strict=True))
    for n in sizes:
        (shapes, products, algebras), source = found[n], sources.get(n, "formula")
        if selection.injective:
            yield Count(n=n, algebras=algebras, source=source)
        else:
            yield Count(n=n, shapes=shapes, n_product=products, algebras=algebras, source=source)


def _shipped(n: int, resources: Resources) -> tuple[int, ...]:
    """Lattices, algebras, linear algebras and injective algebras."""
    if n > INDEXED_SIZE:
        if n not in spectrum_of_all():
            raise queries.not_built(resources.db, n, "spectrum")
        return spectrum_of_all()[n]
    blocks = index.blocks(n)
    injective = ranking(n, True).count + sum(block.injective for block in blocks.values())
    return 1 + (blocks[n].count if blocks else 0), index.last_number(n), ranking(n).count, injective


def _all(sizes: range, selection: Selection, resources: Resources) -> Iterator[Count]:
    if sizes[-1] > SPECTRUM_SIZE:
        raise LimitError(
            f"all IBSLs are counted up to size {SPECTRUM_SIZE} only, as far as lattices are: go "
            "further with --components, --trivial, --lattice or --bochvar"
        )
    stored = queries.all_counts(resources.db, sizes)
    for n in sizes:
        lattices, algebras, linear, injective = stored.get(n) or _shipped(n, resources)
        source = "catalogue" if n in stored else "index"
        if selection.injective:
            yield Count(n=n, algebras=injective, source=source)
        else:
            yield Count(n=n, lattices=lattices, linear=linear, algebras=algebras, source=source)


def _by_parts(sizes: range, selection: Selection, resources: Resources) -> Iterator[Count]:
    check_size(sizes[-1], ALGEBRA_SIZE, "counting with formulas or filters")
    with Scan(selection, resources) as scan:
        if selection.all:
            scan.parts(sizes[-1])
        scan.plan(sizes)
        for n in sizes:
            found, sources = (
                scan.count(n),
                {part.source for part in scan.parts(n) if not isinstance(part, LinearPart)},
            )
            if scan.is_stored(n) and sources <= {"catalogue"}:
                source = "catalogue"
            else:
                source = "index" if sources == {"index"} and not selection.evaluates else "formula"
            yield Count(n=n, algebras=found, source=source)


@takes_filters()
def counts(sizes: Sizes, **filters: Unpack[Keywords]) -> list[Count]:
    """The counts at each of these sizes, such as "1..30", in one pass.

    >>> [each.algebras for each in counts("1..6")]
    [1, 2, 2, 4, 4, 7]
    """
    sizes = parse_sizes(sizes, COUNT_SIZE, "counting")
    selection, resources = request(filters)
    selection.check_shape(sizes)
    notes = selection.notes
    if selection.conditions or selection.prunes:
        found = _by_parts(sizes, selection, resources)
    elif selection.all:
        found = _all(sizes, selection, resources)
        notes += (
            f"past size {INDEXED_SIZE}, the two largest terms of a count are published numbers of "
            "lattices (OEIS A006966), and the rest is counted by excess",
        ) * (sizes[-1] > INDEXED_SIZE)
        confirmed = INDEXED_SIZE if selection.injective else CONFIRMED_SIZE
        notes += (f"past size {confirmed}, no second program confirms these counts",) * (
            sizes[-1] > confirmed
        )
    else:
        found = _linear(sizes, selection, resources)
    return Results(replace(each, notes=notes, scope=selection.scope) for each in found)


@takes_filters()
def count(n: int, **filters: Unpack[Keywords]) -> Count:
    """The counts at one size.

    >>> count(14)
    Count(n=14, shapes=72, n_product=99, algebras=100, source='formula')
    """
    return counts(check_size(n, COUNT_SIZE, "counting"), **filters)[0]
