"""An algebra's orders and lattices, as Hasse diagrams for NetworkX.

Every order here is the inclusion of some sets. So each member is given a bit mask, and one method
finds the covers of them all.
"""

from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from catalogue.errors import InputError, LimitError, MissingExtraError, quoted
from catalogue.ibsl.labelling import Label
from catalogue.ibsl.system import lower_covers
from catalogue.limits import GRAPH_NODES
from catalogue.workbench.core import core_of
from catalogue.workbench.elements import Value
from catalogue.workbench.relatives import mask_of
from catalogue.workbench.substructures import mask_of_places

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra


class _Vertex(NamedTuple):
    key: Hashable
    """What NetworkX calls it."""
    mask: int
    """One vertex lies below another exactly if its mask is included in the other's."""
    attributes: dict[str, Any]


def _names(elements: Iterable[Value]) -> tuple[Label, ...]:
    return tuple([element.name for element in elements])


def _subset(elements: tuple[Value, ...], **attributes: object) -> _Vertex:
    mask = mask_of_places(element.number for element in elements)
    return _Vertex(_names(elements), mask, attributes)


def _elements(algebra: "Algebra") -> Iterator[_Vertex]:
    """The join is the intersection of codes, so it is their complements that grow."""
    core = core_of(algebra)
    for element, inner in zip(algebra.elements, core.labelling.inward, strict=True):
        yield _Vertex(element.name, ~core.system.codes[inner], {"element": element})


def _indices(algebra: "Algebra") -> Iterator[_Vertex]:
    below = core_of(algebra).shown.below
    for index, size in enumerate(algebra.sizes):
        yield _Vertex(index, below[index] | 1 << index, {"size": size})


def _subalgebras(algebra: "Algebra") -> Iterator[_Vertex]:
    return (_subset(found.embedding.map, subalgebra=found) for found in algebra.subalgebras())


def _subuniverses(algebra: "Algebra") -> Iterator[_Vertex]:
    return (_subset(found.elements, subuniverse=found) for found in algebra.subuniverses())


def _filters(algebra: "Algebra") -> Iterator[_Vertex]:
    return (_subset(found.elements, filter=found) for found in algebra.filters())


def _congruences(algebra: "Algebra") -> Iterator[_Vertex]:
    """A larger congruence has a smaller mask, so it is the complements that grow."""
    for found in algebra.congruences():
        yield _Vertex(tuple(map(_names, found.blocks)), ~mask_of(found), {"congruence": found})


_ORDERS = {
    "join": _elements,
    "index": _indices,
    "subalgebras": _subalgebras,
    "subuniverses": _subuniverses,
    "filters": _filters,
    "congruences": _congruences,
}


def _covers(vertices: list[_Vertex]) -> Iterator[tuple[Hashable, Hashable]]:
    """The pairs (lower, upper) of the Hasse diagram."""
    # A subset is the smaller number, so this order extends the inclusion.
    ordered = sorted(vertices, key=lambda vertex: vertex.mask)
    masks = [vertex.mask for vertex in ordered]
    below = [
        sum(1 << lower for lower in range(upper) if masks[lower] | mask == mask)
        for upper, mask in enumerate(masks)
    ]
    for vertex, lowers in zip(ordered, lower_covers(below), strict=True):
        for lower in lowers:
            yield ordered[lower].key, vertex.key


def hasse_graph(algebra: "Algebra", order: str) -> Any:
    """See `Algebra.to_networkx`."""
    if order not in _ORDERS:
        raise InputError(f"there is no order {quoted(order)}: choose from {', '.join(_ORDERS)}")
    try:
        import networkx
    except ImportError as error:
        raise MissingExtraError("to_networkx needs NetworkX: run pip install networkx") from error
    vertices = list(islice(_ORDERS[order](algebra), GRAPH_NODES + 1))
    if len(vertices) > GRAPH_NODES:
        raise LimitError(
            f"there are more {order} than the limit of {GRAPH_NODES:,} for a graph: go through "
            f"{order}() instead"
        )
    graph = networkx.DiGraph()
    graph.add_nodes_from((vertex.key, vertex.attributes) for vertex in vertices)
    graph.add_edges_from(_covers(vertices))
    return graph
