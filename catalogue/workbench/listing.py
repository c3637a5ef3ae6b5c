"""Lazy lists of what an algebra has, such as its subalgebras or its congruences."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from typing import Any, Generic, TypeVar, overload

from catalogue.errors import InputError, LimitError
from catalogue.limits import DISPLAY_STRUCTURE_STEPS, STRUCTURE_STEPS, UNIQUE_MEMBERS, Budget
from catalogue.pickling import public
from catalogue.results import display
from catalogue.results.frames import JsonCell
from catalogue.results.results import Results, first_members, tuples_with
from catalogue.workbench.core import HasCore

T = TypeVar("T")
U = TypeVar("U")


@public
class Listing(Generic[T], JsonCell):
    """A lazy list, such as the list of the subalgebras or the congruences of an algebra.

    >>> algebra("WK").congruences()[1]
    <Congruence 0 1 | 2>

    The list is lazy in that it computes a member only when you ask for it. So you can take the
    first members of a list that is far too long to finish. You can iterate over it, index it, slice
    it and take its `len`. A slice is an ordinary list.

    A lazy list cannot be pickled. Pickle a slice of it instead.
    """

    def __init__(
        self,
        what: str,
        members: Callable[[Budget], Iterator[T]],
        count: Callable[[Budget], int],
        *,
        display_steps: int = DISPLAY_STRUCTURE_STEPS,
    ) -> None:
        """`what` names the members in messages, in the plural.

        `members` starts at the first member whenever it is called, and `count` counts them. Both
        spend their work from a budget. Printing the list allows `members` only `display_steps`.
        """
        self._what = what
        self._members_within = members
        self._count_within = count
        self._display_steps = display_steps

    @classmethod
    def of(cls, what: str, members: Callable[[], Iterator[T]]) -> "Listing[T]":
        """Return a lazy list with members of your own.

        >>> Listing.of("numbers", lambda: iter([1, 2]))
        <numbers: 1, 2>

        - `what` is a plural noun for the members, which appears in messages.
        - `members` is a function that returns a fresh iterator over the members at each call.

        Such a list is counted by going through it, so it should be short.
        """
        return cls(what, lambda _: members(), lambda _: sum(1 for _ in members()))

    def __iter__(self) -> Iterator[T]:
        return self._members_within(Budget())

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def count(self, steps: int = STRUCTURE_STEPS) -> int:
        """Return the number of members. Unlike `len`, this works for numbers of any size.

        >>> algebra("WK^2").congruences().count()
        30

        Most lists are counted without computing their members. `steps` is the most work that the
        count may take, and the default amounts to about ten seconds. A count that needs more raises
        `LimitError`.
        """
        refusal = (
            f"counting the {self._what} is past the limit of {steps:,} steps. You can "
            "still list them and read the first rows, since they are made one at a time"
        )
        return self._count_within(Budget(steps, refusal))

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
            return self._slice(place)
        if place < 0:
            place += self._count
        if place >= 0:
            for member in islice(self, place, None):
                return member
        raise IndexError(f"there are fewer {self._what}")

    def _slice(self, places: slice) -> list[T]:
        bounds = (places.start, places.stop, places.step)
        if any(bound is not None and bound < 0 for bound in bounds):
            # This counts from the end. Without `iter`, `list` would first ask for the length.
            return Results(list(iter(self))[places])
        return Results(islice(self, *bounds))

    def map(self, function: Callable[[T], U]) -> "Listing[U]":
        """Return the lazy list of the values that `function` takes on the members.

        >>> algebra("WK").subalgebras().map(lambda subalgebra: subalgebra.n)
        <subalgebras: 2, 3>
        """
        return Listing(
            self._what,
            lambda budget: map(function, self._members_within(budget)),
            self._count_within,
            display_steps=self._display_steps,
        )

    def unique(self) -> list[tuple[T, int]]:
        """Sort the members into isomorphism classes, and return a pair for each class.

        >>> algebra("B4").quotients().unique()
        [(<Quotient 1.1: 1>, 1), (<Quotient 2.1: 2>, 2), (<Quotient 4.1: 4>, 1)]

        A pair consists of the first member of the class and the number of its members. Congruences
        are classified by their quotients, and subuniverses by their completions.

        Raises `InputError` for a list of homomorphisms or filters, and `LimitError` for a list that
        is too long to sort.
        """
        if self._count > UNIQUE_MEMBERS:
            raise LimitError(
                f"there are {self._count:,} {self._what}, and sorting them into classes stops at "
                f"the limit of {UNIQUE_MEMBERS:,}"
            )
        # Algebras are equal when they are isomorphic, so they are the keys of their classes.
        firsts: dict[object, T] = {}
        times: Counter[object] = Counter()
        for member in self:
            algebra = _algebra_that_stands_for(member)
            if not isinstance(algebra, HasCore):
                raise InputError(f"{self._what} are not algebras, and have no isomorphism classes")
            firsts.setdefault(algebra, member)
            times[algebra] += 1
        pair = tuples_with(("member", "times"))
        return Results[Any](pair((member, times[algebra])) for algebra, member in firsts.items())

    def _briefly(self) -> Iterator[T]:
        """The first members. As a generator, it raises no error before a member is asked for."""
        yield from self._members_within(display.brief_budget(self._display_steps))

    def _repr_html_(self) -> str:
        return display.first_rows(self._briefly(), self)

    def __repr__(self) -> str:
        return f"<{self._what}: {first_members(self._briefly())}>"


def _algebra_that_stands_for(member: Any) -> object:
    """A congruence is classified by its quotient, and a subuniverse by its completion."""
    if isinstance(member, HasCore):
        return member
    return getattr(member, "quotient", getattr(member, "completion", member))


def those_of(listing: Listing[T], keeps: Callable[[T], bool], steps_per_member: int) -> Listing[T]:
    """The members that pass a test. They can be counted only by trying every member."""

    def count(budget: Budget) -> int:
        budget.spend(listing._count_within(budget) * steps_per_member)
        return sum(map(keeps, listing))

    def members(budget: Budget) -> Iterator[T]:
        for member in listing._members_within(budget):
            budget.spend(steps_per_member)
            if keeps(member):
                yield member

    return Listing(listing._what, members, count)
