"""Recognising the sentences whose validity truth tables decide.

Quasi-identities pass to subalgebras and products, and every IBSL embeds in a product of copies of
the weak Kleene algebra 3.1 and the semilattice 2.2. So a quasi-identity holds in all IBSLs exactly
when it holds in those two. The tests here go by form alone, and an implication is expected as a
disjunction. A sentence that they reject may still be equivalent to a quasi-identity.
"""

from catalogue.ibsl.system import System
from catalogue.syntax.nodes import Node

WEAK_KLEENE = System.chain((2, 1), ())


def _is_equational(node: Node) -> bool:
    """Whether it is a conjunction of equations, of which there may be one or none."""
    if node.kind == "and":
        return all(map(_is_equational, node.parts))
    return node.kind in ("equal", "true")


def _is_negated_premises(node: Node) -> bool:
    """Whether it only says that one of some equations fails, as the premises do in -p | q."""
    if node.kind == "or":
        return all(map(_is_negated_premises, node.parts))
    return node.kind == "not" and _is_equational(node.parts[0])


def is_quasi_identity(node: Node) -> bool:
    """Whether a sentence is, by its form, a conjunction of quasi-identities."""
    if node.kind in ("all", "and"):
        return all(map(is_quasi_identity, node.parts))
    if node.kind == "or":
        conclusions = [part for part in node.parts if not _is_negated_premises(part)]
        return len(conclusions) == 1 and is_quasi_identity(conclusions[0])
    if node.kind == "iff":  # Each direction is a quasi-identity.
        return all(map(_is_equational, node.parts))
    return _is_equational(node)


def is_identity(node: Node) -> bool:
    """Whether a sentence is, by its form, a conjunction of identities."""
    if node.kind in ("all", "and"):
        return all(map(is_identity, node.parts))
    return _is_equational(node)


def is_external(node: Node) -> bool:
    """Whether a formula has J0, J1 or J2, and so speaks of Bochvar algebras."""
    return any(part.kind == "external" for part in node.walk())


def why_valid(sentence: Node, bochvar: bool) -> str:
    """For a quasi-identity that has been proved, the gist of the proof."""
    if bochvar:
        return (
            "it is a quasi-identity that holds in WK (3.1), and every Bochvar algebra "
            "embeds in a power of WK"
        )
    if is_identity(sentence):
        return "it is an identity that holds in WK (3.1), which generates the variety"
    return (
        "it is a quasi-identity that holds in S2 (2.2) and WK (3.1), and every IBSL "
        "embeds in a product of copies of those two"
    )
