"""The commands that list what an algebra has."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Argument, Option

from catalogue.errors import InputError
from catalogue.results.cells import cells
from catalogue.results.rows import WRITERS

from . import options
from .groups import Source
from .output import emit, emit_rows, note, note_familiar

if TYPE_CHECKING:
    from catalogue import Algebra, Listing

_CLASSES_NAMED = 200
_ATTRIBUTES = {"completion": "completion_id", "leibniz": "leibniz_blocks"}
Count = Annotated[bool, Option("--count", help="Print only how many there are.")]
Unique = Annotated[
    bool, Option("--unique", help="One row for each isomorphism class, with its times.")
]
Elements = Annotated[
    str | None,
    Option(
        "--generated-by",
        metavar="ELEMENTS",
        help="Only the least one that holds these, such as 1,4.",
    ),
]


def _print(
    members: "Listing[Any] | list[Any]",
    own: Sequence[str],
    algebra_of: "Callable[[Any], Algebra] | None",
    format: str,
    output: Path | None,
    count: bool = False,
    unique: bool = False,
    last: Sequence[str] = (),
) -> None:
    """`own` and `last` are the columns before and after those of the members' algebras."""
    from catalogue.workbench.exporting import PROGRAM_FORMATS, as_text, row_of

    counted: Iterable[tuple[Any, int]] = ((each, 1) for each in members)
    if unique and not isinstance(members, list):
        counted = members = members.unique()
    if count:
        if format not in WRITERS:
            raise InputError(f"a count is no algebra, so it has no format {format}")
        total = len(members) if isinstance(members, list) else members.count()
        emit_rows(["count"], [[total]], format, output)
        raise typer.Exit(not total)
    counted = iter(counted)
    first = [each for each in [next(counted, None)] if each]

    seen: dict[object, Algebra] = {}

    def row(member: Any, times: int) -> list[object]:
        leading = _cells_of(member, own)
        if algebra_of:
            leading += (named := row_of(found := algebra_of(member), ("id", "sizes")))
            if len(seen) < _CLASSES_NAMED:
                seen.setdefault(named[0], found)
        return [*leading, *[times] * unique, *_cells_of(member, last)]

    if algebra_of and format in PROGRAM_FORMATS:
        emit(as_text((algebra_of(each) for each, _ in chain(first, counted)), format), output)
    else:
        columns = (*own, *("id", "sizes") * bool(algebra_of), *["times"] * unique, *last)
        emit_rows(columns, (row(*each) for each in chain(first, counted)), format, output)
    note_familiar(seen.values())
    if not first:
        note("There are none.")
        raise typer.Exit(1)


def _cells_of(member: Any, columns: Sequence[str]) -> list[object]:
    """A member's cells in some columns, a few of which Python calls otherwise."""
    if columns == ["projection"]:
        member, columns = member.projection, ["map"]
    attributes = [_ATTRIBUTES.get(column, column) for column in columns]
    if hasattr(member, "embedding"):  # A subalgebra is listed by the names of its elements.
        attributes = ["names" if name == "elements" else name for name in attributes]
    return list(cells(member.as_row(attributes)).values())


NoConstants = Annotated[
    bool, Option("--no-constants", help="Leave out 0 and 1 from the signature.")
]


def _bare(*found: "Algebra") -> None:
    """In a Boolean algebra J2 is the identity, and so changes nothing."""
    if all(a.bochvar and "J2" not in a.operations for a in found) and not all(
        a.boolean for a in found
    ):
        note("J2 of a Bochvar algebra is left out (--keep J2 keeps it)")


def _not_both(generated_by: str | None, other: bool, name: str) -> None:
    if generated_by is not None and other:
        raise InputError(f"give --generated-by or {name}, not both")


def subalgebras(
    algebra: options.Algebra,
    generated_by: Elements = None,
    maximal: Annotated[bool, Option("--maximal", help="Only the maximal proper ones.")] = False,
    unique: Unique = False,
    count: Count = False,
    no_constants: NoConstants = False,
    *,
    keeping: Source,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """List the subalgebras of an algebra, from the least one up.

    Example: catalogue subalgebras 9.16 --unique
    """
    found = keeping.algebra(algebra)
    _not_both(generated_by, maximal, "--maximal")
    _bare(found)
    if no_constants:
        if format not in WRITERS:
            raise InputError(
                f"without constants a subalgebra may be no IBSL, so it has no format {format}"
            )
        sets = (
            found.subuniverses(maximal=maximal)
            if generated_by is None
            else [found.subuniverse(generated_by)]
        )
        return _print(
            sets, ["elements", "id", "sizes"], None, format, output, count, unique, ["completion"]
        )
    members = (
        found.subalgebras(maximal=maximal)
        if generated_by is None
        else [found.subalgebra(generated_by)]
    )
    _print(members, ["elements"], lambda each: each, format, output, count, unique)


def congruences(
    algebra: options.Algebra,
    generated_by: Annotated[
        str | None,
        Option(metavar="PAIRS", help='Only the least one that relates these, such as "0,1;4,5".'),
    ] = None,
    minimal: Annotated[bool, Option("--minimal", help="Only those just above equality.")] = False,
    unique: Unique = False,
    count: Count = False,
    *,
    keeping: Source,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """List the congruences of an algebra, each with its quotient.

    Example: catalogue congruences "WK^3" --count
    """
    found = keeping.algebra(algebra)
    _not_both(generated_by, minimal, "--minimal")
    _bare(found)
    members = (
        found.congruences(minimal=minimal)
        if generated_by is None
        else [found.congruence(generated_by)]
    )
    _print(members, ["blocks"], lambda each: each.quotient, format, output, count, unique)


def homomorphisms(
    algebra: options.Algebra,
    target: Annotated[str, Argument(metavar="B", help="The algebra that they go into.")],
    injective: Annotated[bool, Option("--injective", help="Only embeddings.")] = False,
    surjective: Annotated[bool, Option("--surjective", help="Only surjections.")] = False,
    count: Count = False,
    no_constants: NoConstants = False,
    *,
    keeping: Source,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """List the homomorphisms from A to B. Entry x of a map is the image of x.

    Example: catalogue homomorphisms WK 9.16 --injective
    """
    found, into = (keeping.algebra(each, 2) for each in (algebra, target))
    _bare(found, into)
    members = found.homomorphisms(
        into, injective=injective, surjective=surjective, constants=not no_constants
    )
    _print(members, ["map"], None, format, output, count)


def automorphisms(
    algebra: options.Algebra,
    count: Count = False,
    *,
    keeping: Source,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """List the automorphisms of an algebra, as permutations.

    Example: catalogue automorphisms 9.16
    """
    _print(
        keeping.algebra(algebra).automorphism_group(),
        ["map"],
        None,
        format,
        output,
        count,
    )


def filters(
    algebra: options.Algebra,
    generated_by: Elements = None,
    count: Count = False,
    *,
    source: Source,
    format: options.Format = "table",
    output: options.Output = None,
) -> None:
    """List the PWK filters of an algebra, each with its Leibniz congruence.

    Example: catalogue filters WK
    """
    found = source.algebra(algebra)
    members = found.filters() if generated_by is None else [found.filter(generated_by)]
    _print(members, ["elements", "leibniz", "reduced"], None, format, output, count)


def factors(
    algebra: options.Algebra,
    subdirect: Annotated[
        bool, Option("--subdirect", help="Give a subdirect representation in B2, S2 and WK.")
    ] = False,
    *,
    source: Source,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """List the directly indecomposable factors of an algebra, each with its projection.

    Example: catalogue factors 6.1
    """
    found = source.algebra(algebra)
    members = found.subdirect_factors() if subdirect else found.factors()
    _print(members, [], lambda each: each, format, output, last=["projection"])
