"""Hasse diagrams for NetworkX."""

import sys
from itertools import product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue import algebra, algebras


def hasse(nodes, below):
    graph = nx.DiGraph([(x, y) for x, y in product(nodes, repeat=2) if x != y and below(x, y)])
    graph.add_nodes_from(nodes)
    return nx.transitive_reduction(graph)


@settings(max_examples=15)
@given(st.integers(1, 7), st.randoms(use_true_random=False))
def test_graphs_are_the_covers_of_their_orders(n, random):
    a = algebras(n, class_="all").random(random.randrange(1000))
    names = [f"e{x}" for x in range(n)]
    order = random.sample(range(n), n)
    a = algebra(
        {
            "elements": [names[x] for x in order],
            "join": [[names[a.join[x][y]] for y in order] for x in order],
            "neg": [names[a.neg[x]] for x in order],
        }
    )

    def within(x, y):
        return set(x) <= set(y)

    for name, expected in {
        "join": hasse(a.names, lambda x, y: a.element(x) <= y),
        "subalgebras": hasse([each.names for each in a.subalgebras()], within),
        "subuniverses": hasse([each.elements for each in a.subuniverses()], within),
        "filters": hasse([each.elements for each in a.filters()], within),
        "congruences": hasse(
            [each.blocks for each in a.congruences()],
            lambda x, y: all(any(within(b, c) for c in y) for b in x),
        ),
    }.items():
        graph = a.to_networkx(name)
        assert (set(graph), set(graph.edges)) == (set(expected), set(expected.edges))
    index = a.to_networkx("index")
    assert nx.is_isomorphic(index, a.lattice.to_networkx())
    assert tuple(index.nodes[i]["size"] for i in index) == a.sizes
    assert [set(index.pred[i]) for i in index] == list(map(set, a.covers))


def test_graphs_that_are_refused(monkeypatch):
    with pytest.raises(catalogue.InputError, match="choose from join"):
        algebra("WK").to_networkx("meet")
    monkeypatch.setattr("catalogue.workbench.networks.GRAPH_NODES", 3)
    with pytest.raises(catalogue.LimitError, match="more congruences"):
        algebra("B4").to_networkx("congruences")
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(catalogue.MissingExtraError, match="pip install networkx"):
        algebra("WK").to_networkx()
