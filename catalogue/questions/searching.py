"""The smallest algebra that matches."""

from dataclasses import dataclass, field
from typing import BinaryIO, Unpack

from catalogue.arguments.sizes import Formulas
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.files import PathLike, opened
from catalogue.formats.text import problem_text
from catalogue.limits import ALGEBRA_SIZE, check_size
from catalogue.progress import StoppedError, covered
from catalogue.questions.portfolio import Settling
from catalogue.questions.premises import ambiguous_symbols
from catalogue.results.results import row
from catalogue.semantics.conditions import on_our_reading
from catalogue.sets.filters import Keywords, takes_filters
from catalogue.sets.selection import request
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.elements import Value
from catalogue.workbench.shown_tables import answer_html


@row(
    "id",
    "sizes",
    "witness",
    "form",
    "valid",
    "complete",
    "impossible",
    "conclusion",
    "notes",
    "algebra",
)
@dataclass(frozen=True)
class SearchResult:
    """True if there is a match.

    >>> search(4, fails="x ^ 0 = 0").witness
    {'x': 1}
    """

    algebra: Algebra | None
    witness: dict[str, Value]
    """Values of the variables that show the match."""
    valid: bool
    """Whether a formula that should fail is a quasi-identity that always holds."""
    conclusion: str
    """Exactly what was searched, and what follows."""
    notes: tuple[str, ...] = field(compare=False)
    complete: bool = True
    """False if the time ran out first or, with no largest size, the limit of work did."""
    impossible: bool = field(default=False, repr=False)
    """Whether it is proved that no size has a match."""

    @property
    def id(self) -> str | None:
        """The ID of the match, or None.

        >>> search(4, fails="x ^ 0 = 0").id
        '2.2'
        """
        return self.algebra.id if self.algebra else None

    @property
    def sizes(self) -> tuple[int, ...] | None:
        """The sizes of its components, or None.

        >>> search(4, fails="x ^ 0 = 0").sizes
        (1, 1)
        """
        return self.algebra.sizes if self.algebra else None

    @property
    def form(self) -> str | None:
        """The form of the match, or None.

        >>> search(4, fails="x ^ 0 = 0").form
        'ibsl_1-1'
        """
        return self.algebra.form if self.algebra else None

    def __bool__(self) -> bool:
        return self.algebra is not None

    def _repr_html_(self) -> str:
        return answer_html(self, self.conclusion, self.algebra)


def _scan_the_rest(settling: Settling) -> None:
    """A size that is out of reach matters only if no small one matches, or else in its turn."""
    from catalogue.sets.scanning import Planning  # It loads the generator and the index.

    last = min(settling.most, settling.match.algebra.n if settling.match else settling.most)
    planning = Planning.NONE if settling.deadline.is_set else Planning.QUICK_SIZES_FIRST
    with settling.scan() as scan:
        try:
            settling.take_first_match(scan, last, planning)
        except (LimitError, NotBuiltError) as error:
            n = settling.lower
            raise type(error)(
                f"{error}. No size before {n} has a match" if n > 1 else error
            ) from None


@takes_filters()
def search(
    up_to: int | None = None,
    *,
    file: PathLike | BinaryIO | None = None,
    seconds: float | None = None,
    axiom: Formulas = (),
    **filters: Unpack[Keywords],
) -> SearchResult:
    """A smallest match or, up to a size, the one with the least ID. `file` is one for Mace4.

    An `axiom` may bring new symbols. After `seconds`, the search says how far it came.

    >>> search(fails="x v (x ^ y) = x").algebra
    <Algebra 2.2: 1-1>
    """
    up_to = None if up_to is None else check_size(up_to, ALGEBRA_SIZE, "searching")
    if file is None:
        asked, resources = request(filters, axiom=axiom)
    else:
        with opened(file) as (stream, _):
            asked, resources = request(filters, problem_text(stream), axiom)
    asked.check_shape(range(1, (up_to or ALGEBRA_SIZE) + 1))
    notes, among = asked.notes, asked.describe()
    if asked.conditions is None and not asked.prunes:
        raise InputError("there is nothing to search for: give --satisfies, --fails or a file")
    if asked.conditions and asked.conditions.impossible:
        valid, conclusion = asked.conditions.impossible
        return SearchResult(None, {}, valid, conclusion, notes, impossible=valid)
    others = " Non-linear algebras were not searched (--class all)." * asked.narrowed_by_default
    settling = Settling(asked, resources, up_to, seconds)
    try:
        settling.run()
        if up_to and not settling.done and settling.lower <= settling.most:
            _scan_the_rest(settling)
    except StoppedError:
        conclusion = (
            f"The time ran out with no match among {among}. {covered(settling.lower)}{others}"
        )
        return SearchResult(None, {}, False, conclusion, notes, complete=False)
    match, none = settling.match, f"None among {among}" + f" up to size {up_to}" * bool(up_to)
    if match and match.algebra.n <= settling.most:
        found, witness = settling.confirmed(match)
        notes += settling.notes
        rank = "the first" if up_to else "a smallest" if settling.done else "a"
        # Every IBSL with fewer than four elements is linear.
        conclusion = (
            f"{settling.title(found)} is {rank} match among {among}.{others * (found.n > 4)}"
        )
        conclusion += "" if settling.done else f" It may not be a smallest. {settling.how_far()}"
        return SearchResult(found, witness, False, conclusion, notes, settling.done)
    if settling.prover.refuted or (asked.shape and settling.lower > settling.most):
        if doubtful := ambiguous_symbols(asked, proof_uses_assumptions=True):
            conclusion = f"{none}. {on_our_reading(doubtful, 'no size can have a match')}{others}"
        else:
            conclusion = f"{none}. It is proved that no size has a match.{others}"
        return SearchResult(None, {}, False, conclusion, notes, impossible=not doubtful)
    if up_to:
        return SearchResult(
            None, {}, False, f"{none}. This does not settle larger sizes.{others}", notes
        )
    conclusion = (
        f"No match was found among {among}. {settling.how_far()} Go on with --up-to.{others}"
    )
    return SearchResult(None, {}, False, conclusion, notes, complete=False)
