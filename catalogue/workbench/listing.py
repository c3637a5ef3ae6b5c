"""Lazy lists of what an algebra has."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from typing import Any, Generic, TypeVar, overload

from catalogue.errors import InputError
from catalogue.limits import DISPLAY_STRUCTURE_STEPS, STRUCTURE_STEPS, UNIQUE_MEMBERS, Budget
from catalogue.pickling import public
from catalogue.results import display
from catalogue.results.frames import JsonCell
from catalogue.results.results import Results, first_members, tuples_with

T = TypeVar("T")
U = TypeVar("U")


@public
class Listing(Generic[T], JsonCell):
    """A lazy list. Its members are made as they are asked for, and are counted without being made.

    >>> algebra("WK").congruences()[1]
    <Congruence 0 1 | 2>
    """

    _display_steps = DISPLAY_STRUCTURE_STEPS

    def __init__(
        self, what: str, members: Callable[[Budget], Iterator[T]], count: Callable[[Budget], int]
    ) -> None:
        self._what, self._within, self._counting = what, members, count

    @classmethod
    def of(cls, what: str, members: Callable[[], Iterator[T]]) -> "Listing[T]":
        """A short list, which is counted by going through it.

        >>> Listing.of("numbers", lambda: iter([1, 2]))
        <numbers: 1, 2>
        """
        return cls(what, lambda _: members(), lambda _: sum(1 for _ in members()))

    def _members(self) -> Iterator[T]:
        return self._within(Budget())

    def __iter__(self) -> Iterator[T]:
        return self._members()

    def __bool__(self) -> bool:
        return next(self._members(), None) is not None

    def count(self, steps: int = STRUCTURE_STEPS) -> int:
        """How many there are, however many. After so many steps this raises LimitError.

        >>> algebra("WK^2").congruences().count()
        30
        """
        refusal = (
            f"counting the {self._what} is past the limit of {steps:,} steps: the list itself is "
            "lazy, so its first rows can still be had"
        )
        return self._counting(Budget(steps, refusal))

    @cached_property
    def _count(self) -> int:
        return self.count()

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, place: int) -> T: ...

    @overload
    def __getitem__(self, place: slice) -> list[T]: ...

    def __getitem__(self, place: int | slice) -> T | list[T]:
        if isinstance(place, slice):
            if min(each or 0 for each in (place.start, place.stop, place.step)) < 0:
                return Results([*self._members()][place])
            return Results(islice(self._members(), place.start, place.stop, place.step))
        if (place := place + self._count if place < 0 else place) >= 0:
            for member in islice(self._members(), place, None):
                return member
        raise IndexError(f"there are fewer {self._what}")

    def map(self, function: Callable[[T], U]) -> "Listing[U]":
        """The lazy list of a function's values on the members.

        >>> algebra("WK").subalgebras().map(lambda each: each.n)
        <subalgebras: 2, 3>
        """
        found = Listing(
            self._what, lambda budget: map(function, self._within(budget)), self._counting
        )
        found._display_steps = self._display_steps
        return found

    def _where(self, keeps: Callable[[T], bool], cost: int) -> "Listing[T]":
        """Some of the members. They are counted by trying each, at so many steps."""

        def count(budget: Budget) -> int:
            total = self._counting(budget)
            budget.spend(total * cost)
            return sum(map(keeps, self._members()))

        def members(budget: Budget) -> Iterator[T]:
            for member in self._within(budget):
                budget.spend(cost)
                if keeps(member):
                    yield member

        return Listing(self._what, members, count)

    def unique(self) -> list[tuple[T, int]]:
        """The first member of each isomorphism class, and how many members the class has.

        Congruences go by their quotients.

        >>> algebra("B4").quotients().unique()
        [(<Quotient 1.1: 1>, 1), (<Quotient 2.1: 2>, 2), (<Quotient 4.1: 4>, 1)]
        """
        Budget(
            UNIQUE_MEMBERS,
            f"there are {self._count:,} {self._what}, and sorting them into classes stops at the "
            f"limit of {UNIQUE_MEMBERS:,}",
        ).spend(self._count)
        firsts: dict[object, T] = {}
        times: Counter[object] = Counter()
        for member in self._members():
            if not hasattr(
                algebra := getattr(member, "quotient", getattr(member, "completion", member)),
                "form",
            ):
                raise InputError(f"{self._what} are not algebras, and have no isomorphism classes")
            firsts.setdefault(algebra, member)
            times[algebra] += 1
        pair = tuples_with(("member", "times"))
        return Results[Any](pair((member, times[algebra])) for algebra, member in firsts.items())

    def _briefly(self) -> Iterator[T]:
        yield from self._within(display.brief_budget(self._display_steps))

    def _repr_html_(self) -> str:
        return display.first_rows(self._briefly(), self)

    def __repr__(self) -> str:
        return f"<{self._what}: {first_members(self._briefly())}>"
