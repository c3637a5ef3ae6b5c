"""The lattices of subalgebras and of congruences, as pictures."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from catalogue.errors import LimitError
from catalogue.limits import LATTICE_NODES
from catalogue.pictures.boxes import lattice
from catalogue.pictures.orders import inclusions
from catalogue.pictures.rendering import Panel, short
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.core import title_of
from catalogue.workbench.elements import Element, as_shown


class _LatticeNode(NamedTuple):
    """A subalgebra or a congruence."""

    mask: int
    """One node lies below another exactly if its mask is included in the other's."""
    algebra: Algebra
    """The subalgebra or the quotient, whose ID is the node's usual label."""
    elements: str
    """The label that shows its elements or its blocks."""


def _label(node: _LatticeNode, by_elements: bool) -> str:
    if by_elements:
        return node.elements
    return node.algebra.id or f"({node.algebra.n})"


def _panel(algebra: Algebra, what: str, nodes: Iterable[_LatticeNode], labels: bool) -> Panel:
    # A subset is the smaller number, so this order extends the inclusion.
    ordered = sorted(islice(nodes, LATTICE_NODES + 1), key=lambda node: node.mask)
    if len(ordered) > LATTICE_NODES:
        raise LimitError(
            f"{title_of(algebra)} has more than the limit of {LATTICE_NODES} {what} for a picture: "
            f"list them with catalogue {what}"
        )
    names = [_label(node, labels) for node in ordered]
    title = short(title_of(algebra), 56)
    scene, key = lattice(inclusions([node.mask for node in ordered]), names)
    return Panel(scene, title, [f"{what} of {title}"], key)


def _listed(elements: Iterable[Element]) -> str:
    return " ".join(short(as_shown(element)) for element in elements)


def subalgebra_lattice(algebra: Algebra, labels: bool) -> Panel:
    """With `labels`, each subalgebra is shown by its elements, and otherwise by its ID."""
    nodes = (
        _LatticeNode(
            sum(1 << element.number for element in subalgebra.embedding.map),
            subalgebra,
            _listed(subalgebra.embedding.map),
        )
        for subalgebra in algebra.subalgebras()
    )
    return _panel(algebra, "subalgebras", nodes, labels)


def congruence_lattice(algebra: Algebra, labels: bool) -> Panel:
    """With `labels`, each congruence is shown by its blocks, and otherwise by its quotient's ID."""
    from catalogue.workbench.relatives import mask_of  # Other pictures need no structure.

    # A larger congruence has a smaller mask, so it is the complements that grow.
    nodes = (
        _LatticeNode(
            ~mask_of(congruence), congruence.quotient, "|".join(map(_listed, congruence.blocks))
        )
        for congruence in algebra.congruences()
    )
    return _panel(algebra, "congruences", nodes, labels)
