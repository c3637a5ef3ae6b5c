"""Added operations and relations in a guess: their terms are generators, and fill some cells."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

from catalogue.prover.candidate_models import CandidateModel
from catalogue.syntax.nodes import ONE, ZERO, Node, equal, implication

_TUPLES = 2_000
_STEPS_PER_SYMBOL = 3_000


def outer_variables(node: Node) -> list[str]:
    """The universal ones that lie under no existential quantifier."""
    parts = node.parts if node.kind in ("all", "and", "or") else ()
    return [node.name] * (node.kind == "all") + [x for part in parts for x in outer_variables(part)]


class PartialTables:
    """`literals` are those of the guess, and `terms` all the ground terms that it speaks of."""

    def __init__(
        self, model: CandidateModel, literals: Sequence[Node], terms: Sequence[Node]
    ) -> None:
        self.model, self.missing = model, 0
        self.values = dict(zip(model.generators, model.values, strict=True))
        self.cells: dict[object, tuple[Node, int]] = {}
        self.clashes: list[tuple[Node, Node]] = []
        """Terms or atoms that differ, although their arguments agree."""
        for term, value in self.values.items():
            if term.kind == "apply":
                self._enter(term, value)
        for literal in literals:
            if (atom := literal.parts[0] if literal.kind == "not" else literal).kind == "relation":
                self._enter(atom, atom == literal)
        self.pool: dict[int | None, Node] = {}
        """The shortest term of each element that has one."""
        for term in sorted([*terms, ZERO, ONE], key=lambda each: each.size(99)):
            self.pool.setdefault(self._value(term, {}), term)

    def _cell(self, node: Node, at: Mapping[str, int | None]) -> tuple[object, ...]:
        return node.name, *[self._value(part, at) for part in node.parts]

    def _enter(self, node: Node, value: int) -> None:
        other, its = self.cells.setdefault(self._cell(node, {}), (node, value))
        if its != value:
            self.clashes.append((node, other) if value else (other, node))

    def _value(self, node: Node, at: Mapping[str, int | None]) -> int | None:
        """An element, or the truth of a formula. None where the tables do not say."""
        kind, parts, name = node
        if kind == "variable" or node in self.values:
            return at[name] if kind == "variable" and name in at else self.values.get(node)
        if kind in ("apply", "relation"):
            self.missing += (found := self.cells.get(self._cell(node, at))) is None
            return found[1] if found else None
        if kind in ("true", "exists"):
            return True if kind == "true" else None
        values = [self._value(part, at) for part in parts]
        if kind in ("and", "or") and (kind == "or") in values:
            return kind == "or"
        if len(known := [each for each in values if each is not None]) < len(values):
            return None
        if kind in ("and", "or", "all", "not", "equal"):
            return known[0] == known[1] if kind == "equal" else known[0] ^ (kind == "not")
        names = [str(i) for i in range(len(known))]
        step = Node(kind, tuple([Node("variable", name=x) for x in names]))
        return self.model.codes.value(step, dict(zip(names, known, strict=True)))

    def doubts(self, formula: Node) -> Iterator[tuple[tuple[int, int], dict[str, Node]]]:
        """The instances that are not known to hold, each with its rank: a false one has 0 first."""
        names, size = outer_variables(formula), formula.size(999)
        width = min(len(self.pool), int(_TUPLES ** (1 / max(1, len(names)))))
        for chosen in product(islice(self.pool, width), repeat=len(names)):
            self.model.budget.spend(_STEPS_PER_SYMBOL * size)
            self.missing = 0
            if not (truth := self._value(formula, dict(zip(names, chosen, strict=True)))):
                terms = [self.pool[each] for each in chosen]
                weight = sum(each.size(99) for each in terms)
                yield (
                    ((truth is None) * (1 + weight + self.missing), weight),
                    dict(zip(names, terms, strict=True)),
                )


def congruence(one: Node, other: Node) -> Node:
    pairs = [equal(x, y) for x, y in zip(one.parts, other.parts, strict=True) if x != y]
    return (
        implication([*pairs, one], other)
        if one.kind == "relation"
        else implication(pairs, equal(one, other))
    )
