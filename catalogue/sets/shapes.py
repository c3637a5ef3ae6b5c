"""The partitions and shapes behind the counts of linear algebras."""

from collections.abc import Iterator

from catalogue.arguments.sizes import Sizes, given_once, parse_sizes
from catalogue.files import PathLike, resolve_path
from catalogue.limits import ALGEBRA_SIZE
from catalogue.linear.records import PartitionRow, ShapeRow, partition_rows, shape_records
from catalogue.results.results import Stream
from catalogue.store.reading import counts as queries


def partitions(
    sizes: Sizes | None = None, *, size: Sizes | None = None, db: PathLike | None = None
) -> Iterator[PartitionRow]:
    """Iterate over the partitions of a size into powers of two, each as a `PartitionRow`.

    >>> [partition.parts for partition in partitions(4)]
    ['4', '2+2', '2+1+1', '1+1+1+1']

    These are the ways to divide the elements of an IBSL among its Boolean components.

    - `sizes` is a number of elements, or a range of such numbers, such as `"1..8"`.
    - `size` is another name for `sizes`.
    - `db` is a catalogue to read the rows from. Rows that are not stored are computed.
    """
    sizes = given_once(sizes, size)
    parsed, path = parse_sizes(sizes, ALGEBRA_SIZE, "listing partitions"), resolve_path(db)
    stored = queries.complete_sizes(path, "shapes")
    return Stream(
        PartitionRow(*row)
        for n in parsed
        for row in (queries.rows_of(path, "partitions", n) if n in stored else partition_rows(n))
    )


def shapes(
    sizes: Sizes | None = None, *, size: Sizes | None = None, db: PathLike | None = None
) -> Iterator[ShapeRow]:
    """Iterate over the shapes of the linear IBSLs of a size, each as a `ShapeRow`.

    >>> [shape.sizes for shape in shapes(4)]
    ['4', '2-2', '2-1-1', '1-1-1-1']

    A shape lists the sizes of the Boolean components of a linear IBSL, from the bottom up.

    - `sizes` is a number of elements, or a range of such numbers, such as `"1..8"`.
    - `size` is another name for `sizes`.
    - `db` is a catalogue to read the rows from. Rows that are not stored are computed.
    """
    sizes = given_once(sizes, size)
    parsed, path = parse_sizes(sizes, ALGEBRA_SIZE, "listing shapes"), resolve_path(db)
    stored = queries.complete_sizes(path, "shapes")

    def rows_of_size(n: int) -> Iterator[ShapeRow]:
        if n in stored:
            return (ShapeRow(*row) for row in queries.rows_of(path, "shapes", n))
        return (ShapeRow(*row) for row, _ in shape_records(n))

    return Stream(row for n in parsed for row in rows_of_size(n))
