"""An algebra's orders and lattices, as Hasse diagrams for NetworkX."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from catalogue.errors import InputError, LimitError, MissingExtraError, quoted
from catalogue.ibsl.labelling import Label
from catalogue.ibsl.system import lower_covers
from catalogue.limits import GRAPH_NODES
from catalogue.workbench.elements import Value

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra

Node = tuple[Hashable, int, dict[str, Any]]
"""A node, a bit mask that grows with it, and its attributes."""


def _names(elements: Iterable[Value]) -> tuple[Label, ...]:
    return tuple([each.name for each in elements])


def _subset(elements: Sequence[Value], **attributes: object) -> Node:
    return _names(elements), sum(1 << each.number for each in elements), attributes


def _join(a: Algebra) -> Iterable[Node]:
    codes, inward = a._system.codes, a._labelling.inward
    return ((x.name, ~codes[inward[x.number]], {"element": x}) for x in a.elements)


def _index(a: Algebra) -> Iterable[Node]:
    below = a._core.shown.below
    return ((i, below[i] | 1 << i, {"size": size}) for i, size in enumerate(a.sizes))


_ORDERS: dict[str, Callable[[Algebra], Iterable[Node]]] = {
    "join": _join,
    "index": _index,
    "subalgebras": lambda a: (_subset(x.embedding.map, subalgebra=x) for x in a.subalgebras()),
    "subuniverses": lambda a: (_subset(x.elements, subuniverse=x) for x in a.subuniverses()),
    "filters": lambda a: (_subset(x.elements, filter=x) for x in a.filters()),
    "congruences": lambda a: (
        (tuple(map(_names, x.blocks)), ~x._mask, {"congruence": x}) for x in a.congruences()
    ),
}


def hasse_graph(algebra: Algebra, order: str) -> Any:
    if order not in _ORDERS:
        raise InputError(f"there is no order {quoted(order)}: choose from {', '.join(_ORDERS)}")
    try:
        import networkx
    except ImportError as error:
        raise MissingExtraError("to_networkx needs NetworkX: run pip install networkx") from error
    nodes = list(islice(_ORDERS[order](algebra), GRAPH_NODES + 1))
    if len(nodes) > GRAPH_NODES:
        raise LimitError(
            f"there are more {order} than the limit of {GRAPH_NODES:,} for a graph: go through "
            f"{order}() instead"
        )
    graph = networkx.DiGraph()
    graph.add_nodes_from((key, attributes) for key, _, attributes in nodes)
    keys, masks, _ = zip(*sorted(nodes, key=lambda node: node[1]), strict=True)
    below = [sum(1 << j for j in range(i) if masks[j] | x == x) for i, x in enumerate(masks)]
    for upper, lowers in zip(keys, lower_covers(below), strict=True):
        graph.add_edges_from((keys[lower], upper) for lower in lowers)
    return graph
