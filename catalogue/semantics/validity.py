"""The forms of sentence that pass to subalgebras and products, and so hold by truth tables."""

from catalogue.ibsl.system import System
from catalogue.syntax.nodes import Node

WEAK_KLEENE = System.chain((2, 1), ())


def _equations(node: Node) -> bool:
    return node.kind in ("equal", "true") or (
        node.kind == "and" and all(map(_equations, node.parts))
    )


def _premises(node: Node) -> bool:
    if node.kind == "or":
        return all(map(_premises, node.parts))
    return node.kind == "not" and _equations(node.parts[0])


def is_quasi_identity(node: Node) -> bool:
    """Whether a sentence is, by its form, a conjunction of quasi-identities."""
    if node.kind in ("all", "and"):
        return all(map(is_quasi_identity, node.parts))
    if node.kind == "or":
        conclusions = [part for part in node.parts if not _premises(part)]
        return len(conclusions) == 1 and is_quasi_identity(conclusions[0])
    return all(map(_equations, node.parts)) if node.kind == "iff" else _equations(node)


def is_identity(node: Node) -> bool:
    return all(map(is_identity, node.parts)) if node.kind in ("all", "and") else _equations(node)


def is_external(node: Node) -> bool:
    """Whether a formula speaks of Bochvar algebras."""
    return any(each.kind == "external" for each in node.walk())


def why_valid(sentence: Node, bochvar: bool) -> str:
    """For a quasi-identity that has been proved, the gist of the proof."""
    if bochvar:
        return "it is a quasi-identity that holds in 3.1, which generates them"
    if is_identity(sentence):
        return "it is an identity that holds in 3.1, which generates the variety"
    return (
        "it is a quasi-identity that holds in 2.2 and 3.1, and every IBSL embeds in a product of "
        "copies of those"
    )
