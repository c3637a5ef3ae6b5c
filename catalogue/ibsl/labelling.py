"""An algebra as somebody wrote it down: a system, with the elements in their order and names."""

from dataclasses import dataclass, field
from functools import cached_property

from catalogue.ibsl.added import Added, renumbered
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Row, Tables, dual

Label = int | str
"""What an element is called: its name or, failing that, its number."""


def shown_name(label: Label) -> str:
    """An element as it is shown: e1 for the number 1, which would pass for a constant."""
    return label if isinstance(label, str) else f"e{label}"


@dataclass(frozen=True)
class Labelling:
    system: System
    order: Row | None = None
    """For each element, the one in the Płonka sum. None where they are numbered alike."""
    names: tuple[Label, ...] | None = None
    added: tuple[Added, ...] = field(default=(), compare=False)
    """Those of an expansion, in the order of their names and in the own numbering."""

    @cached_property
    def inner_added(self) -> tuple[Added, ...]:
        return renumbered(self.added, self.inward)

    @cached_property
    def inward(self) -> Row:
        return self.order or tuple(range(self.system.size))

    @cached_property
    def outward(self) -> Row:
        """For each element of the Płonka sum, its own number."""
        return tuple(sorted(range(self.system.size), key=self.inward.__getitem__))

    @cached_property
    def labels(self) -> tuple[Label, ...]:
        return self.names or tuple(range(self.system.size))

    @cached_property
    def shown(self) -> tuple[str, ...]:
        """What sentences, tables and pictures call the elements. Rows and files have `labels`.

        A user's own names come first, and then the 0, 1 and n of the weak Kleene algebra.
        """
        if self.system.sizes == (2, 1) and self.inward == (0, 1, 2) and not self.names:
            return ("0", "1", "n")
        return tuple(map(shown_name, self.labels))

    def unary(self, operation: Row) -> Row:
        """An operation of the Płonka sum, in the own numbering."""
        return tuple([self.outward[operation[x]] for x in self.order]) if self.order else operation

    def tables(self) -> Tables:
        if self.order is None:
            return self.system.tables()
        codes = [self.system.codes[x] for x in self.order]
        element = {code: x for x, code in enumerate(codes)}
        join = tuple([tuple([element[x & y] for y in codes]) for x in codes])
        neg, zero = self.unary(self.system.neg), self.outward[0]
        return Tables(join, dual(join, neg), neg, zero, neg[zero])
