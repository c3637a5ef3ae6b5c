"""Counts, from the catalogue where a size is complete and by formula elsewhere."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from catalogue.api.arguments import Formulas, ShapeLike, Sizes, parse_sizes
from catalogue.api.selection import Selection
from catalogue.limits import ALGEBRA_SIZE, COUNT_SIZE, check_size
from catalogue.linear import transfer
from catalogue.linear.ranking import count_in_shape
from catalogue.linear.records import PartitionRow, ShapeRow, partition_rows, shape_records
from catalogue.linear.shapes import n_product, sizes_text
from catalogue.progress import Progress, silent
from catalogue.store import queries
from catalogue.store.files import PathLike, resolve_path


@dataclass(frozen=True, kw_only=True)
class Count:
    """The counts at one size. One that has no meaning under the filters is None."""

    n: int
    shapes: int | None = None
    n_product: int | None = None
    """The published quantity."""
    lattices: int | None = None
    linear: int | None = None
    algebras: int
    """The true number, up to isomorphism."""
    source: str
    """`catalogue`, or `formula` where it was computed without one."""
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        shown = (f"{k}={v!r}" for k, v in vars(self).items() if v not in (None, ()))
        return f"Count({', '.join(shown)})"


def _by_formula(
    sizes: list[int], selection: Selection, progress: Progress
) -> list[tuple[int, int, int]]:
    if shape := selection.shape:
        found = (1, n_product(shape), count_in_shape(shape, selection.injective))
        return [found if n == sum(shape) else (0, 0, 0) for n in sizes]
    largest = sizes[-1]
    spectra = (
        transfer.shape_counts(largest),
        transfer.n_product_counts(largest),
        transfer.algebra_counts(largest, selection.injective, progress),
    )
    return [(spectra[0][n], spectra[1][n], spectra[2][n]) for n in sizes]


def _linear(sizes: range, selection: Selection, progress: Progress) -> Iterator[Count]:
    shape = sizes_text(selection.shape) if selection.shape else None
    found = queries.linear_counts(selection.path, sizes, shape, selection.injective)
    sources = dict.fromkeys(found, "catalogue")
    if missing := [n for n in sizes if n not in found]:
        found.update(zip(missing, _by_formula(missing, selection, progress), strict=True))
    for n in sizes:
        (shapes, products, algebras), source = found[n], sources.get(n, "formula")
        if selection.injective:
            yield Count(n=n, algebras=algebras, source=source)
        else:
            yield Count(n=n, shapes=shapes, n_product=products, algebras=algebras, source=source)


def _all(sizes: range, selection: Selection) -> Iterator[Count]:
    for n, row in queries.all_counts(selection.path, sizes).items():
        lattices, algebras, linear, injective = row
        if selection.injective:
            yield Count(n=n, algebras=injective, source="catalogue")
        else:
            yield Count(
                n=n, lattices=lattices, linear=linear, algebras=algebras, source="catalogue"
            )


def _one_by_one(sizes: range, selection: Selection, progress: Progress) -> Iterator[Count]:
    check_size(sizes[-1], ALGEBRA_SIZE, "counting with formulas")
    done, total = 0, selection.check_reach(sizes)
    source = "catalogue" if selection.all else "formula"
    for n in sizes:
        if selection.evaluates:
            found = sum(1 for _ in selection.matches(n, progress, done, total))
        else:
            found = selection.family(n).count
        yield Count(n=n, algebras=found, source=source)
        done += selection.cost(n)


def counts(
    sizes: Sizes,
    *,
    class_: str = "linear",
    injective: bool = False,
    shape: ShapeLike | None = None,
    satisfies: Formulas = (),
    fails: Formulas = (),
    db: PathLike | None = None,
    progress: Progress = silent,
) -> list[Count]:
    """The counts at each of these sizes, such as "1..30", in one pass."""
    parsed = parse_sizes(sizes, COUNT_SIZE, "counting")
    selection = Selection.of(class_, injective, shape, satisfies, fails, db)
    selection.check_shape(parsed)
    if selection.conditions:
        found = _one_by_one(parsed, selection, progress)
    else:
        found = _all(parsed, selection) if selection.all else _linear(parsed, selection, progress)
    return [replace(each, notes=selection.notes) for each in found]


def count(
    n: int,
    *,
    class_: str = "linear",
    injective: bool = False,
    shape: ShapeLike | None = None,
    satisfies: Formulas = (),
    fails: Formulas = (),
    db: PathLike | None = None,
    progress: Progress = silent,
) -> Count:
    """The counts at one size."""
    return counts(
        check_size(n, COUNT_SIZE, "counting"),
        class_=class_,
        injective=injective,
        shape=shape,
        satisfies=satisfies,
        fails=fails,
        db=db,
        progress=progress,
    )[0]


def partitions(sizes: Sizes, *, db: PathLike | None = None) -> Iterator[PartitionRow]:
    """The rows of the table `partitions`, whether or not they are stored."""
    parsed, path = parse_sizes(sizes, ALGEBRA_SIZE, "listing partitions"), resolve_path(db)
    stored = queries.complete_sizes(path, "shapes")
    return (
        PartitionRow(*row)
        for n in parsed
        for row in (queries.rows_of(path, "partitions", n) if n in stored else partition_rows(n))
    )


def shapes(sizes: Sizes, *, db: PathLike | None = None) -> Iterator[ShapeRow]:
    """The rows of the table `shapes`, whether or not they are stored."""
    parsed, path = parse_sizes(sizes, ALGEBRA_SIZE, "listing shapes"), resolve_path(db)
    stored = queries.complete_sizes(path, "shapes")
    return (
        ShapeRow(*row)
        for n in parsed
        for row in (
            queries.rows_of(path, "shapes", n) if n in stored else (r for r, _ in shape_records(n))
        )
    )
