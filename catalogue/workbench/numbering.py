"""From an ID to its algebra and back: by formula, by the shipped index, or by a catalogue."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.ibsl.system import System
from catalogue.limits import (
    FEW_COMPONENTS,
    FEW_COMPONENTS_SIZE,
    FORM_STEPS,
    INDEXED_SIZE,
    NON_LINEAR_SIZE,
)
from catalogue.linear.forests import Forest
from catalogue.linear.ranking import ranking
from catalogue.workbench.algebra import Algebra, listed

ID_RULE = (
    f"a non-linear algebra has an ID up to size {INDEXED_SIZE}, and with at most {FEW_COMPONENTS} "
    f"components up to size {FEW_COMPONENTS_SIZE}"
)
_NO_FORM = (
    f"finding its form is past the limit of {FORM_STEPS:,} steps, so its sizes, covers and maps "
    "are those of one numbering among many"
)


def why_no_id(algebra: Algebra) -> str:
    return "" if algebra.id else f"no ID: {ID_RULE}" + f"; {_NO_FORM}" * (algebra.form is None)


def from_forest(number: int | None, forest: Forest) -> Algebra:
    return listed(System.chain(forest.shape, forest.maps), number, forest.automorphisms)


def number_of(system: System, representative: Callable[[], System], db: Path | None) -> int | None:
    n = system.size
    if system.linear:
        return ranking(n).rank(system.sizes, representative().maps) + 1
    from catalogue.ids import checkpoints, index

    if len(system.atoms) <= checkpoints.most_components(n):
        return index.number_of(representative())
    if n <= NON_LINEAR_SIZE:
        from catalogue.store.connection import resolve_path
        from catalogue.store.reading.nonlinear import NonLinear

        with suppress(NotBuiltError):
            return NonLinear(resolve_path(db), n).number_of(representative())
    return None


def numbered(n: int, number: int, db: Path | None) -> Algebra:
    if 1 <= number <= ranking(n).count:
        return from_forest(number, ranking(n).unrank(number - 1))
    from catalogue.ids import index

    last = index.last_number(n)
    if 1 <= number <= last:
        return listed(*index.numbered(n, number))
    if n > INDEXED_SIZE and number > last:
        from catalogue.store.connection import resolve_path
        from catalogue.store.reading.nonlinear import NonLinear

        try:
            stored = NonLinear(resolve_path(db), n)
        except (LimitError, NotBuiltError) as error:
            raise type(error)(
                f"{n}.{number} is out of range: the IDs of size {n} are {n}.1 to {n}.{last}, since "
                f"{ID_RULE}. Name a later algebra by its form"
            ) from None
        if number <= (last := stored.last):
            found = stored.unrank(number - stored.first)
            return listed(found.system, number, found.automorphisms)
    raise InputError(f"there is no algebra {n}.{number}: size {n} has {n}.1 to {n}.{last}")
