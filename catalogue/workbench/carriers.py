"""What `sentences.py` needs to know of an algebra, whether it is an IBSL or only some tables."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.labelling import Label
from catalogue.ibsl.system import System
from catalogue.semantics.given_tables import GivenTables, check_meaning
from catalogue.syntax.nodes import Node
from catalogue.workbench.core import core_of
from catalogue.workbench.elements import ElementLike, Elements, HasUniverse, universe_of


class Carrier(NamedTuple):
    """An algebra as the evaluator numbers it, and the way from there to the user's elements.

    A *place* is the number of an element in the user's tables. An IBSL is evaluated on *inner*
    numbers, which are those of its Płonka sum. In other tables the two are the same.
    """

    system: System | GivenTables
    added: Sequence[Added]
    """The further tables, on the inner numbers."""
    bochvar: bool
    labels: Sequence[Label]
    """The name of the element at each place."""
    inward: Sequence[int]
    """The inner number of each place."""
    values: Sequence[Any]
    """What a result has for each inner number."""
    place_of: Callable[[ElementLike], int]
    read_places: Callable[[Elements], list[int]]
    notes: tuple[str, ...] = ()
    """What every answer about this algebra has to say."""

    @property
    def symbols(self) -> list[Symbol]:
        return [table.symbol for table in self.added]

    def check_meaning(self, formula: Node, is_term: bool, has_order: bool = False) -> None:
        """Refuse a formula that relies on what only an IBSL is sure to have."""
        if isinstance(self.system, GivenTables):
            check_meaning(self.system, formula, is_term, has_order)


class HasCarrier:
    """The base of `TableAlgebra`. It lets the modules below that class take one."""

    title: str

    def _carrier(self) -> Carrier:
        raise NotImplementedError


AnyAlgebra = HasUniverse | HasCarrier


def carrier_of(algebra: AnyAlgebra) -> Carrier:
    if isinstance(algebra, HasCarrier):
        return algebra._carrier()
    core, universe = core_of(algebra), universe_of(algebra)
    labelling = core.labelling
    return Carrier(
        system=labelling.system,
        added=labelling.inner_added,
        bochvar=core.bochvar,
        labels=labelling.labels,
        inward=labelling.inward,
        values=universe.values_at(labelling.outward),
        place_of=universe.place_of,
        read_places=universe.read_places,
    )
