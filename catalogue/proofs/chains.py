"""The search for a short chain of equations between two terms.

A link of a chain is of one of two kinds:
- It replaces one side of a given equation by the other, somewhere in the term. The side may stand
  there rearranged, or as some of the operands of a longer join or meet.
- It is an identity of IBSLs. Such a link either brings a subterm into the form of a side, so that
  the next link can replace it, or joins the two halves of the chain.

The search is Dijkstra's, from both ends at once, and the halves meet at terms that are equal in
every IBSL. Every link is valid by its construction. The search gives up after a fixed amount of
work, so it may miss a chain. The equation is then written as an ordinary step.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from math import inf
from typing import NamedTuple

from catalogue.proofs.normal_forms import identity_class, operands, rearranged, unknowns_in
from catalogue.syntax.nodes import Kind, Node, combined

_MOST_SYMBOLS = 40_000
"""In all the terms that one search makes."""
_MOST_LINKS = 10
# A link costs as much as this many symbols, so that of two equally long chains the lighter wins.
_COST_OF_A_LINK = 25


class Move(NamedTuple):
    """A link: the term that it leads to, and the equation that it uses."""

    term: Node
    equation: int | None
    """A position in the list of equations, or None for an identity."""


@dataclass(order=True)
class _Path:
    """A way from one end of the chain. Its first move only names that end."""

    cost: int
    moves: tuple[Move, ...] = field(compare=False)

    @property
    def end(self) -> Node:
        return self.moves[-1].term


class _Side:
    """An equation in one direction, with the forms of its old side, which are asked for often."""

    def __init__(self, old: Node, new: Node, equation: int) -> None:
        self.old, self.new, self.equation = old, new, equation
        self.form = rearranged(old)
        self.identity_class = identity_class(old)
        self.unknowns = unknowns_in(old)


class _Half:
    """The search from one end of the chain."""

    def __init__(self, end: Node) -> None:
        first = _Path(0, (Move(end, None),))
        self.queue = [first]
        """A heap of the paths that have not been continued."""
        self.cheapest = {rearranged(end): 0}
        self.arrivals = {identity_class(end): [first]}
        """The paths by the identity class of the term that they arrive at."""

    def add(self, path: _Path) -> bool:
        """Keep a path, unless its term has been reached as cheaply. Returns whether it is kept."""
        form = rearranged(path.end)
        if path.cost >= self.cheapest.get(form, inf):
            return False
        self.cheapest[form] = path.cost
        self.arrivals.setdefault(identity_class(path.end), []).append(path)
        heappush(self.queue, path)
        return True


def shortest_chain(start: Node, end: Node, equations: Sequence[Node]) -> list[Move] | None:
    """The links from `start` to `end`, or None if no short chain is found."""
    if identity_class(start) == identity_class(end):
        return [Move(end, None)]
    sides = [
        _Side(old, new, position)
        for position, equation in enumerate(equations)
        for old, new in (equation.parts, equation.parts[::-1])
    ]
    forward, backward = _Half(start), _Half(end)
    best: list[Move] | None = None
    best_cost = inf
    symbols = 0
    while symbols < _MOST_SYMBOLS:
        unfinished = [half for half in (forward, backward) if half.queue]
        half = min(unfinished, key=lambda half: half.queue[0].cost, default=None)
        if half is None or 2 * half.queue[0].cost >= best_cost:
            break
        other_half = backward if half is forward else forward
        path = heappop(half.queue)
        for moves in _continuations(path.end, sides):
            longer = _Path(path.cost + _cost(moves), (*path.moves, *moves))
            symbols += _size(longer.end)
            if symbols > _MOST_SYMBOLS:
                break
            if len(longer.moves) > _MOST_LINKS or not half.add(longer):
                continue
            for other in other_half.arrivals.get(identity_class(longer.end), ()):
                links = _joined(longer, other) if half is forward else _joined(other, longer)
                if _cost(links) < best_cost and _is_short(links, equations):
                    best, best_cost = links, _cost(links)
    return best


def _cost(moves: Sequence[Move]) -> int:
    return sum(_COST_OF_A_LINK + _size(move.term) for move in moves)


def _size(term: Node) -> int:
    return 1 + sum(map(_size, term.parts))


def _is_short(links: Sequence[Move], equations: Sequence[Node]) -> bool:
    """A chain that uses its equations over and over is harder to read than a list of them."""
    replacements = sum(link.equation is not None for link in links)
    return len(links) <= _MOST_LINKS and replacements <= len(equations) + 1


def _continuations(term: Node, sides: list[_Side]) -> Iterator[list[Move]]:
    """Each use of an equation in a term, after an identity where one is needed."""
    for subterm, put in places_in(term):
        unknowns = unknowns_in(subterm)
        for side in sides:
            if side.unknowns <= unknowns:
                for prepared, replaced in _replacements(subterm, side):
                    preparation = [Move(put(prepared), None)] if prepared else []
                    yield [*preparation, Move(put(replaced), side.equation)]


def _replacements(term: Node, side: _Side) -> Iterator[tuple[Node | None, Node]]:
    """An identical term that shows the side, if the term does not, and then the result."""
    if rearranged(term) == side.form:
        yield None, side.new
    elif replaced := _with_operands_replaced(term, side.old, side.new):
        yield None, replaced
    elif identity_class(term) == side.identity_class:
        yield side.old, side.new
    elif term.kind in ("join", "meet") and side.old.kind in ("join", "meet"):
        # A join may absorb the side, or its negation, without showing it. So may a meet.
        for old, new in ((side.old, side.new), (_negation(side.old), _negation(side.new))):
            if identity_class(Node(term.kind, (term, old))) == identity_class(term):
                rest = _unabsorbed(term, old)
                yield combined(term.kind, *rest, old), combined(term.kind, *rest, new)


def _negation(term: Node) -> Node:
    return Node("neg", (term,))


def _unabsorbed(term: Node, added: Node) -> list[Node]:
    """Those operands of a join or meet that are still needed once another operand is added."""
    kept = operands(term, term.kind)
    for operand in list(kept):
        others = list(kept)
        others.remove(operand)
        if identity_class(combined(term.kind, *others, added)) == identity_class(term):
            kept = others
    return kept


def places_in(term: Node) -> Iterator[tuple[Node, Callable[[Node], Node]]]:
    """Each subterm, with a function that gives the whole term with another subterm in its place."""
    yield term, lambda replacement: replacement
    for position, part in enumerate(term.parts):
        for subterm, put_in_part in places_in(part):

            def put(
                replacement: Node, at: int = position, inner: Callable[[Node], Node] = put_in_part
            ) -> Node:
                parts = (*term.parts[:at], inner(replacement), *term.parts[at + 1 :])
                return term._replace(parts=parts)

            yield subterm, put


def _with_operands_replaced(term: Node, old: Node, new: Node) -> Node | None:
    """A join or meet with `new` in the place of those of its operands that make up `old`."""
    kind: Kind = term.kind
    if kind not in ("join", "meet") or rearranged(old).kind != kind:
        return None
    wanted = set(rearranged(old).parts)
    present = operands(term, kind)
    if not wanted <= set(map(rearranged, present)):
        return None
    first = next(i for i, operand in enumerate(present) if rearranged(operand) in wanted)
    after = [operand for operand in present[first:] if rearranged(operand) not in wanted]
    return combined(kind, *present[:first], new, *after)


def _joined(forward: _Path, backward: _Path) -> list[Move]:
    """The chain that two paths make, when their ends are equal in every IBSL."""
    moves = [*forward.moves[1:], Move(backward.end, None)]
    for position in range(len(backward.moves) - 1, 0, -1):
        moves.append(Move(backward.moves[position - 1].term, backward.moves[position].equation))
    links: list[Move] = []
    for move in moves:
        previous = links[-1].term if links else forward.moves[0].term
        only_rearranges = move.equation is None and rearranged(move.term) == rearranged(previous)
        if links and (only_rearranges or move.equation == links[-1].equation):
            links[-1] = Move(move.term, links[-1].equation)
        elif not only_rearranges:
            links.append(move)
    return links
