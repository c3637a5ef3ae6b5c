"""Joining two chains into one, where the first is written only to justify a link of the second.

The link replaces one side of the first chain's equation by the other side, at some place in a term.
We put the first chain's links there instead, each carried out at that place, and with its own
reason. So every new link holds for the reason that it had before, and by congruence.
"""

from collections import Counter
from collections.abc import Sequence

from catalogue.proofs.chains import places_in
from catalogue.proofs.normal_forms import rearranged
from catalogue.proofs.written import Body, Chain, Link, Step, reasons_of, steps_in
from catalogue.syntax.nodes import Node

_MOST_LINKS = 12


def spliced(steps: Sequence[Step]) -> Body:
    """The steps of a body, with fewer chains. A chain that takes in another is changed in place."""
    citations = Counter(
        citation.source
        for step in steps_in(tuple(steps))
        for reason in reasons_of(step)
        for citation in reason.citations
    )
    kept: list[Step] = []
    for step in steps:
        if isinstance(step, Chain):
            for earlier in list(kept):
                if not isinstance(earlier, Chain) or citations[earlier] != 1:
                    continue
                if links := _with_chain(step, earlier):
                    step.links = links
                    kept.remove(earlier)
        kept.append(step)
    return tuple(kept)


def _with_chain(outer: Chain, inner: Chain) -> tuple[Link, ...] | None:
    """The links of a chain with those of another in the place of the link that cites it."""
    if len(outer.links) + len(inner.links) - 1 > _MOST_LINKS:
        return None
    before = outer.formula.parts[0]
    for position, link in enumerate(outer.links):
        if any(citation.source is inner for citation in link.reason.citations):
            between = _in_context(inner, before, link.term)
            return between and (*outer.links[:position], *between, *outer.links[position + 1 :])
        before = link.term
    return None


def _in_context(chain: Chain, before: Node, after: Node) -> tuple[Link, ...] | None:
    """The links of a chain, forward or backward, so that they lead from one term to another."""
    terms = [chain.formula.parts[0], *(link.term for link in chain.links)]
    reasons = [link.reason for link in chain.links]
    for path, why in ((terms, reasons), (terms[::-1], reasons[::-1])):
        for subterm, put in places_in(before):
            starts_here = rearranged(subterm) == rearranged(path[0])
            if starts_here and rearranged(put(path[-1])) == rearranged(after):
                return tuple(map(Link, [*map(put, path[1:-1]), after], why))
    return None
