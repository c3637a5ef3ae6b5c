"""Further constants, operations and relations on the elements of an IBSL."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice, product
from typing import Any, NamedTuple

from catalogue.errors import LimitError
from catalogue.ibsl.isomorphism import automorphisms, graph_of
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row
from catalogue.limits import EXPANSION_SYMMETRIES


class Symbol(NamedTuple):
    name: str
    arity: int
    relation: bool = False

    def __str__(self) -> str:
        kind = "relation" if self.relation else "operation" if self.arity else "constant"
        return f"the {('', 'unary ', 'binary ')[self.arity]}{kind} {self.name}"


class Added(NamedTuple):
    symbol: Symbol
    values: Row
    """The last argument varies fastest. A relation has 0 and 1."""

    def at(self, arguments: Sequence[int], n: int) -> int:
        """The value at no, one or two arguments, in an algebra of size n."""
        if len(arguments) == 2:
            row, column = arguments
            return self.values[row * n + column]
        return self.values[arguments[0] if arguments else 0]

    def entries(self, n: int) -> Iterator[tuple[Row, int]]:
        return zip(product(range(n), repeat=self.symbol.arity), self.values, strict=True)

    def carried(
        self, n: int, old: Sequence[int], new: Sequence[int] | Mapping[int, int]
    ) -> "Added":
        """The table on other elements: i stands for `old[i]`, and a value x becomes `new[x]`."""
        found = [self.at(arguments, n) for arguments in product(old, repeat=self.symbol.arity)]
        return Added(self.symbol, tuple(found if self.symbol.relation else [new[x] for x in found]))

    def nested(self, names: Sequence[Any]) -> Any:
        """A value, a row or a table, with True and False for a relation."""
        cells = tuple([bool(x) if self.symbol.relation else names[x] for x in self.values])
        rows = tuple(zip(*[iter(cells)] * len(names), strict=False))
        return (cells[0], cells, rows)[self.symbol.arity]


def renumbered(added: Sequence[Added], image: Sequence[int]) -> tuple[Added, ...]:
    old = sorted(range(len(image)), key=image.__getitem__) if added else []
    return tuple([table.carried(len(image), old, image) for table in added])


@lru_cache(maxsize=4)
def symmetries(system: System) -> list[Row]:
    """All the automorphisms, where they are few enough to compare tables under each."""
    found = list(islice(automorphisms(system), 1_000))
    if len(found) < 1_000:
        return found
    if (order := graph_of(system).group_order()) > EXPANSION_SYMMETRIES:
        raise LimitError(
            f"an algebra of size {system.size} has {order:,} automorphisms, which is too "
            f"many for comparing its expansions: the limit is {EXPANSION_SYMMETRIES:,}"
        )
    return list(automorphisms(system))


def reached(added: Sequence[Added], n: int, members: Collection[int]) -> set[int]:
    """The values of the operations on some elements."""
    operations = [table for table in added if not table.symbol.relation]
    return {x.at(at, n) for x in operations for at in product(members, repeat=x.symbol.arity)}


def restricted(added: Sequence[Added], n: int, members: Sequence[int]) -> tuple[Added, ...] | None:
    """None unless the members are closed under the operations."""
    place = {x: i for i, x in enumerate(members)} if added else {}
    closed = reached(added, n, members) <= place.keys()
    return tuple([table.carried(n, members, place) for table in added]) if closed else None


def projected(added: Sequence[Added], images: Row) -> tuple[Added, ...] | None:
    """None unless the operations respect the blocks, and each relation is a union of them."""
    firsts = [images.index(block) for block in range(max(images) + 1)] if added else []
    found = tuple([table.carried(len(images), firsts, images) for table in added])
    agree = all(
        other.at([images[x] for x in at], len(firsts))
        == (value if table.symbol.relation else images[value])
        for table, other in zip(added, found, strict=True)
        for at, value in table.entries(len(images))
    )
    return found if agree else None


def preserves(ours: Sequence[Added], theirs: Sequence[Added], n: int, images: Row) -> bool:
    """Whether a map into n elements commutes with the operations, and keeps the relations."""
    for table, other in zip(ours, theirs, strict=True):
        for arguments, value in table.entries(len(images)):
            there = other.at([images[x] for x in arguments], n)
            # A relation that holds here must hold there, but not conversely.
            kept = there >= value if table.symbol.relation else there == images[value]
            if not kept:
                return False
    return True
