"""The commands that count: `count`, `partitions`, `shapes`, `growth` and `plot`.

Each calls the public function of its name, or `counts`, and prints the rows.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

from typer import Option

import catalogue
from catalogue.errors import InputError

from . import options
from .groups import Filters
from .meter import Meter
from .output import emit, emit_records, emit_rows, note

_COLUMNS = ("n", "shapes", "n_product", "lattices", "linear", "algebras", "source")


def print_counts(counts: "list[catalogue.Count]", format: str, output: Path | None) -> None:
    """A row for each size. The notes, the scope and the columns are the same for all sizes."""
    first = counts[0]
    note(*first.notes)
    columns = [column for column in _COLUMNS if getattr(first, column) is not None]
    emit_records(columns, counts, format, output)
    if any(row.caveat for row in counts):
        note(
            "The column algebras is the true count. The column n_product is the published "
            "formula, which counts some non-isomorphic algebras as one when their "
            "homomorphisms have images of equal sizes."
        )
    note(first.scope)


def count(
    sizes: options.SizesOrShape = None,
    *,
    filters: Filters,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Count the algebras of each size, up to isomorphism.

    Example: catalogue count 1..30

    Only the linear algebras are counted, unless you add --all. The column algebras is the true
    count. The column n_product is the number that the published formula gives, which is too small
    from size 14 on.
    """
    with Meter() as meter:
        chosen = options.sizes_or_shape(sizes, filters["shape"])
        counts = catalogue.counts(chosen, progress=meter, **filters)
    if (db := filters["db"]) and not db.expanduser().exists():
        note(f"there is no catalogue {db}, so these counts do not come from it")
    print_counts(counts, format, output)


def _tree(sizes: range, unicode: bool) -> Iterator[str]:
    """The lines that draw the forest of partitions of each size."""
    from catalogue.linear.partitions import forest

    fork, corner, bar = ("├─ ", "└─ ", "│  ") if unicode else ("+- ", "`- ", "|  ")
    for n in sizes:
        yield f"{n}\n"
        indents: list[str] = []  # For each ancestor, a bar if it has a later sibling.
        for depth, times, part, last in forest(n):
            del indents[depth:]
            branch = "".join(indents) + (corner if last else fork)
            yield f"{branch}({times}, 2^{part.bit_length() - 1})\n"
            indents.append("   " if last else bar)


def partitions(
    sizes: options.Sizes = None,
    tree: Annotated[
        bool,
        Option(
            "--tree",
            help="Draw the sums as a forest. A node (2, 2^1) stands for two parts of size 2.",
        ),
    ] = False,
    db: options.Db = None,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """List the ways to write a size as a sum of powers of two.

    Example: catalogue partitions 10 --tree

    The parts of such a sum are the possible sizes of an algebra's Boolean components.
    """
    from catalogue.arguments.sizes import parse_sizes
    from catalogue.limits import ALGEBRA_SIZE
    from catalogue.linear.records import PartitionRow

    sizes = options.required_sizes(sizes)
    if not tree:
        emit_rows(PartitionRow._fields, catalogue.partitions(sizes, db=db), format, output)
    elif format == "table":
        unicode = output is not None or sys.stdout.encoding.lower().startswith("utf")
        emit(_tree(parse_sizes(sizes, ALGEBRA_SIZE, "listing partitions"), unicode), output)
    else:
        raise InputError(
            f"--tree draws a tree, which cannot be written as {format}: leave out --tree "
            "or --format"
        )


def shapes(
    sizes: options.Sizes = None,
    db: options.Db = None,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """List the shapes of a size, each with its number of algebras.

    Example: catalogue shapes 14

    The shape of a linear algebra lists the sizes of its components from the bottom up. The column
    algebras is the true count, and the column n_product is the number that the published formula
    gives.
    """
    from catalogue.linear.records import ShapeRow

    rows = catalogue.shapes(options.required_sizes(sizes), db=db)
    emit_rows(ShapeRow._fields, rows, format, output)


def growth(
    digits: Annotated[int, Option(metavar="D", help="Print this many decimal places.")] = 30,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """Compute how fast the number of linear algebras grows with the size.

    Example: catalogue growth --digits 12

    For a large even size n, the number is close to C * rho^n. The answer gives the constants rho
    and C, with proven bounds.
    """
    rows = []
    for quantity, found in catalogue.growth(digits).items():
        rho = found.rho, found.rho_lower, found.rho_upper
        constant = found.constant, found.constant_lower, found.constant_upper
        rows += [(quantity, "rho", *map(str, rho)), (quantity, "C", *map(str, constant))]
    emit_rows(
        ("quantity", "constant", "value", "proven_lower", "proven_upper"), rows, format, output
    )
    note(
        "For even n, count / (C * rho^n) tends to 1; an odd n has the count of n - 1.",
        "The bounds are proven by ball arithmetic. The value is their rounded "
        "midpoint, so its last digit is not proven.",
    )


def plot(
    output: Annotated[
        Path,
        Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write the chart to this .svg, .png or .pdf file.",
        ),
    ],
    up_to: Annotated[int, Option(metavar="N", help="Chart the sizes from 1 to N.")] = 100,
    class_: options.Class = "linear",
) -> None:
    """Draw a chart of the number of algebras of each size.

    Example: catalogue plot -o spectra.pdf

    The chart shows the linear algebras. With --all, it compares five classes: all IBSLs, those with
    at most one trivial component, those with none, the linear ones and the Bochvar algebras.

    This command needs Matplotlib, which comes with the optional part "pictures" of the library.
    """
    with Meter() as meter:
        catalogue.plot(up_to, output, progress=meter, class_=class_)
