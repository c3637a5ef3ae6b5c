"""Counts, and the partitions and shapes behind those of linear algebras."""

from collections.abc import Iterator
from typing import Unpack

from catalogue.files import PathLike, resolve_path
from catalogue.limits import ALGEBRA_SIZE, COUNT_SIZE, check_size
from catalogue.linear.records import PartitionRow, ShapeRow, partition_rows, shape_records
from catalogue.sets.counting import Count, counts_of
from catalogue.sets.filters import Filters, takes_filters
from catalogue.sets.selection import Selection
from catalogue.store.reading import counts as queries
from catalogue.text.arguments import Sizes, parse_sizes


@takes_filters
def counts(sizes: Sizes, **filters: Unpack[Filters]) -> list[Count]:
    """The counts at each of these sizes, such as "1..30", in one pass."""
    return counts_of(parse_sizes(sizes, COUNT_SIZE, "counting"), Selection.of(**filters))


@takes_filters
def count(n: int, **filters: Unpack[Filters]) -> Count:
    """The counts at one size."""
    return counts(check_size(n, COUNT_SIZE, "counting"), **filters)[0]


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
