"""The commands that list what an algebra has, such as its subalgebras or its congruences.

Each calls one method of `Algebra`, which gives the *members* of the list, and prints them by a
`_Layout`. The exit status is 1 if there are none. A new list is a new command with a layout.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, starmap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, NoReturn

import typer
from typer import Argument, Option

from catalogue.errors import InputError
from catalogue.results.cells import cells
from catalogue.results.rows import WRITERS

from . import options
from .groups import Source
from .output import emit, emit_rows, note, note_familiar, print_count

if TYPE_CHECKING:
    from catalogue import Algebra, Listing

# The note on familiar names looks at no more isomorphism classes than this.
_CLASSES_NAMED = 200
# The columns whose attribute has another name in Python.
_ATTRIBUTES = {"completion": "completion_id", "leibniz": "leibniz_blocks"}
Unique = Annotated[
    bool,
    Option(
        "--unique",
        help="Print one row for each isomorphism class. The column times says how often "
        "the class occurs.",
    ),
]
Elements = Annotated[
    str | None,
    Option(
        "--generated-by",
        metavar="ELEMENTS",
        help="Print only the one that these elements generate, such as e1,e4.",
    ),
]
NoConstants = Annotated[
    bool, Option("--no-constants", help="Leave the constants 0 and 1 out of the signature.")
]


class _Layout(NamedTuple):
    """The columns of a list.

    They are `first`, then the ID and the sizes of the member's algebra if it has one, then `times`
    with --unique, and then `last`.
    """

    first: Sequence[str]
    algebra_of: "Callable[[Any], Algebra] | None" = None
    last: Sequence[str] = ()
    tables: bool = False
    """Whether the operations of the member's algebra follow, as they do in `list --tables`."""

    def columns(self, unique: bool) -> list[str]:
        columns = list(self.first)
        if self.algebra_of:
            columns += _OF_THE_ALGEBRA
        if unique:
            columns.append("times")
        return [*columns, *self.last, *self.operations()]

    def operations(self) -> Sequence[str]:
        from catalogue.workbench.exporting import OPERATIONS

        return OPERATIONS if self.tables else ()


_OF_THE_ALGEBRA = ("id", "sizes")
_SUBALGEBRAS = _Layout(["elements"], lambda subalgebra: subalgebra)
_SUBUNIVERSES = _Layout(["elements", "id", "sizes"], last=["completion"])
_CONGRUENCES = _Layout(["blocks"], lambda congruence: congruence.quotient)
_MAPS = _Layout(["map"])
_FILTERS = _Layout(["elements", "leibniz", "reduced"])
_FACTORS = _Layout([], lambda factor: factor, last=["projection"])


def _print_and_exit(
    members: "Listing[Any] | list[Any]",
    layout: _Layout,
    format: str,
    output: Path | None,
    count: bool = False,
    unique: bool = False,
    tables: bool = False,
) -> NoReturn:
    """Print the members or their number, and end the command with its exit status."""
    counted: Iterable[tuple[Any, int]] = ((member, 1) for member in members)
    # A plain list has the one member that some elements generate, so it has no repetitions.
    if unique and not isinstance(members, list):
        counted = members = members.unique()
    if count:
        has_any = print_count(members, format, output)
    else:
        layout = layout._replace(tables=tables)
        has_any = _print_members(iter(counted), layout, format, output, unique)
    raise typer.Exit(0 if has_any else 1)


def _print_members(
    counted: Iterator[tuple[Any, int]],
    layout: _Layout,
    format: str,
    output: Path | None,
    unique: bool,
) -> bool:
    """Print members as they are made, each with how often it occurs. Returns whether any does."""
    from catalogue.workbench.exporting import PROGRAM_FORMATS, as_text, row_of

    first = list(islice(counted, 1))
    counted = chain(first, counted)
    algebras_by_id: dict[object, Algebra] = {}

    def row(member: Any, times: int) -> list[object]:
        values = _cells_of(member, layout.first, format)
        operations = []
        if layout.algebra_of:
            algebra = layout.algebra_of(member)
            id, sizes = row_of(algebra, _OF_THE_ALGEBRA)
            values += [id, sizes]
            operations = row_of(algebra, layout.operations())
            if len(algebras_by_id) < _CLASSES_NAMED:
                algebras_by_id.setdefault(id, algebra)
        if unique:
            values.append(times)
        return values + _cells_of(member, layout.last, format) + operations

    # For a person, tables do not fit into the cells of a row.
    prints_algebras = format in PROGRAM_FORMATS or (layout.tables and format in ("table", "text"))
    if layout.algebra_of and prints_algebras:
        emit(as_text((layout.algebra_of(member) for member, _ in counted), format), output)
    else:
        emit_rows(layout.columns(unique), starmap(row, counted), format, output)
    note_familiar(algebras_by_id.values())
    if not first:
        note("There are none.")
    return bool(first)


def _cells_of(member: Any, columns: Sequence[str], format: str) -> list[object]:
    """A member's cells in some columns, a few of which Python calls otherwise."""
    if columns == ["projection"]:
        member, columns = member.projection, ["map"]
    attributes = [_ATTRIBUTES.get(column, column) for column in columns]
    if hasattr(member, "embedding"):  # A subalgebra is listed by the names of its elements.
        if format == "text" and columns == ["elements"]:  # Only elements know how they are shown.
            return [member.embedding.map]
        attributes = ["names" if name == "elements" else name for name in attributes]
    return list(cells(member.as_row(attributes)).values())


def _refuse_both(generated_by: str | None, other: bool, name: str) -> None:
    if generated_by is not None and other:
        raise InputError(f"give --generated-by or {name}, not both")


def subalgebras(
    algebra: options.Algebra,
    generated_by: Elements = None,
    maximal: Annotated[
        bool, Option("--maximal", help="List only the maximal proper subalgebras.")
    ] = False,
    unique: Unique = False,
    count: options.Count = False,
    no_constants: NoConstants = False,
    *,
    keeping: Source,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """List the subalgebras of an algebra, starting with the least one.

    Example: catalogue subalgebras "WK x WK" --unique
    """
    found = keeping.algebra(algebra)
    _refuse_both(generated_by, maximal, "--maximal")
    if no_constants:
        if tables:
            raise InputError(
                "without constants a subalgebra need not be an IBSL: leave out --tables"
            )
        if format not in (*WRITERS, "text"):
            raise InputError(
                "without constants a subalgebra need not be an IBSL, so it cannot be written "
                f"as {format}"
            )
        sets = (
            found.subuniverses(maximal=maximal)
            if generated_by is None
            else [found.subuniverse(generated_by)]
        )
        _print_and_exit(sets, _SUBUNIVERSES, format, output, count, unique)
    members = (
        found.subalgebras(maximal=maximal)
        if generated_by is None
        else [found.subalgebra(generated_by)]
    )
    _print_and_exit(members, _SUBALGEBRAS, format, output, count, unique, tables)


def congruences(
    algebra: options.Algebra,
    generated_by: Annotated[
        str | None,
        Option(
            metavar="PAIRS",
            help='Print only the congruence that these pairs generate, such as "e0,e1;e4,e5".',
        ),
    ] = None,
    minimal: Annotated[
        bool, Option("--minimal", help="List only the minimal congruences other than equality.")
    ] = False,
    unique: Unique = False,
    count: options.Count = False,
    *,
    keeping: Source,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """List the congruences of an algebra, each with its quotient.

    Example: catalogue congruences "WK^3" --count
    """
    found = keeping.algebra(algebra)
    _refuse_both(generated_by, minimal, "--minimal")
    members = (
        found.congruences(minimal=minimal)
        if generated_by is None
        else [found.congruence(generated_by)]
    )
    _print_and_exit(members, _CONGRUENCES, format, output, count, unique, tables)


def homomorphisms(
    algebra: options.Algebra,
    target: Annotated[
        str,
        Argument(
            metavar="B",
            help="Give the algebra that the homomorphisms go into, in the same way as A.",
        ),
    ],
    injective: Annotated[bool, Option("--injective", help="List only the embeddings.")] = False,
    surjective: Annotated[
        bool, Option("--surjective", help="List only the surjective homomorphisms.")
    ] = False,
    count: options.Count = False,
    no_constants: NoConstants = False,
    *,
    keeping: Source,
    format: options.AnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """List the homomorphisms from one algebra to another.

    Example: catalogue homomorphisms WK "WK x WK" --injective

    Each map is a list of the images of the elements of A, in their order. The exit status is 1 if
    there is no homomorphism.
    """
    found, into = keeping.algebra(algebra, among=2), keeping.algebra(target, among=2)
    members = found.homomorphisms(
        into, injective=injective, surjective=surjective, constants=not no_constants
    )
    _print_and_exit(members, _MAPS, format, output, count)


def automorphisms(
    algebra: options.Algebra,
    count: options.Count = False,
    *,
    keeping: Source,
    format: options.AnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """List the automorphisms of an algebra.

    Example: catalogue automorphisms "WK x WK"

    Each map is a list of the images of the elements, in their order.
    """
    _print_and_exit(keeping.algebra(algebra).automorphism_group(), _MAPS, format, output, count)


def filters(
    algebra: options.Algebra,
    generated_by: Elements = None,
    count: options.Count = False,
    *,
    source: Source,
    format: options.AnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """List the logical filters of an algebra, each with its Leibniz congruence.

    Example: catalogue filters WK

    A filter is a set of elements that is closed under the rules of paraconsistent weak Kleene
    logic. It is reduced if its Leibniz congruence is equality.
    """
    found = source.algebra(algebra)
    members = found.filters() if generated_by is None else [found.filter(generated_by)]
    _print_and_exit(members, _FILTERS, format, output, count)


def factors(
    algebra: options.Algebra,
    subdirect: Annotated[
        bool,
        Option(
            "--subdirect",
            help="Give a subdirect representation instead, whose factors are copies of B2, S2 "
            "and WK.",
        ),
    ] = False,
    count: options.Count = False,
    *,
    source: Source,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """List the directly indecomposable factors of an algebra, with the projections.

    Example: catalogue factors 6.1
    """
    found = source.algebra(algebra)
    members = found.subdirect_factors() if subdirect else found.factors()
    _print_and_exit(members, _FACTORS, format, output, count, tables=tables)
