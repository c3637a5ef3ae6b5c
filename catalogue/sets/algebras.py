"""Lazy sets of algebras: the public class `Algebras`, and the function `algebras`.

A set keeps only its request. Its *candidates* are the algebras that the parts of `sources.py` hold,
before any formula or test is tried. They can be counted, ranked and unranked without a listing.
If nothing has to be tried, the candidates are the members, and so `algebras(200)[10**9]` is quick.
Otherwise every question is answered by a `Scan` through the candidates.
"""

import operator
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice
from random import Random
from typing import Unpack, overload

from catalogue.arguments.sizes import Formulas, Sizes, given_once, parse_sizes
from catalogue.errors import InputError, LimitError
from catalogue.limits import ALGEBRA_SIZE, DISPLAY_STEPS, EVALUATION_STEPS, RANDOM_STEPS
from catalogue.pickling import State, current_state, public
from catalogue.progress import silent
from catalogue.results import display
from catalogue.results.frames import JsonCell
from catalogue.results.results import Results
from catalogue.sets.filters import Keywords, assuming, takes_filters
from catalogue.sets.scanning import Scan, matches_within
from catalogue.sets.selection import Resources, Selection, request
from catalogue.sets.sources import Part
from catalogue.version import VERSION
from catalogue.workbench.algebra import Algebra, AlgebraLike
from catalogue.workbench.algebra import algebra as as_algebra

# Making a random algebra takes about this many steps for each of its elements.
_DRAW_STEPS_PER_ELEMENT = 50_000


@public
class Algebras(JsonCell):
    """A set of IBSLs up to isomorphism, in the order of their IDs. `algebras` returns one.

    >>> algebras(6)[:2]
    [<Algebra 6.1: 4-2>, <Algebra 6.2: 4-1-1>]

    You can iterate over the set, index it, slice it, take its `len`, and test an algebra with `in`.
    A member is computed only when you ask for it, so the set may be huge. The position of a member
    is called its rank, and ranks start at 0.

    If the set is defined by formulas, counting and ranking have to try them on every algebra. That
    raises `LimitError` if there are too many algebras.
    """

    def __init__(self, sizes: range, selection: Selection, resources: Resources) -> None:
        self._sizes, self._selection, self._resources = sizes, selection, resources
        selection.check_shape(sizes)
        if selection.all:
            # This refuses at once a largest size that no source has.
            Scan(selection, resources).parts(sizes[-1])

    @property
    def notes(self) -> tuple[str, ...]:
        """Remarks on how anything ambiguous in the filters or the formulas was read.

        >>> algebras(6).notes
        ()
        """
        return self._selection.notes

    @property
    def scope(self) -> str:
        """A sentence that warns if the set leaves out the non-linear algebras, or else "".

        >>> algebras(6).scope
        'This covers only the linear algebras: add --class all for the others too.'
        """
        return self._selection.scope

    @cached_property
    def _parts(self) -> list[tuple[int, Part]]:
        """The candidates: every part in order, after its size, and ready to be ranked."""
        with Scan(self._selection, self._resources, ignore_formulas=True) as scan:
            scan.plan(self._sizes)
            return [(n, part) for n in self._sizes if scan.count(n) for part in scan.parts(n)]

    def _candidate(self, rank: int) -> Algebra:
        """The candidate that has `rank` others before it."""
        for _, part in self._parts:
            if rank < part.count:
                break
            rank -= part.count
        return part.unrank(rank)

    def _from(self, rank: int) -> Iterator[Algebra]:
        """The members from a rank on. What would be refused is refused before the first comes."""
        scan = Scan(self._selection, self._resources)
        if self._selection.evaluates:
            scan.plan(self._sizes)
        elif self._selection.all:
            for n in self._sizes:
                scan.parts(n)  # It raises an error if no source has this size.

        def matches() -> Iterator[Algebra]:
            with scan:
                yield from scan.matches(self._sizes, rank)

        return matches()

    def __iter__(self) -> Iterator[Algebra]:
        return self._from(0)

    @cached_property
    def _count(self) -> int:
        if not self._selection.evaluates:
            return sum(part.count for _, part in self._parts)
        with Scan(self._selection, self._resources) as scan:
            scan.plan(self._sizes)
            return sum(map(scan.count, self._sizes))

    def count(self) -> int:
        """Return the number of algebras in the set. Unlike `len`, this works past 2⁶³.

        >>> algebras(14).count()
        100
        """
        return self._count

    def __len__(self) -> int:
        return self._count

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def __contains__(self, item: object) -> bool:
        if isinstance(item, str):
            item = as_algebra(item, db=self._resources.db)
        return isinstance(item, Algebra) and item.n in self._sizes and self._selection.admits(item)

    def unrank(self, rank: int) -> Algebra:
        """Return the algebra at the position `rank`, counted from 0.

        >>> algebras(14).unrank(10)
        <Algebra 14.11: 4-8-2>

        Raises `IndexError` if the set has no such position.
        """
        if not 0 <= (rank := operator.index(rank)) < self._count:
            raise IndexError(f"ranks run from 0 to {self._count - 1}")
        return next(self._from(rank)) if self._selection.evaluates else self._candidate(rank)

    @overload
    def __getitem__(self, rank: int) -> Algebra: ...

    @overload
    def __getitem__(self, rank: slice) -> list[Algebra]: ...

    def __getitem__(self, rank: int | slice) -> Algebra | list[Algebra]:
        if not isinstance(rank, slice):
            rank = operator.index(rank)
            return self.unrank(rank + self._count if rank < 0 else rank)
        if not self._selection.evaluates:
            return Results(map(self._candidate, range(self._count)[rank]))
        if any(number and number < 0 for number in (rank.start, rank.stop, rank.step)):
            # This counts from the end. With `iter`, `list` does not scan once more for the length.
            return Results(list(iter(self))[rank])
        return Results(islice(self, rank.start, rank.stop, rank.step))

    def rank(self, algebra: AlgebraLike) -> int:
        """Return the position of an algebra in the set, counted from 0.

        >>> algebras(14).rank("14.11")
        10

        `algebra` is an algebra or a name of one. Raises `InputError` if it is not in the set.
        """
        found = as_algebra(algebra, db=self._resources.db)
        if found not in self:
            raise InputError(f"{found!r} is not among {self!r}")
        if self._selection.evaluates:
            return next(rank for rank, other in enumerate(self) if other == found)
        before = 0
        for n, part in self._parts:
            if n == found.n and part.holds(found):
                break
            before += part.count
        return before + part.rank(found)

    def random(self, seed: int | Random | None = None) -> Algebra:
        """Return a random member. Every isomorphism class has exactly the same chance.

        >>> algebras(14).random(seed=1).n
        14

        `seed` is an integer, which makes the choice repeatable, or a `random.Random` to draw from.

        Raises `IndexError` if the set is empty. Raises `LimitError` if no draw satisfies the
        formulas and there are too many algebras to try them all.
        """
        generator = seed if isinstance(seed, Random) else Random(seed)
        candidates = sum(part.count for _, part in self._parts)
        if not candidates:
            raise IndexError("no algebra matches")
        if not self._selection.evaluates:
            return self._candidate(generator.randrange(candidates))
        # Rejection sampling gives every member the same chance. If it has no luck, we count the
        # members and take a random rank, which does too.
        draws = min(candidates, self._affordable_draws())
        for draw in range(draws):
            self._resources.progress("drawing", draw, draws)
            candidate = self._candidate(generator.randrange(candidates))
            if self._selection.admits(candidate):
                return candidate
        try:
            members = self._count
        except LimitError:
            raise LimitError(
                f"none of {draws:,} random algebras matches, and there are too many to try "
                "them all: take a smaller size"
            ) from None
        if not members:
            raise IndexError("no algebra matches")
        return self.unrank(generator.randrange(members))

    def _affordable_draws(self) -> int:
        """How many random candidates may be tried, which is one at least."""
        n, conditions = self._sizes[-1], self._selection.conditions
        steps = conditions.cost(n) if conditions else 0
        if steps > EVALUATION_STEPS // 10:
            # Even one draw might not end, so we refuse it where we would refuse a scan.
            Scan(self._selection, self._resources).plan([n])
        return max(1, RANDOM_STEPS // (steps + _DRAW_STEPS_PER_ELEMENT * n))

    def __getstate__(self) -> State:
        """A pickle keeps the request, as the keywords of `algebras`, and the count if known."""
        resources = self._resources
        keywords = dict(self._selection.given)
        keywords.update(db=str(resources.db), jobs=resources.jobs, scheduler=resources.scheduler)
        if resources.progress is not silent:
            keywords["progress"] = resources.progress
        counts = {VERSION: self._count} if "_count" in vars(self) else {}
        return {"sizes": self._sizes, "keywords": keywords, "notes": self.notes, "counts": counts}

    def __setstate__(self, state: State) -> None:
        state = current_state(Algebras, state)
        selection, self._resources = request(state["keywords"])
        self._sizes, self._selection = state["sizes"], replace(selection, notes=state["notes"])
        # Another release may have corrected how a formula is read, so its count is made again.
        if VERSION in state["counts"]:
            self._count = state["counts"][VERSION]

    def _repr_html_(self) -> str:
        budget = display.brief_budget(DISPLAY_STEPS)
        members = matches_within(self._sizes, self._selection, self._resources, budget)
        rows = display.first_rows(members, self)
        return display.block(display.paragraphs(repr(self)[1:-1].replace("the", "The", 1)), rows)

    def __repr__(self) -> str:
        first, last = self._sizes[0], self._sizes[-1]
        sizes = f"size {first}" if first == last else f"sizes {first} to {last}"
        matching = " that match the formulas" if self._selection.conditions else ""
        return f"<{self._selection.describe()} of {sizes}{matching}>"


@takes_filters()
def algebras(
    sizes: Sizes | None = None,
    *,
    size: Sizes | None = None,
    assume: Formulas = (),
    **filters: Unpack[Keywords],
) -> Algebras:
    """Return the set of the IBSLs of some sizes, with one algebra from each isomorphism class.

    >>> list(algebras("1..4", satisfies="x' != x"))
    [<Algebra 2.1: 2>, <Algebra 4.1: 4>, <Algebra 4.2: 2-2>]

    The set has only the linear algebras, unless you pass `class_="all"`. An IBSL is linear when its
    Boolean components form a chain.

    - `sizes` is a number of elements, or a range of such numbers, such as `"1..8"`.
    - `size` is another name for `sizes`.
    - `assume` is another name for the keyword `satisfies`.

    Raises `LimitError` if the algebras of these sizes are out of reach, and `NotBuiltError` if they
    need a catalogue that has not been built.
    """
    parsed = parse_sizes(given_once(sizes, size), ALGEBRA_SIZE, "listing algebras")
    return Algebras(parsed, *request(assuming(assume, filters)))
