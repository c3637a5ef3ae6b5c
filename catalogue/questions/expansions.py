"""The expansions of one IBSL, or of all those that the filters leave, up to isomorphism."""

from collections import deque
from collections.abc import Iterator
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
from catalogue.expanding.theories import Theory
from catalogue.files import PathLike, opened
from catalogue.formats.text import problem_text
from catalogue.ibsl.added import renumbered
from catalogue.ibsl.names import ONES, ZEROS
from catalogue.ibsl.system import System
from catalogue.limits import ALGEBRA_SIZE, DISPLAY_STEPS, EVALUATION_STEPS, Budget
from catalogue.pickling import public
from catalogue.sets.algebras import Algebras
from catalogue.sets.filters import Keywords, takes_filters
from catalogue.sets.scanning import Scan, matches_within
from catalogue.sets.selection import Resources, Selection, request
from catalogue.workbench.algebra import Algebra, AlgebraLike, Expansion, expanded
from catalogue.workbench.algebra import algebra as as_algebra
from catalogue.workbench.core import labelling_of, system_of
from catalogue.workbench.listing import Listing
from catalogue.workers.choosing import choose
from catalogue.workers.executors import run_in_order

_ALGEBRAS_PER_UNIT = 8
# A worker sends so many rows of an algebra. Any more are made where they are printed.
_SENT_ROWS = 2_000
# Grounding one algebra takes as long as finding this many expansions, and starting workers that.
_ROWS_PER_ALGEBRA, _ROWS_PER_START = 100, 30_000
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


def _expand(theory: Theory, listing: bool, system: System) -> _Outcome:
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


def _unit(theory: Theory, listing: bool, systems: list[System]) -> list[_Outcome]:
    """The outcome for each system, up to the first that is refused."""
    outcomes = []
    for system in systems:
        outcomes.append(_expand(theory, listing, system))
        if outcomes[-1].refusal:
            break
    return outcomes


@public
class Expansions(Listing[Expansion]):
    """By the ID of their IBSL, and then by their tables. They are made as they are asked for.

    >>> expansions("B2", "f(0) = 0")[0]
    <Expansion 2.1: 2, f = [0,0]>
    """

    _display_steps = DISPLAY_STEPS

    def __init__(self, of: Algebra | range, asked: Selection, resources: Resources) -> None:
        super().__init__("expansions", self._listed, lambda _: sum(self.counts.values()))
        assert asked.conditions
        self._theory = Theory.of(asked.conditions.symbols, asked.conditions.expanding)
        self._of, self._asked, self._resources = of, asked, resources
        self.notes: tuple[str, ...] = asked.notes
        """The new symbols, and how anything doubtful was read."""
        self.scope: str = asked.scope
        self._algebras = self._work = 1
        if isinstance(of, range):
            self._set = Algebras(of, asked, resources)
            self._plan(of)

    def _plan(self, sizes: range) -> None:
        """Refuse now what is plainly out of reach, by a sample of the largest algebras."""
        scan, generator = Scan(self._asked, self._resources), Random(0)
        parts = [each for n in sizes for each in scan.parts(n) if each.weight]
        self._algebras = sum(each.weight for each in parts)
        subject = f"{self._asked.describe()} of these sizes have"
        check_reach(self._algebras * (1 if self._asked.evaluates else _ROWS_PER_ALGEBRA), subject)
        chosen = (
            generator.choices(parts, [each.weight for each in parts], k=_SAMPLES) if parts else []
        )
        sample = [a for part in chosen if (a := part.sample(generator))]
        found = [
            Orbits(self._theory, system_of(a)).estimate() * self._asked.admits(a) for a in sample
        ]
        self._work = self._algebras * (_ROWS_PER_ALGEBRA + sum(found) // _SAMPLES)
        check_reach(self._algebras * sum(found) // _SAMPLES, subject)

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

    def _by_workers(self, listing: bool) -> Iterator[tuple[Algebra, int, list[Rows]]]:
        remaining, sent = iter(self._set), deque[Algebra]()

        def units() -> Iterator[list[System]]:
            while some := list(islice(remaining, _ALGEBRAS_PER_UNIT)):
                sent.extend(some)
                yield [system_of(algebra) for algebra in some]

        _, progress, jobs, scheduler = self._resources
        idle_steps = 0
        with closing(choose(jobs, scheduler, self._work > _ROWS_PER_START)) as executor:
            results = run_in_order(executor, partial(_unit, self._theory, listing), units())
            for done, outcome in enumerate(chain.from_iterable(results), 1):
                algebra = sent.popleft()
                if idle_steps > EVALUATION_STEPS:
                    cause = (
                        f"the search reached the limit of {EVALUATION_STEPS:.0e} steps on "
                        "algebras that have no expansion"
                    )
                    raise self._stopped(cause, algebra, 0)
                yield algebra, outcome.rows, outcome.batches
                if outcome.refusal:
                    raise self._stopped(outcome.refusal, algebra, outcome.rows)
                idle_steps = 0 if outcome.rows else idle_steps + outcome.idle_steps
                progress(
                    f"expansions at size {algebra.n}", min(done, self._algebras), self._algebras
                )

    def _batches(self, budget: Budget) -> Iterator[tuple[Algebra, Rows]]:
        if isinstance(one := self._of, Algebra):
            batches = self._streamed(one, budget) if self._asked.admits(one) else ()
            yield from ((one, batch) for batch in batches)
            return
        if isfinite(budget.left):  # Workers could not share it.
            for algebra in matches_within(one, self._asked, self._resources, budget):
                yield from ((algebra, batch) for batch in self._streamed(algebra, budget))
            return
        for algebra, count, sent in self._by_workers(True):
            yield from ((algebra, batch) for batch in sent)
            if count > _SENT_ROWS:
                yield from (
                    (algebra, batch) for batch in self._streamed(algebra, budget, len(sent))
                )

    def _listed(self, budget: Budget) -> Iterator[Expansion]:
        for algebra, batch in self._batches(budget):
            for row in batch.tolist():
                tables = self._theory.tables(row, algebra.n)
                yield expanded(
                    algebra,
                    renumbered(tables, labelling_of(algebra).outward)
                    if labelling_of(algebra).order
                    else tables,
                )

    @cached_property
    def counts(self) -> dict[int, int]:
        """How many there are of each size.

        >>> expansions(axiom="f(0) = 0", size="1..2").counts
        {1: 1, 2: 4}
        """
        if isinstance(self._of, Algebra):
            return {self._of.n: sum(len(batch) for _, batch in self._batches(Budget()))}
        found = dict.fromkeys(self._of, 0)
        for algebra, count, _ in self._by_workers(False):
            found[algebra.n] += count
        return found


@takes_filters(class_="all")
def expansions(
    algebra: AlgebraLike | None = None,
    axiom: Formulas = (),
    *,
    size: Sizes | None = None,
    file: PathLike | BinaryIO | None = None,
    **filters: Unpack[Keywords],
) -> Expansions:
    """The ways to give an algebra, or all those of a `size`, the new symbols of some axioms.

    `file` is an input file for Mace4, which has further axioms.

    >>> expansions("B2", "f(0) = 0").count()
    2
    """
    if (algebra is None) == (size is None):
        raise InputError("give one algebra, or else sizes with --size")
    keywords = {"class_": "all", **filters}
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
    for name in (ZEROS | ONES).intersection(each.name for each in asked.conditions.symbols):
        raise InputError(f"files take {name} for a constant of the IBSL: choose another name")
    asked = replace(asked, conditions=replace(asked.conditions, listed=True))
    if algebra is None:
        return Expansions(parse_sizes(size or 0, ALGEBRA_SIZE, "expanding"), asked, resources)
    if (one := as_algebra(algebra, db=resources.db)).operations:
        raise InputError("this is an expansion already: expand its reduct by all the axioms")
    return Expansions(one, asked, resources)
