"""`expansions`: the expansions of one IBSL, or of all that the filters leave, up to isomorphism.

An expansion is an IBSL with tables for some added symbols. Expansions of different IBSLs are never
isomorphic, so we go through the IBSLs in order, and `expanding/orbits.py` lists those of each one.
It yields them in batches of rows, where a row holds all the entries of the added tables.

For several IBSLs, workers expand a few each, and their results are taken in order. Wherever a
limit stops the work, the error says how far the listing came, so that it never looks complete.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain, islice
from math import isfinite
from random import Random
from typing import BinaryIO, NamedTuple, Unpack

from catalogue.arguments.sizes import Formulas, Sizes, parse_sizes
from catalogue.errors import InputError, LimitError
from catalogue.expanding.orbits import Orbits, check_reach
from catalogue.expanding.patience import StuckError
from catalogue.expanding.symmetries import Rows
from catalogue.expanding.theories import AddedTheory
from catalogue.files import PathLike, opened
from catalogue.formats.text import problem_text
from catalogue.ibsl.added import renumbered
from catalogue.ibsl.names import ONES, ZEROS
from catalogue.ibsl.system import System
from catalogue.limits import ALGEBRA_SIZE, DISPLAY_STEPS, EVALUATION_STEPS, Budget
from catalogue.pickling import public
from catalogue.progress import Deadline, covered
from catalogue.sets.algebras import Algebras
from catalogue.sets.filters import Keywords, assuming, takes_filters
from catalogue.sets.scanning import Scan, matches_within
from catalogue.sets.selection import Resources, Selection, request
from catalogue.workbench.algebra import Algebra, AlgebraLike, Expansion, expanded
from catalogue.workbench.algebra import algebra as as_algebra
from catalogue.workbench.core import labelling_of, system_of
from catalogue.workbench.listing import Listing
from catalogue.workers.choosing import choose
from catalogue.workers.executors import run_in_order

_ALGEBRAS_PER_UNIT = 8
# A worker sends about so many rows of an algebra. Any more are made where they are printed.
_SENT_ROWS = 2_000
# Work is estimated in rows. Grounding one algebra takes as long as finding this many.
_ROWS_PER_ALGEBRA = 100
# Starting the workers takes as long as finding this many.
_ROWS_PER_START = 30_000
_SAMPLES = 3


class _Outcome(NamedTuple):
    """What a worker found on one algebra."""

    rows: int
    batches: list[Rows]
    """The rows themselves, if they are to be listed."""
    idle_steps: int
    """The work after the last tables that it found, or all the work if it found none."""
    refusal: str = ""
    """The limit that stopped it, if one did."""


class _TimedBudget(Budget):
    """Passes its steps on to another budget, and gives up the work when the time has run out."""

    def __init__(self, steps: Budget, seconds: float) -> None:
        super().__init__()
        self._steps = steps
        self._deadline = Deadline(seconds)

    def spend(self, steps: int) -> None:
        self._steps.spend(steps)
        if self._deadline.seconds_left < 0:
            raise StuckError("the time ran out")


def _expand(theory: AddedTheory, listing: bool, system: System) -> _Outcome:
    """Count the expansions of one algebra or, with `listing`, make the first of them."""
    rows, batches = 0, []
    try:
        orbits = Orbits(theory, system)
        for batch in orbits:
            rows += len(batch)
            if listing:
                batches.append(batch)
                if rows > _SENT_ROWS:
                    break
    except StuckError as error:
        return _Outcome(rows, batches, 0, str(error))
    return _Outcome(rows, batches, orbits.patience.spent)


def _expand_several(theory: AddedTheory, listing: bool, systems: list[System]) -> list[_Outcome]:
    """The outcome for each system, up to the first that is refused."""
    outcomes = []
    for system in systems:
        outcomes.append(_expand(theory, listing, system))
        if outcomes[-1].refusal:
            break
    return outcomes


@public
class Expansions(Listing[Expansion]):
    """A lazy list of expansions up to isomorphism, as `expansions` returns it.

    >>> expansions("B2", "f(0) = 0")[0]
    <Expansion 2.1: 2, f = [0,0]>

    The expansions are ordered by the ID of their IBSL, and then by their added tables.
    """

    def __init__(
        self,
        of: Algebra | range,
        asked: Selection,
        resources: Resources,
        seconds: float | None = None,
    ) -> None:
        super().__init__(
            "expansions",
            self._listed,
            lambda _: sum(self.counts.values()),
            display_steps=DISPLAY_STEPS,
        )
        assert asked.conditions
        self._theory = AddedTheory.of(asked.conditions.symbols, asked.conditions.expanding)
        self._of, self._asked, self._resources = of, asked, resources
        self._seconds = seconds
        self.notes: tuple[str, ...] = asked.notes
        """Remarks that name the new symbols, and say how anything ambiguous was read."""
        self.scope: str = asked.scope
        """A sentence that warns if the non-linear algebras are left out, or else ""."""
        self._estimated_algebras = 1
        self._estimated_work = 1
        """In rows. It decides whether workers are worth starting."""
        if isinstance(of, range):
            self._algebras = Algebras(of, asked, resources)
            self._plan(of)

    def _plan(self, sizes: range) -> None:
        """Estimate the work from a random sample, and refuse now what is plainly out of reach."""
        scan = Scan(self._asked, self._resources)
        parts = [part for size in sizes for part in scan.parts(size) if part.weight]
        algebras = self._estimated_algebras = sum(part.weight for part in parts)
        subject = f"{self._asked.describe()} of these sizes have"
        # Where a sentence may reject an algebra, it need not be grounded.
        least_work = algebras if self._asked.evaluates else algebras * _ROWS_PER_ALGEBRA
        check_reach(least_work, subject)

        generator = Random(0)
        weights = [part.weight for part in parts]
        sampled_rows = 0
        for part in generator.choices(parts, weights, k=_SAMPLES) if parts else []:
            if algebra := part.sample(generator):
                rows = Orbits(self._theory, system_of(algebra)).estimate()
                if self._asked.admits(algebra):
                    sampled_rows += rows
        self._estimated_work = algebras * (_ROWS_PER_ALGEBRA + sampled_rows // _SAMPLES)
        check_reach(algebras * sampled_rows // _SAMPLES, subject)

    def _stopped(self, cause: str, algebra: Algebra, rows: int) -> LimitError:
        """The refusal that says how far we came, which is `rows` expansions into this algebra."""
        name = algebra.id or "that algebra"
        if rows:
            found = f"It stopped after the first {rows:,} expansions of {name}: there may be more."
        else:
            found = f"It stopped before the first expansion of {name}: there may be some, or none."
        if isinstance(self._of, range):
            found += " Every algebra before that one was complete."
        return LimitError(f"{cause}. {found} Add axioms, or take a smaller size")

    def _streamed(self, algebra: Algebra, budget: Budget, skip: int = 0) -> Iterator[Rows]:
        """The batches of one algebra, made in this process, after the first `skip` batches."""
        rows = 0
        try:
            for place, batch in enumerate(Orbits(self._theory, system_of(algebra), budget)):
                rows += len(batch)
                if place >= skip:
                    yield batch
                    self._resources.progress(f"{rows:,} expansions at size {algebra.n}", 0, 1)
        except StuckError as error:
            raise self._stopped(str(error), algebra, rows) from None

    def _by_workers(self, *, listing: bool) -> Iterator[tuple[Algebra, _Outcome]]:
        """Each algebra in order, with what a worker found on it."""
        remaining = iter(self._algebras)
        awaited = deque[Algebra]()

        def units() -> Iterator[list[System]]:
            while algebras := list(islice(remaining, _ALGEBRAS_PER_UNIT)):
                awaited.extend(algebras)
                yield [system_of(algebra) for algebra in algebras]

        resources, total = self._resources, self._estimated_algebras
        is_large = self._estimated_work > _ROWS_PER_START
        # Each algebra has a limit of its own. This bounds a long run of them with no expansion.
        idle_steps = 0
        with closing(choose(resources.jobs, resources.scheduler, is_large)) as executor:
            results = run_in_order(
                executor, partial(_expand_several, self._theory, listing), units()
            )
            for done, outcome in enumerate(chain.from_iterable(results), 1):
                algebra = awaited.popleft()
                if idle_steps > EVALUATION_STEPS:
                    cause = (
                        f"the search reached the limit of {EVALUATION_STEPS:.0e} steps on "
                        "algebras that have no expansion"
                    )
                    raise self._stopped(cause, algebra, 0)
                yield algebra, outcome
                if outcome.refusal:
                    raise self._stopped(outcome.refusal, algebra, outcome.rows)
                idle_steps = 0 if outcome.rows else idle_steps + outcome.idle_steps
                resources.progress(f"expansions at size {algebra.n}", min(done, total), total)

    def _batches(self, budget: Budget) -> Iterator[tuple[Algebra, Rows]]:
        """All the batches in order, each with its algebra."""
        if self._seconds is not None:
            budget = _TimedBudget(budget, self._seconds)
        for algebra, batches in self._batches_by_algebra(budget):
            for batch in batches:
                yield algebra, batch

    def _batches_by_algebra(self, budget: Budget) -> Iterator[tuple[Algebra, Iterable[Rows]]]:
        if isinstance(self._of, Algebra):
            if self._asked.admits(self._of):
                yield self._of, self._streamed(self._of, budget)
        elif isfinite(budget.left) or self._seconds is not None:
            # Workers could share neither a budget nor a deadline.
            for algebra in self._algebras_within(self._of, budget):
                yield algebra, self._streamed(algebra, budget)
        else:
            for algebra, outcome in self._by_workers(listing=True):
                yield algebra, outcome.batches
                if outcome.rows > _SENT_ROWS:
                    yield algebra, self._streamed(algebra, budget, skip=len(outcome.batches))

    def _algebras_within(self, sizes: range, budget: Budget) -> Iterator[Algebra]:
        for size in sizes:
            try:
                yield from matches_within(
                    range(size, size + 1), self._asked, self._resources, budget
                )
            except StuckError as error:
                raise LimitError(f"{error}. {covered(size)}") from None

    def _listed(self, budget: Budget) -> Iterator[Expansion]:
        for algebra, batch in self._batches(budget):
            labelling = labelling_of(algebra)
            for row in batch.tolist():
                tables = self._theory.tables(row, algebra.n)
                if labelling.order:
                    # The user's algebra numbers its elements in an order of its own.
                    tables = renumbered(tables, labelling.outward)
                yield expanded(algebra, tables)

    @cached_property
    def counts(self) -> dict[int, int]:
        """A dictionary from each size to the number of expansions of that size.

        >>> expansions(axiom="f(0) = 0", size="1..2").counts
        {1: 1, 2: 4}
        """
        sizes = [self._of.n] if isinstance(self._of, Algebra) else self._of
        found = dict.fromkeys(sizes, 0)
        if isinstance(self._of, Algebra) or self._seconds is not None:
            for algebra, batch in self._batches(Budget()):
                found[algebra.n] += len(batch)
        else:
            for algebra, outcome in self._by_workers(listing=False):
                found[algebra.n] += outcome.rows
        return found


@takes_filters(class_="all")
def expansions(
    algebra: AlgebraLike | None = None,
    axiom: Formulas = (),
    *,
    size: Sizes | None = None,
    file: PathLike | BinaryIO | None = None,
    seconds: float | None = None,
    assume: Formulas = (),
    **filters: Unpack[Keywords],
) -> Expansions:
    """Return the lazy list of the expansions of IBSLs that satisfy some axioms.

    >>> list(expansions("B2", "f(0) = 0"))
    [<Expansion 2.1: 2, f = [0,0]>, <Expansion 2.1: 2, f = [0,1]>]

    A symbol in the axioms that has no meaning yet is a new constant, operation or relation. An
    expansion is an IBSL with a table for each new symbol. The list has one expansion from each
    isomorphism class.

    - `algebra` is the IBSL to expand, or a name of it.
    - `axiom` is a first-order sentence, or a list of them.
    - `size` is a size, or a range such as `"1..5"`. Give it in the place of `algebra` to expand all
      the IBSLs of those sizes that pass the filters.
    - `assume` is another name for the keyword `satisfies`.
    - `file` is an input file for Mace4 that has further axioms.
    - `seconds` is the longest time that a listing or a count may take.

    Raises `InputError` if the axioms have no new symbol. If the time runs out or the work is out of
    reach, the listing raises `LimitError`, whose message says how far it came.
    """
    if (algebra is None) == (size is None):
        raise InputError("give one algebra, or else sizes with --size")
    keywords = {"class_": "all", **assuming(assume, filters)}
    if file is None:
        asked, resources = request(keywords, axiom=axiom)
    else:
        with opened(file) as (stream, _):
            asked, resources = request(keywords, problem_text(stream), axiom)
    if not (asked.conditions and asked.conditions.symbols):
        cause = "; ".join(asked.notes) or "give axioms with --axiom"
        raise InputError(
            f"there is no new symbol, such as the f of f(x v y) = f(x) v f(y): {cause}"
        )
    for symbol in asked.conditions.symbols:
        if symbol.name in ZEROS | ONES:
            raise InputError(
                f"files take {symbol.name} for a constant of the IBSL: choose another name"
            )
    asked = replace(asked, conditions=replace(asked.conditions, listed=True))
    if algebra is None:
        return Expansions(
            parse_sizes(size or 0, ALGEBRA_SIZE, "expanding"), asked, resources, seconds
        )
    if (one := as_algebra(algebra, db=resources.db)).operations:
        raise InputError(
            "this algebra is an expansion already: give the plain IBSL, with the axioms "
            "for all the new symbols"
        )
    return Expansions(one, asked, resources, seconds)
