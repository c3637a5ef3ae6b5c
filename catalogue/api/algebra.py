"""One algebra of the catalogue."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from catalogue.api.arguments import parse_id
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.ibsl.system import Covers, Maps, System
from catalogue.ibsl.tables import Row, Table, Tables
from catalogue.linear.forests import Forest
from catalogue.linear.ranking import ranking
from catalogue.linear.shapes import sizes_text
from catalogue.store.files import PathLike, resolve_path


@dataclass(frozen=True)
class Algebra:
    """A finite IBSL on the elements 0 to n - 1. Get one from `algebra` or `algebras`.

    Components come bottom first. An element is the offset of its component plus the bit mask of
    its atoms.
    """

    n: int
    number: int
    automorphisms: int = field(compare=False)
    _system: System = field(compare=False)

    @property
    def id(self) -> str:
        return f"{self.n}.{self.number}"

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes of the components. For a linear algebra, this is its shape."""
        return self._system.sizes

    @property
    def covers(self) -> Covers:
        """For each component, those directly below it in the index lattice."""
        return self._system.covers

    @property
    def maps(self) -> Maps:
        """The parent map of each cover whose upper component is not trivial."""
        return self._system.maps

    @property
    def linear(self) -> bool:
        return self._system.linear

    @property
    def injective(self) -> bool:
        return self._system.injective

    @property
    def boolean(self) -> bool:
        return len(self.sizes) == 1

    @property
    def semilattice(self) -> bool:
        """Whether the negation is the identity, so that join and meet agree."""
        return self.sizes[0] == 1

    @property
    def positive(self) -> Row:
        """The elements with x ∨ ¬x = x: the top of each component."""
        return tuple([end - 1 for end in self._system.offsets[1:]])

    @cached_property
    def _tables(self) -> Tables:
        return self._system.tables()

    @property
    def join(self) -> Table:
        return self._tables.join

    @property
    def meet(self) -> Table:
        return self._tables.meet

    @property
    def neg(self) -> Row:
        return self._system.neg

    @property
    def zero(self) -> int:
        return 0

    @property
    def one(self) -> int:
        return self.neg[0]

    def __repr__(self) -> str:
        return f"<Algebra {self.id}: {sizes_text(self.sizes)}>"

    def _repr_svg_(self) -> str:
        from catalogue.pictures.drawing import legible, picture

        return picture([(self.id, self._system)], "svg", not legible(self._system)).decode()


AlgebrasLike = Algebra | str | Iterable[Algebra | str]


def from_forest(number: int, forest: Forest) -> Algebra:
    system = System.chain(forest.shape, forest.maps)
    return Algebra(system.size, number, forest.automorphisms, system)


def _non_linear(n: int, number: int, path: Path) -> Algebra:
    from catalogue.store.non_linear import NonLinear

    linear = f"the linear algebras of size {n} are {n}.1 to {n}.{ranking(n).count}"
    try:
        stored = NonLinear(path, n)
    except (LimitError, NotBuiltError) as error:
        if number < 1 or n < 4:  # The smallest lattice that is no chain has four elements.
            raise InputError(f"there is no algebra {n}.{number}: {linear}") from None
        raise type(error)(f"{n}.{number} is out of range: {linear}.\nFor others, {error}") from None
    if not stored.first <= number <= stored.last:
        raise InputError(
            f"there is no algebra {n}.{number}: size {n} has {n}.1 to {n}.{stored.last}"
        )
    found = stored.unrank(number - stored.first)
    return Algebra(n, number, found.automorphisms, found.system)


def algebra(id: str, *, db: PathLike | None = None) -> Algebra:
    """The algebra with this ID, such as "14.11". Only a non-linear one needs a catalogue."""
    n, number = parse_id(id)
    if 1 <= number <= ranking(n).count:
        return from_forest(number, ranking(n).unrank(number - 1))
    return _non_linear(n, number, resolve_path(db))


def as_algebra(item: Algebra | str, db: PathLike | None = None) -> Algebra:
    return item if isinstance(item, Algebra) else algebra(item, db=db)


def as_algebras(items: AlgebrasLike) -> Iterator[Algebra]:
    """One algebra or several, each as itself or as its ID."""
    if isinstance(items, str) or not isinstance(items, Iterable):
        items = [items]
    return map(as_algebra, items)
