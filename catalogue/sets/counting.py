"""Counting algebras: the public functions `count` and `counts`, and their result.

`counts` chooses one of three ways, and each result names its source:

| The request | Is counted by | From |
|---|---|---|
| has formulas, or filters that prune | `_by_parts` | a `Scan` |
| is for all IBSLs | `_all` | the user's catalogue, or else the shipped index and spectrum |
| is for linear IBSLs | `_linear` | the user's catalogue, or else the formulas of `linear/` |
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Unpack

from catalogue.arguments.sizes import Formulas, Sizes, given_once, parse_sizes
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
from catalogue.progress import within
from catalogue.results.base import Result
from catalogue.results.results import Results
from catalogue.sets.filters import Keywords, assuming, takes_filters
from catalogue.sets.scanning import Scan
from catalogue.sets.selection import Resources, Selection, request
from catalogue.sets.sources import LinearPart
from catalogue.shipped import spectrum_of_all
from catalogue.store.reading import counts as queries


@public
@dataclass(frozen=True, kw_only=True)
class Count(Result):
    """The number of IBSLs of one size, as `count` and `counts` return it.

    >>> count(14).algebras
    100

    The number itself is the field `algebras`. The other counts are None where they have no meaning
    under your filters.
    """

    n: int
    """The size, which is the number of elements of each algebra."""
    shapes: int | None = None
    """The number of shapes. A shape lists the component sizes of a linear IBSL, bottom first."""
    n_product: int | None = None
    """The value of the published formula for linear IBSLs, which is too small from size 14 on."""
    lattices: int | None = None
    """In a count of all IBSLs, the number of lattices of this size."""
    linear: int | None = None
    """In a count of all IBSLs, the number of those that are linear."""
    algebras: int
    """The true number of algebras, up to isomorphism."""
    source: str
    """Where the count comes from.

    It is `catalogue` for your own file, `index` for the data that come with the package, and
    `formula` for a count that was computed on the spot.
    """
    notes: tuple[str, ...] = ()
    """Remarks on how the filters were read, and on what the count of a large size rests on."""
    scope: str = field(default="", compare=False)
    """A sentence that warns if the count leaves out the non-linear algebras, or else ""."""

    @property
    def caveat(self) -> str:
        """A sentence that warns if `n_product` differs from the true number, or else "".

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


class _LinearCounts(NamedTuple):
    shapes: int
    n_product: int
    algebras: int


class _AllCounts(NamedTuple):
    lattices: int
    algebras: int
    linear: int
    injective: int


def _by_formula(
    sizes: list[int], selection: Selection, resources: Resources
) -> dict[int, _LinearCounts]:
    if shape := selection.shape:
        of_shape = _LinearCounts(1, n_product(shape), count_in_shape(shape, selection.injective))
        return {n: of_shape if n == sum(shape) else _LinearCounts(0, 0, 0) for n in sizes}
    largest = sizes[-1]
    shapes = transfer.shape_counts(largest)
    products = transfer.n_product_counts(largest)
    algebras = transfer.algebra_counts(largest, selection.injective, resources.progress)
    return {n: _LinearCounts(shapes[n], products[n], algebras[n]) for n in sizes}


def _linear(sizes: range, selection: Selection, resources: Resources) -> Iterator[Count]:
    shape = sizes_text(selection.shape) if selection.shape else None
    stored = queries.linear_counts(resources.db, sizes, shape, selection.injective)
    missing = [n for n in sizes if n not in stored]
    computed = _by_formula(missing, selection, resources) if missing else {}
    for n in sizes:
        shapes, products, algebras = stored[n] if n in stored else computed[n]
        source = "catalogue" if n in stored else "formula"
        if selection.injective:
            yield Count(n=n, algebras=algebras, source=source)
        else:
            yield Count(n=n, shapes=shapes, n_product=products, algebras=algebras, source=source)


def _shipped(n: int, resources: Resources) -> _AllCounts:
    if n > INDEXED_SIZE:
        if n not in spectrum_of_all():
            raise queries.not_built(resources.db, n, "spectrum")
        return _AllCounts(*spectrum_of_all()[n])
    blocks = index.blocks(n)
    # An algebra with n components is a lattice. The index has all of those but the chain.
    other_lattices = blocks[n].count if blocks else 0
    return _AllCounts(
        lattices=1 + other_lattices,
        algebras=index.last_number(n),
        linear=ranking(n).count,
        injective=ranking(n, True).count + sum(block.injective for block in blocks.values()),
    )


def _all(sizes: range, selection: Selection, resources: Resources) -> Iterator[Count]:
    if sizes[-1] > SPECTRUM_SIZE:
        raise LimitError(
            f"all IBSLs are counted up to size {SPECTRUM_SIZE} only, because the number of "
            "lattices is known no further. For a larger size, narrow the class with "
            "--components, --trivial, --lattice or --bochvar"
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
            scan.parts(sizes[-1])  # This refuses at once a largest size that no source has.
        scan.plan(sizes)
        for n in sizes:
            yield Count(n=n, algebras=scan.count(n), source=_source_of(n, scan, selection))


def _source_of(n: int, scan: Scan, selection: Selection) -> str:
    """The non-linear algebras decide it, since the linear ones always come from formulas."""
    sources = {part.source for part in scan.parts(n) if not isinstance(part, LinearPart)}
    if scan.is_stored(n) and sources <= {"catalogue"}:
        return "catalogue"
    if sources == {"index"} and not selection.evaluates:
        return "index"
    return "formula"


def _notes_on_large_sizes(largest: int, injective: bool) -> tuple[str, ...]:
    """What a reader who cites a count of all IBSLs should know of how it was made."""
    notes = []
    if largest > INDEXED_SIZE:
        notes.append(
            f"past size {INDEXED_SIZE}, the two largest terms of a count are published numbers of "
            "lattices (OEIS A006966), and the rest is counted by excess"
        )
    confirmed = INDEXED_SIZE if injective else CONFIRMED_SIZE
    if largest > confirmed:
        notes.append(f"past size {confirmed}, no second program confirms these counts")
    return tuple(notes)


@takes_filters()
def counts(
    sizes: Sizes | None = None,
    *,
    size: Sizes | None = None,
    assume: Formulas = (),
    seconds: float | None = None,
    **filters: Unpack[Keywords],
) -> list[Count]:
    """Count the IBSLs of several sizes up to isomorphism, and return a `Count` for each size.

    >>> [row.algebras for row in counts("1..6")]
    [1, 2, 2, 4, 4, 7]

    Only the linear algebras are counted, unless you pass `class_="all"`. An IBSL is linear when its
    Boolean components form a chain.

    - `sizes` is a number of elements, or a range of such numbers, such as `"1..30"`.
    - `size` is another name for `sizes`.
    - `assume` is another name for the keyword `satisfies`.
    - `seconds` is the longest time that the counting may take.

    Raises `LimitError` if the time runs out, or if the count is out of reach.
    """
    sizes = parse_sizes(given_once(sizes, size), COUNT_SIZE, "counting")
    selection, resources = request(assuming(assume, filters))
    resources = resources._replace(progress=within(seconds, resources.progress))
    selection.check_shape(sizes)
    notes = selection.notes
    if selection.conditions or selection.prunes:
        found = _by_parts(sizes, selection, resources)
    elif selection.all:
        found = _all(sizes, selection, resources)
        notes += _notes_on_large_sizes(sizes[-1], selection.injective)
    else:
        found = _linear(sizes, selection, resources)
    return Results(replace(counted, notes=notes, scope=selection.scope) for counted in found)


@takes_filters()
def count(
    n: int | None = None,
    *,
    size: int | None = None,
    assume: Formulas = (),
    seconds: float | None = None,
    **filters: Unpack[Keywords],
) -> Count:
    """Count the IBSLs with `n` elements up to isomorphism, and return a `Count`.

    >>> count(14)
    Count(n=14, shapes=72, n_product=99, algebras=100, source='formula')
    >>> count(7, class_="all").algebras
    80

    Only the linear algebras are counted, unless you pass `class_="all"`. An IBSL is linear when its
    Boolean components form a chain.

    - `size` is another name for `n`.
    - `assume` is another name for the keyword `satisfies`.
    - `seconds` is the longest time that the counting may take.

    Raises `LimitError` if the time runs out, or if the count is out of reach.
    """
    n = check_size(given_once(n, size), COUNT_SIZE, "counting")
    return counts(n, assume=assume, seconds=seconds, **filters)[0]
