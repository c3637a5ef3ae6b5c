"""Lazy sets of algebras."""

import operator
import random
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import overload

from catalogue.api.algebra import Algebra, as_algebra
from catalogue.api.arguments import Formulas, ShapeLike, Sizes, parse_sizes
from catalogue.api.families import Family
from catalogue.api.selection import Selection
from catalogue.errors import InputError, LimitError
from catalogue.limits import ALGEBRA_SIZE, EVALUATION_STEPS, RANDOM_STEPS
from catalogue.progress import Progress, silent
from catalogue.store.files import PathLike


class Algebras:
    """Algebras in the order of their IDs, made as they are asked for. Ranks start at 0.

    With formulas, counting and ranking try every algebra. Without, they take no walk at all.
    """

    def __init__(self, sizes: range, selection: Selection, progress: Progress) -> None:
        self._sizes, self._selection, self._progress = sizes, selection, progress

    @property
    def notes(self) -> tuple[str, ...]:
        """How anything doubtful in the filters was read."""
        return self._selection.notes

    @cached_property
    def _families(self) -> list[Family]:
        return [self._selection.family(n) for n in self._sizes]

    def _unfiltered(self, rank: int) -> Algebra:
        for family in self._families:
            if rank < family.count:
                break
            rank -= family.count
        return family.unrank(rank)

    def __iter__(self) -> Iterator[Algebra]:
        return self._matches(self._selection.check_reach(self._sizes))

    def _matches(self, total: int) -> Iterator[Algebra]:
        done = 0
        for n in self._sizes:
            yield from self._selection.matches(n, self._progress, done, total)
            done += self._selection.cost(n)

    @cached_property
    def _count(self) -> int:
        if self._selection.evaluates:
            return sum(1 for _ in self)
        return sum(family.count for family in self._families)

    def count(self) -> int:
        """How many there are. Unlike `len`, this has no upper bound."""
        return self._count

    def __len__(self) -> int:
        return self._count

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def __contains__(self, item: object) -> bool:
        if isinstance(item, str):
            item = as_algebra(item, self._selection.path)
        return isinstance(item, Algebra) and item.n in self._sizes and self._selection.admits(item)

    def unrank(self, rank: int) -> Algebra:
        """The algebra that has `rank` others before it."""
        if not 0 <= (rank := operator.index(rank)) < self._count:
            raise IndexError(f"ranks run from 0 to {self._count - 1}")
        if self._selection.evaluates:
            return next(islice(self, rank, None))
        return self._unfiltered(rank)

    @overload
    def __getitem__(self, rank: int) -> Algebra: ...

    @overload
    def __getitem__(self, rank: slice) -> list[Algebra]: ...

    def __getitem__(self, rank: int | slice) -> Algebra | list[Algebra]:
        if not isinstance(rank, slice):
            rank = operator.index(rank)
            return self.unrank(rank + self._count if rank < 0 else rank)
        if self._selection.evaluates:
            return list(self)[rank]
        return list(map(self._unfiltered, range(self._count)[rank]))

    def rank(self, algebra: Algebra | str) -> int:
        """How many come before this one."""
        algebra = as_algebra(algebra, self._selection.path)
        if algebra not in self:
            raise InputError(f"{algebra!r} is not among {self!r}")
        if self._selection.evaluates:
            return next(rank for rank, other in enumerate(self) if other == algebra)
        *before, family = self._families[: self._sizes.index(algebra.n) + 1]
        return sum(each.count for each in before) + family.rank(algebra)

    def random(self, seed: int | random.Random | None = None) -> Algebra:
        """One of them, each with exactly the same chance. An empty set raises IndexError."""
        generator = seed if isinstance(seed, random.Random) else random.Random(seed)
        selection = self._selection
        total = sum(family.count for family in self._families)
        if total and not selection.impossible:
            if not (selection.conditions and selection.evaluates):
                return self._unfiltered(generator.randrange(total))
            steps = selection.conditions.cost(self._sizes[-1])
            if steps > EVALUATION_STEPS:
                raise selection.out_of_reach(self._sizes[-1], self._sizes[-1])
            # Rejection keeps the chances equal, and so does a full count after it.
            draws = min(total, max(1, RANDOM_STEPS // (steps + 50_000 * self._sizes[-1])))
            for draw in range(draws):
                self._progress("drawing", draw, draws)
                if selection.admits(found := self._unfiltered(generator.randrange(total))):
                    return found
            if total * steps > EVALUATION_STEPS:
                raise LimitError(
                    f"none of {draws:,} random algebras matches, and there are too many to try "
                    "them all: take a smaller size"
                )
            if self._count:
                return self.unrank(generator.randrange(self._count))
        raise IndexError("no algebra matches")

    def __repr__(self) -> str:
        first, last = self._sizes[0], self._sizes[-1]
        sizes = f"size {first}" if first == last else f"sizes {first} to {last}"
        matching = " that match the formulas" if self._selection.conditions else ""
        return f"<{self._selection.describe()} of {sizes}{matching}>"


def algebras(
    sizes: Sizes,
    *,
    class_: str = "linear",
    injective: bool = False,
    shape: ShapeLike | None = None,
    satisfies: Formulas = (),
    fails: Formulas = (),
    db: PathLike | None = None,
    progress: Progress = silent,
) -> Algebras:
    """The algebras of a size, or of sizes such as "1..8", up to isomorphism."""
    parsed = parse_sizes(sizes, ALGEBRA_SIZE, "listing algebras")
    selection = Selection.of(class_, injective, shape, satisfies, fails, db)
    selection.check_shape(parsed)
    if selection.all:
        selection.family(parsed[-1])
    return Algebras(parsed, selection, progress)
