"""The smallest algebra that matches."""

from dataclasses import dataclass, field
from threading import Timer
from typing import BinaryIO, Unpack

from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.files import PathLike, opened
from catalogue.formats.text import read_lines, whole_text
from catalogue.limits import ALGEBRA_SIZE, DECISION_STEPS, PROBLEM_CHARACTERS, check_size
from catalogue.sets.filters import Keywords, takes_filters
from catalogue.sets.matching import StoppedError
from catalogue.sets.scanning import Scan
from catalogue.sets.selection import Resources, Selection, request
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import labelling_of, title_of
from catalogue.workbench.elements import Value


@dataclass(frozen=True)
class SearchResult:
    """True if there is a match."""

    algebra: Algebra | None
    witness: dict[str, Value]
    """Values of the variables that show the match."""
    valid: bool
    """Whether a formula that should fail is proven to hold in all IBSLs."""
    conclusion: str
    """Exactly what was searched, and what follows."""
    notes: tuple[str, ...] = field(compare=False)
    complete: bool = True
    """False if the time ran out first."""

    def __bool__(self) -> bool:
        return self.algebra is not None


def _first_match(scan: Scan, up_to: int, timed: bool) -> Algebra | None:
    """A size that is out of reach matters only if no small one matches, or else in its turn."""
    planned, stored = False, scan.sources.stored_sizes
    for n in range(1, up_to + 1):
        scan.place = n, 0
        try:
            quick = n in stored or scan.done + scan.steps(n) <= 2 * DECISION_STEPS
            if not (planned or timed or quick):
                scan.total, planned = scan.done, True
                scan.plan(range(n, up_to + 1), 1)
            elif not planned and not timed:
                scan.total = scan.done
                scan.plan([n], 1)
        except (LimitError, NotBuiltError) as error:
            raise type(error)(
                f"{error}. No size before {n} has a match" if n > 1 else error
            ) from None
        if scan.stop[0]:
            raise StoppedError
        for algebra in scan.matches([n], first=True):
            return algebra
    return None


def first_match(
    selection: Selection, resources: Resources, up_to: int, seconds: float | None
) -> SearchResult:
    selection.check_shape(range(1, up_to + 1))
    notes, among = selection.notes, selection.describe()
    if (conditions := selection.conditions) is None and not selection.prunes:
        raise InputError("there is nothing to search for: give --satisfies, --fails or a file")
    if conditions and conditions.impossible:
        return SearchResult(None, {}, conditions.valid, conditions.impossible, notes)
    others = (
        ""
        if not selection.narrowed_by_default
        else " Non-linear algebras were not searched (--class all)."
    )
    with Scan(selection, resources) as scan:
        if seconds is not None:
            timer = Timer(seconds, scan.stop.__setitem__, (0, 1))
            timer.start()
            scan.callback(timer.cancel)
        try:
            found = _first_match(scan, up_to, seconds is not None)
        except StoppedError:
            conclusion = f"The time ran out with no match among {among}. {scan.covered()}.{others}"
            return SearchResult(None, {}, False, conclusion, notes, complete=False)
    if found is None:
        conclusion = f"None among {among} up to size {up_to}. This does not settle larger sizes."
        return SearchResult(None, {}, False, conclusion + others, notes)
    # Every IBSL with fewer than four elements is linear.
    conclusion = f"{title_of(found)} is the first match among {among}.{others * (found.n > 4)}"
    witness = conditions.witness(labelling_of(found).system) if conditions else {}
    return SearchResult(found, found._assignment(witness), False, conclusion, notes)


@takes_filters()
def search(
    up_to: int,
    *,
    file: PathLike | BinaryIO | None = None,
    seconds: float | None = None,
    **filters: Unpack[Keywords],
) -> SearchResult:
    """The match with the least ID up to a size. `file` is an input file for Mace4.

    After `seconds`, the search ends and says how far it came.
    """
    up_to = check_size(up_to, ALGEBRA_SIZE, "searching")
    if file is None:
        return first_match(*request(filters), up_to, seconds)
    with opened(file) as (stream, _):
        _, text = whole_text(read_lines(stream, PROBLEM_CHARACTERS), PROBLEM_CHARACTERS, True)
        asked = request(filters, text)
    return first_match(*asked, up_to, seconds)
