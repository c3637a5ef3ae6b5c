"""Three normal forms, which say when the writer of proofs takes two formulas or terms for one."""

from functools import lru_cache, reduce
from operator import and_, or_

from catalogue.syntax.nodes import QUANTIFIERS, Kind, Node, combined, negated, variable

_DUALS: dict[Kind, Kind] = {"and": "or", "or": "and", "all": "exists", "exists": "all"}
_ASSOCIATIVE = ("join", "meet", "and", "or")
# A truth table has a bit for each of 2 ** n rows. Past this n, only rearrangements are recognised.
_MOST_UNKNOWNS = 14


def negations_pushed_in(formula: Node, truth: bool = True) -> Node:
    """The formula, or its negation, with `not` only before atoms and with no `iff`.

    Unlike the checker's premises, it keeps the names of bound variables, since a reader sees them.
    """
    if formula.kind == "not":
        return negations_pushed_in(formula.parts[0], not truth)
    if formula.kind == "iff":
        return negations_pushed_in(Node("and", directions(formula)), truth)
    if formula.kind not in _DUALS:
        return formula if truth else negated(formula)
    kind = formula.kind if truth else _DUALS[formula.kind]
    parts = [negations_pushed_in(part, truth) for part in formula.parts]
    if kind in QUANTIFIERS:
        return Node(kind, tuple(parts), formula.name)
    return combined(kind, *parts)


def directions(equivalence: Node) -> tuple[Node, Node]:
    left, right = equivalence.parts
    return Node("or", (negated(left), right)), Node("or", (negated(right), left))


@lru_cache(maxsize=2**14)
def rearranged(node: Node) -> Node:
    """One form for all the terms or formulas that a reader takes for the same without a word.

    These differ in the brackets, order and repetitions of a join, meet, conjunction or disjunction,
    in the order of the sides of an equation, and in the names of bound variables.
    """
    if node.kind in QUANTIFIERS:
        # A quantifier is deeper than all those inside it, so this name captures nothing.
        name = f"#{node.depth()}"
        body = node.parts[0].replace({node.name: variable(name)})
        return Node(node.kind, (rearranged(body),), name)
    parts = [rearranged(part) for part in node.parts]
    if node.kind in _ASSOCIATIVE:
        distinct = {operand for part in parts for operand in operands(part, node.kind)}
        return combined(node.kind, *sorted(distinct))
    if node.kind == "equal":
        parts.sort()
    return Node(node.kind, tuple(parts), node.name)


def operands(node: Node, kind: Kind) -> list[Node]:
    """What a node is the join (or meet, or the like) of, however it is bracketed."""
    if node.kind != kind:
        return [node]
    return [operand for part in node.parts for operand in operands(part, kind)]


def is_evident(atom: Node) -> bool:
    """Whether an atom is `true`, or an equation whose sides are rearrangements of each other."""
    if atom.kind == "equal":
        return rearranged(atom.parts[0]) == rearranged(atom.parts[1])
    return atom.kind == "true"


@lru_cache(maxsize=2**14)
def identity_class(term: Node) -> str:
    """A name that two terms share only if they are equal in every IBSL.

    IBSLs satisfy the Boolean identities that have the same variables on both sides. So the name
    consists of a term's unknowns and its Boolean truth table. An application of an added operation
    or of J2 is an unknown, which is named by its symbol and the classes of its arguments.
    """
    unknowns = sorted(unknowns_in(term))
    if len(unknowns) > _MOST_UNKNOWNS:
        return repr(rearranged(term))
    columns: dict[str, int] = {}
    rows = 1
    for unknown in unknowns:
        # Double the table: the new unknown is false in the old rows, and true in their copies.
        columns = {name: column | column << rows for name, column in columns.items()}
        columns[unknown] = ((1 << rows) - 1) << rows
        rows *= 2
    return f"{','.join(unknowns)}:{_truth_table(term, columns, (1 << rows) - 1):x}"


def _is_unknown(term: Node) -> bool:
    return term.kind in ("variable", "apply", "external")


@lru_cache(maxsize=2**14)
def _name_of_unknown(term: Node) -> str:
    return f"{term.kind} {term.name}({';'.join(map(identity_class, term.parts))})"


@lru_cache(maxsize=2**14)
def unknowns_in(term: Node) -> frozenset[str]:
    """The names of the unknowns of a term, as `identity_class` has them."""
    if _is_unknown(term):
        return frozenset([_name_of_unknown(term)])
    return frozenset(name for part in term.parts for name in unknowns_in(part))


def _truth_table(term: Node, columns: dict[str, int], all_rows: int) -> int:
    """The rows in which a term is true, as the bits of a number."""
    if _is_unknown(term):
        return columns[_name_of_unknown(term)]
    tables = [_truth_table(part, columns, all_rows) for part in term.parts]
    if term.kind == "neg":
        return all_rows ^ tables[0]
    if term.kind in ("join", "zero"):
        return reduce(or_, tables, 0)
    return reduce(and_, tables, all_rows)
