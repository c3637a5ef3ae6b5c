"""Truth tables with NumPy: the values of propositional formulas under blocks of valuations.

`consequence.py` reads the formulas as terms, and comes here with all but the smallest sequents.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import product
from math import prod

import numpy as np

from catalogue.progress import Progress
from catalogue.semantics.evaluation import Structure, Values
from catalogue.syntax.nodes import Node

# The most valuations in one block.
_CHUNK_CELLS = 3**10


def value(term: Node, at: dict[str, Values], tables: Structure) -> Values:
    """The values of a term under a block of valuations.

    Writing out p <-> q would repeat p and q, and so double a term at each level. We therefore
    evaluate the operands first, and apply each operation to variables that hold their values.
    """
    if not term.parts:
        return np.asarray(tables.values(term, at))
    operands = {str(i): value(part, at, tables) for i, part in enumerate(term.parts[:2])}
    variables = tuple([Node("variable", name=name) for name in operands])
    if term.kind == "iff":
        p, q = variables
        both_ways = Node("join", (Node("neg", (p,)), q)), Node("join", (Node("neg", (q,)), p))
        operation = Node("meet", both_ways)
    else:
        operation = term._replace(parts=variables)
    result = tables.values(operation, operands)
    for part in term.parts[2:]:  # A join or a meet of many operands.
        result = tables.values(operation, {"0": result, "1": value(part, at, tables)})
    return np.asarray(result)


def assignments(names: list[str], values: Values) -> Iterator[dict[str, Values]]:
    """All assignments of these values to the names, in lexicographic order and in blocks.

    In a block, as many of the last variables as fit take every value, each along its own axis. The
    variable before them takes a slice of the values, and the others have one value each.
    """
    inner = len(names)
    while len(values) ** inner > _CHUNK_CELLS:
        inner -= 1
    axes = [values[indices] for indices in np.indices((len(values),) * inner, sparse=True)]
    if inner == len(names):
        yield dict(zip(names, axes, strict=True))
        return
    step = _CHUNK_CELLS // len(values) ** inner
    for fixed in product(values, repeat=len(names) - inner - 1):
        for start in range(0, len(values), step):
            sliced = values[start : start + step].reshape((-1,) + (1,) * inner)
            yield dict(zip(names, (*fixed, sliced, *axes), strict=True))


def first_refuting(
    premises: Sequence[Node],
    conclusion: Node,
    tables: Structure,
    allowed: Sequence[int],
    designated: Collection[int],
    progress: Progress,
) -> dict[str, int] | None:
    """The first valuation in the `allowed` values that designates the premises alone, if any."""
    names = Node("and", (*premises, conclusion)).free()
    is_designated = np.isin(tables.elements, list(designated))
    done = 0
    for at in assignments(names, tables.elements[list(allowed)]):
        done += prod(values.size for values in at.values())
        progress("valuations", done, len(allowed) ** len(names))
        refutes = ~is_designated[value(conclusion, at, tables)]
        for premise in premises:
            refutes = refutes & is_designated[value(premise, at, tables)]
        if refutes.any():
            first = np.unravel_index(refutes.argmax(), refutes.shape)
            return {
                name: int(np.broadcast_to(values, refutes.shape)[first])
                for name, values in at.items()
            }
    return None
