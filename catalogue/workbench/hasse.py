"""The lattices of subalgebras and of congruences, as pictures."""

from itertools import islice

from catalogue.errors import LimitError
from catalogue.limits import LATTICE_NODES
from catalogue.pictures.boxes import lattice
from catalogue.pictures.orders import inclusions
from catalogue.pictures.rendering import Panel, short
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import title_of


def _panel(
    algebra: Algebra, what: str, members: list[tuple[int, Algebra, str]], labels: bool
) -> Panel:
    """A member is a bit mask that grows with it, the algebra that it gives, and its elements."""
    if len(members) > LATTICE_NODES:
        raise LimitError(
            f"{title_of(algebra)} has more than the limit of {LATTICE_NODES} {what} for a picture: "
            f"list them with catalogue {what}"
        )
    members.sort(key=lambda each: each[0])
    names = [text if labels else each.id or f"({each.n})" for _, each, text in members]
    title = short(title_of(algebra), 56)
    scene, key = lattice(inclusions([each[0] for each in members]), names)
    return Panel(scene, title, [f"{what} of {title}"], key)


def subalgebra_lattice(algebra: Algebra, labels: bool) -> Panel:
    members: list[tuple[int, Algebra, str]] = [
        (sum(1 << x for x in each.embedding._numbers), each, " ".join(map(short, each.names)))
        for each in islice(algebra.subalgebras(), LATTICE_NODES + 1)
    ]
    return _panel(algebra, "subalgebras", members, labels)


def congruence_lattice(algebra: Algebra, labels: bool) -> Panel:
    members: list[tuple[int, Algebra, str]] = [
        (~each._mask, each.quotient, "|".join(" ".join(map(short, block)) for block in each.blocks))
        for each in islice(algebra.congruences(), LATTICE_NODES + 1)
    ]
    return _panel(algebra, "congruences", members, labels)
