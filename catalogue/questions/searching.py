"""`search`: find a smallest algebra that matches, or say how far there is none.

`portfolio.py` does the work, as it does for `prove`, and `confirmation.py` evaluates a match again.
This module reads the question and words the result, which always says what was covered.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple, Unpack

from catalogue.advice import worded
from catalogue.answers.base import Answering, with_background
from catalogue.arguments.sizes import Formulas, Sizes, parse_sizes
from catalogue.arguments.spelling import as_list, looks_like_a_formula
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.files import PathLike, opened
from catalogue.formats.text import problem_text
from catalogue.limits import ALGEBRA_SIZE, check_size
from catalogue.pickling import public
from catalogue.progress import StoppedError, covered, silent
from catalogue.questions.attempts import Attempt, advice, full_account, how_far
from catalogue.questions.confirmation import ConfirmedMatch, confirmed
from catalogue.questions.inspection import how_many_were_checked
from catalogue.questions.portfolio import Portfolio
from catalogue.questions.premises import ambiguous_symbols
from catalogue.results.frames import row_for_asdict
from catalogue.semantics.conditions import on_our_reading
from catalogue.sets.filters import Keywords, assuming, takes_filters
from catalogue.sets.selection import Resources, Selection, request
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.elements import Value
from catalogue.workbench.shown_tables import picture_html

if TYPE_CHECKING:
    from catalogue.answers.document import Answer

_ONLY_LINEAR = "Non-linear algebras were not searched (--class all)."
# For each method, in the look among the non-linear algebras. It is a fraction of a second.
_STEPS_OF_A_LOOK = 5 * 10**7


class Searched(NamedTuple):
    """The background of a `SearchResult`."""

    asked: Selection
    up_to: int | None
    inspected: Sequence[str] | None = None
    """The forms of all the algebras of a finite class, if we went through them."""
    doubt: str = ""
    """Why it settles nothing that no size has a match, if a symbol may have been misread."""


@public
@row_for_asdict
@dataclass(frozen=True)
class SearchResult(
    Answering,
    columns=(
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
    ),
):
    """The result of `search`. It is true if a match was found.

    >>> search(4, fails="x ^ 0 = 0").witness
    {'x': 1}

    A match is an algebra that passes all the filters, including `satisfies` and `fails`. If none
    was found, `impossible` says whether it is proved that none exists.
    """

    algebra: Algebra | None
    """The match, or None if none was found."""
    witness: dict[str, Value]
    """Values of the variables that show why the algebra matches."""
    valid: bool
    """Whether a sentence that was required to fail is a quasi-identity that always holds."""
    conclusion: str
    """Sentences that say exactly what was searched, and what follows from the search."""
    notes: tuple[str, ...] = field(compare=False)
    """Remarks on the question, such as how an ambiguous symbol was read."""
    complete: bool = True
    """Whether the search came to its end.

    It is False if the time ran out. Without `up_to`, it is also False if the search reached the
    limit of work.
    """
    impossible: bool = field(default=False, repr=False)
    """Whether it is proved that no algebra of any size in the class that was searched matches."""
    attempt: Attempt | None = field(default=None, repr=False, compare=False)
    """What was tried, if the search is not `complete`, and otherwise None."""
    non_linear: Algebra | None = field(default=None, repr=False, compare=False)
    """A non-linear match, which is briefly sought if a search of the linear algebras finds none.

    It need not be a smallest one, and None does not show that there is no such match.
    """

    @property
    def id(self) -> str | None:
        """The ID of the match, or None if none was found or it has no ID.

        >>> search(4, fails="x ^ 0 = 0").id
        '2.2'
        """
        return self.algebra.id if self.algebra else None

    @property
    def sizes(self) -> tuple[int, ...] | None:
        """The sizes of the Boolean components of the match, or None if none was found.

        >>> search(4, fails="x ^ 0 = 0").sizes
        (1, 1)
        """
        return self.algebra.sizes if self.algebra else None

    @property
    def form(self) -> str | None:
        """The form of the match, or None if none was found. See `Algebra.form`.

        >>> search(4, fails="x ^ 0 = 0").form
        'ibsl_1-1'
        """
        return self.algebra.form if self.algebra else None

    def __bool__(self) -> bool:
        return self.algebra is not None

    def _answer(self, background: Searched, table_size: int) -> "Answer":
        from catalogue.questions.answering import answer_of_search  # Few programs need it.

        return answer_of_search(self, background, table_size)

    def _brief_answer(self) -> tuple[str, str]:
        return "", self.conclusion

    def _illustration(self) -> str:
        return picture_html(self.algebra)


@takes_filters()
def search(
    up_to: int | str | None = None,
    *,
    size: Sizes | None = None,
    file: PathLike | BinaryIO | None = None,
    seconds: float | None = None,
    assume: Formulas = (),
    axiom: Formulas = (),
    **filters: Unpack[Keywords],
) -> SearchResult:
    """Find a smallest IBSL in which some sentences hold and others fail.

    >>> search(fails="x v (x ^ y) = x").algebra
    <Algebra 2.2: 1-1>
    >>> search("x' != x", size="5..8").algebra
    <Algebra 6.1: 4-2>

    Give the sentences with the keywords `satisfies` and `fails`. The result is a `SearchResult`.
    Only the linear algebras are searched, unless you pass `class_="all"`. An IBSL is linear when
    its Boolean components form a chain.

    - `up_to` is the largest size to try. With it, you get the match that has the least ID. Without
      it, you get one of the smallest matches. In its place, the first argument may be a sentence
      that has to hold.
    - `size` is one size, or a range of sizes such as `"5..8"`. Give it in the place of `up_to`.
    - `assume` is another name for the keyword `satisfies`.
    - `file` is an input file for Mace4. Its assumptions have to hold, and its goals have to fail.
    - `seconds` is the longest time to work. After that time, the result says how far the search
      came.
    - `axiom` is like `satisfies`, but its sentences may introduce new constants, operations and
      relations.

    Raises `InputError` if a sentence cannot be read, or if there is nothing to search for. Raises
    `LimitError` if the sizes up to `up_to` are out of reach.
    """
    if isinstance(up_to, str) and looks_like_a_formula(up_to):
        assume, up_to = [up_to, *as_list(assume)], None
    least_size, up_to = _bounds(up_to, size)
    filters = assuming(assume, filters)
    if file is None:
        asked, resources = request(filters, axiom=axiom)
    else:
        with opened(file) as (stream, _):
            asked, resources = request(filters, problem_text(stream), axiom)
    asked = replace(asked, least_size=least_size)
    asked.check_shape(range(least_size, (up_to or ALGEBRA_SIZE) + 1))
    if asked.conditions is None and not asked.prunes:
        raise InputError("there is nothing to search for: give a formula, --fails or a file")
    return _search(asked, resources, up_to, seconds)


def _bounds(up_to: Any, size: Sizes | None) -> tuple[int, int | None]:
    """The least size, and the largest if there is one."""
    if size is None:
        return 1, None if up_to is None else check_size(up_to, ALGEBRA_SIZE, "searching")
    if up_to is not None:
        raise InputError("the sizes are given twice: give --size or --up-to")
    sizes = parse_sizes(size, ALGEBRA_SIZE, "searching")
    if sizes.step > 1:
        raise InputError(f"a search takes a range of sizes without gaps, not {sizes}")
    return sizes[0], sizes[-1]


def _search(
    asked: Selection, resources: Resources, up_to: int | None, seconds: float | None
) -> SearchResult:
    if asked.conditions and asked.conditions.impossible:
        # A law was asked to fail, which needs no search.
        valid, conclusion = asked.conditions.impossible
        result = SearchResult(None, {}, valid, conclusion, asked.notes, impossible=valid)
        return with_background(result, Searched(asked, up_to, doubt="" if valid else conclusion))
    portfolio = Portfolio(asked, resources, up_to, seconds)
    result = _outcome(portfolio, resources)
    return with_background(result, Searched(asked, up_to, portfolio.inspected, _doubt(portfolio)))


def _outcome(portfolio: Portfolio, resources: Resources) -> SearchResult:
    asked, up_to = portfolio.asked, portfolio.up_to
    try:
        portfolio.run()
        if up_to and not portfolio.is_settled and portfolio.has_sizes_left:
            portfolio.scan_remaining_sizes()
        attempt = portfolio.attempt()
    except StoppedError:
        attempt = portfolio.attempt("time")
    if portfolio.match and portfolio.match.algebra.n <= portfolio.largest_size:
        return _with_match(portfolio, attempt)
    if attempt.obstacle == "time":
        conclusion = f"The time ran out with no match among {asked.describe()}."
        return _no_match(
            asked, f"{conclusion} {covered(attempt.lower_bound)} {advice(attempt)}", attempt
        )
    result = _without_match(portfolio, attempt)
    if asked.narrowed_by_default and (other := _non_linear_match(portfolio, resources)):
        remark = f"A non-linear one matches: {other.title}. Add --all to search those too."
        conclusion = result.conclusion.removesuffix(worded(_ONLY_LINEAR)) + worded(remark)
        return replace(result, conclusion=conclusion, non_linear=other.algebra)
    return result


def _non_linear_match(linear: Portfolio, resources: Resources) -> ConfirmedMatch | None:
    """Ask the same question of all IBSLs, for one short round. Any failure counts as no match."""
    asked = replace(linear.asked, given={**linear.asked.given, "class_": "all"})
    quietly = resources._replace(progress=silent, jobs=1, scheduler=None)
    seconds = linear.deadline.seconds_left if linear.deadline.is_set else None
    with suppress(LimitError, NotBuiltError, StoppedError):
        portfolio = Portfolio(asked, quietly, linear.up_to, seconds)
        portfolio.run(rounds=[_STEPS_OF_A_LOOK])
        match = portfolio.match
        if match and match.algebra.n <= portfolio.largest_size and not match.algebra.linear:
            return confirmed(portfolio, most_steps=_STEPS_OF_A_LOOK)
    return None


def _with_match(portfolio: Portfolio, attempt: Attempt) -> SearchResult:
    asked, found = portfolio.asked, confirmed(portfolio)
    best = "the first" if portfolio.up_to else "a smallest"
    rank = best if portfolio.is_settled else "a"
    sentences = [f"{found.title} is {rank} match among {asked.describe()}."]
    # The smallest non-linear IBSL has four elements, so it could beat only a larger match.
    if asked.narrowed_by_default and found.algebra.n > 4:
        sentences.append(worded(_ONLY_LINEAR))
    if not portfolio.is_settled:
        sentences += [f"It may not be {best}.", how_far(attempt)]
    return SearchResult(
        found.algebra,
        found.witness,
        valid=False,
        conclusion=" ".join(sentences),
        notes=asked.notes + found.notes,
        complete=portfolio.is_settled,
        attempt=None if portfolio.is_settled else attempt,
    )


def _rules_out_every_size(portfolio: Portfolio) -> bool:
    has_run_out = portfolio.asked.shape and not portfolio.has_sizes_left
    return bool(portfolio.refuted or has_run_out)


def _doubt(portfolio: Portfolio) -> str:
    """A warning if every size is ruled out, but only on a reading that may not be the user's."""
    if not _rules_out_every_size(portfolio):
        return ""
    ambiguous = ambiguous_symbols(portfolio.asked, proof_uses_assumptions=True)
    return on_our_reading(ambiguous, "no size can have a match") if ambiguous else ""


def _without_match(portfolio: Portfolio, attempt: Attempt) -> SearchResult:
    asked = portfolio.asked
    none = f"None among {asked.describe()}"
    if portfolio.up_to:
        none += f" up to size {portfolio.up_to}"
    if _rules_out_every_size(portfolio):
        if doubt := _doubt(portfolio):
            return _no_match(asked, f"{none}. {doubt}")
        conclusion = f"{none}. It is proved that no size has a match"
        if portfolio.inspected is not None:
            conclusion += f": {how_many_were_checked(portfolio.inspected)}"
        return _no_match(asked, f"{conclusion}.", impossible=True)
    if portfolio.up_to:
        return _no_match(asked, f"{none}. This does not settle larger sizes.")
    conclusion = f"No match was found among {asked.describe()}. {full_account(attempt)}"
    return _no_match(asked, conclusion, attempt)


def _no_match(
    asked: Selection, conclusion: str, attempt: Attempt | None = None, *, impossible: bool = False
) -> SearchResult:
    """Only a search that is not complete has an attempt."""
    if asked.narrowed_by_default:
        conclusion = f"{conclusion} {worded(_ONLY_LINEAR)}"
    return SearchResult(
        None,
        {},
        valid=False,
        conclusion=conclusion,
        notes=asked.notes,
        complete=attempt is None,
        impossible=impossible,
        attempt=attempt,
    )
