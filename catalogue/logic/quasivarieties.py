"""Whether the homomorphisms from A to B separate A's elements, and else a quasi-identity of B that
fails in A.

A is generated a step at a time, and each step is replayed in B. A step that reaches a known element
is a relation. The relations that stop every attempt at a pair are the premises.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.ibsl.system import System
from catalogue.limits import QUASIVARIETY_STEPS, Budget
from catalogue.logic.nodes import ZERO, Node, combined, complement, equal, variable
from catalogue.logic.printing import text_of

_FEW_GENERATORS = 4
_SETS_TRIED = 1_500
_LAWS_COMPARED = 6


class Coded(NamedTuple):
    """An algebra whose elements are integers with `&` as their join. The first is 0."""

    elements: Sequence[int]
    neg: Callable[[int], int]

    @classmethod
    def of(cls, system: System) -> "Coded":
        codes = system.codes
        return cls(codes, {x: codes[y] for x, y in zip(codes, system.neg, strict=True)}.__getitem__)


class Law(NamedTuple):
    premises: tuple[Node, ...]
    conclusion: Node
    at: dict[str, int]
    """The elements of A at which it fails."""

    def __str__(self) -> str:
        premises = " & ".join(map(text_of, self.premises))
        return f"{premises} -> " * bool(premises) + text_of(self.conclusion)


_Step = tuple[int, int | None, int]
"""Two places and that of their join, or one with None and that of its negation."""


class _Span:
    """The subalgebra of some generators, with the steps that each of them adds."""

    def __init__(
        self, source: Coded, target: Coded, generators: Sequence[int], budget: Budget
    ) -> None:
        self.source, self.target, self.budget = source, target, budget
        self.place: dict[int, int] = {}
        self.terms: list[Node] = []
        self.stages: list[tuple[int, list[_Step]]] = []
        self.relations: set[_Step] = set()
        self.at: dict[str, int] = {}
        for each in (source.elements[0], *generators):
            if each not in self.place:
                self._add(each)

    def _term(self, x: int, y: int | None) -> Node:
        terms = self.terms
        return complement(terms[x]) if y is None else combined("join", terms[x], terms[y])

    def _add(self, generator: int) -> None:
        """A map that respects these steps respects the operations on all that they reach."""
        i, start, codes = len(self.at), len(self.terms), [*self.place, generator]
        name = "xyzuw"[i] if i < 5 else f"x{i + 1}"
        self.at |= {name: generator} if start else {}
        self.place[generator], steps = start, list[_Step]()
        self.terms.append(variable(name) if start else ZERO)
        self.stages.append((start, steps))

        def take(x: int, y: int | None) -> bool:
            code = self.source.neg(codes[x]) if y is None else codes[x] & codes[y]
            steps.append((x, y, self.place.setdefault(code, len(codes))))
            if new := len(self.place) > len(codes):
                codes.append(code)
                self.terms.append(self._term(x, y))
            else:
                self.relations.add(steps[-1])
            return new

        def close_under_joins(summand: int) -> None:
            """The earlier elements are closed under joins, so the new ones are theirs with this."""
            for x in range(1, summand):
                take(x, summand)

        close_under_joins(start)
        x = start
        while x < len(codes):
            if take(x, None):
                close_under_joins(len(codes) - 1)
            x += 1
        self.budget.spend(40 * len(steps))

    def separating(
        self, pair: tuple[int, int], kept: Collection[_Step], used: set[_Step]
    ) -> list[int] | None:
        """A map that parts a pair and respects `kept`. `used` gets the relations that bite."""
        image, neg, (a, b) = [0] * len(self.terms), self.target.neg, pair

        def extends(stage: int) -> bool:
            if stage == len(self.stages):
                return True
            start, steps = self.stages[stage]
            end = self.stages[stage + 1][0] if stage + 1 < len(self.stages) else len(image)
            for image[start] in self.target.elements[: None if stage else 1]:
                self.budget.spend(1 + len(steps))
                for step in steps:
                    x, y, z = step
                    value = neg(image[x]) if y is None else image[x] & image[y]
                    if step not in self.relations:
                        image[z] = value
                    elif image[z] != value and step in kept:
                        used.add(step)
                        break
                else:
                    if not (start <= b < end and image[a] == image[b]) and extends(stage + 1):
                        return True
            return False

        return image if extends(0) else None

    def unseparated(self) -> tuple[int, int] | None:
        views: list[tuple[int, ...]] = [()] * len(self.terms)
        while pair := _first_pair(views):
            if (image := self.separating(pair, self.relations, set())) is None:
                return pair
            views = [(*view, x) for view, x in zip(views, image, strict=True)]
        return None

    def law(self, pair: tuple[int, int]) -> Law:
        def equation(step: _Step) -> Node:
            return equal(self._term(*step[:2]), self.terms[step[2]])

        kept: set[_Step] = set()
        self.separating(pair, self.relations, kept)
        ordered = sorted(kept, key=lambda step: (len(text := text_of(equation(step))), text))
        for step in reversed(ordered):
            if self.separating(pair, kept - {step}, set()) is None:
                kept.remove(step)
        premises = tuple([equation(step) for step in ordered if step in kept])
        return Law(premises, equal(self.terms[pair[1]], self.terms[pair[0]]), self.at)


def _first_pair(views: Sequence[object]) -> tuple[int, int] | None:
    first: dict[object, int] = {}
    return next(((first[v], x) for x, v in enumerate(views) if first.setdefault(v, x) != x), None)


def _budget() -> Budget:
    return Budget(
        QUASIVARIETY_STEPS,
        f"deciding this quasivariety is past the limit of {QUASIVARIETY_STEPS:,} steps: take "
        "smaller algebras",
    )


def _obstacle(source: Coded, target: Coded, budget: Budget) -> tuple[_Span, tuple[int, int]] | None:
    """Each pair generates first, so that an attempt that does not part it ends at once."""
    elements = source.elements
    views: list[tuple[int, ...]] = [()] * len(elements)
    while found := _first_pair(views):
        chosen = [elements[x] for x in found]
        span = _Span(source, target, [*chosen, *elements], budget)
        a, b = sorted(span.place[x] for x in chosen)
        if (image := span.separating((a, b), span.relations, set())) is None:
            return span, (a, b)
        views = [(*view, image[span.place[x]]) for view, x in zip(views, elements, strict=True)]
    return None


def is_member(source: System, target: System) -> bool:
    """Whether the first algebra embeds in a power of the second."""
    return _obstacle(Coded.of(source), Coded.of(target), _budget()) is None


def separating_law(source: Coded, target: Coded) -> Law | None:
    """A short quasi-identity of the target that fails in the source, if there is any."""
    if (obstacle := _obstacle(source, target, budget := _budget())) is None:
        return None

    def laws(rank: int) -> Iterator[Law]:
        for generators in islice(combinations(source.elements[1:], rank), _SETS_TRIED):
            span = _Span(source, target, generators, budget)
            if len(span.at) == rank and (pair := span.unseparated()):
                yield span.law(pair)

    found: list[Law] = []
    with suppress(LimitError):
        for rank in range(min(_FEW_GENERATORS, len(obstacle[0].at)) + 1):
            found += () if found else islice(laws(rank), _LAWS_COMPARED)
    obstacle[0].budget = _budget()
    return min(found or [obstacle[0].law(obstacle[1])], key=lambda each: len(str(each)))
