"""What a guess says about the added operations and relations, and which instances it leaves open.

The solvers treat a ground term f(t) as one more generator. In the algebra of a guess, t is some
element and f(t) is another, so the term fills one cell of a table for f. An atom of an added
relation fills a cell in the same way. Most cells stay empty. Two things can then be wrong:

1. Two terms fill one cell with different values. That is a clash, and congruence rules it out.
2. An instance of an axiom is false in the tables, or needs an empty cell. That is a doubt.

Formulas are evaluated in Kleene's strong three-valued logic, with None for what is not known.
This module only chooses among lines that are all sound, so no verdict rests on it. To change which
instances are tried first, change `Doubt.rank`.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from catalogue.prover.candidate_models import CandidateModel
from catalogue.prover.lines import outer_variables
from catalogue.syntax.nodes import ADDED, ONE, ZERO, Node, variable

# So many instances of one formula are evaluated at most, for one guess.
_INSTANCES_EVALUATED = 2_000
_STEPS_PER_SYMBOL = 3_000
# Symbols are counted only so far, since a larger count would change no choice.
_LONGEST_TERM = 99
_LONGEST_FORMULA = 999

_Assignment = Mapping[str, int | None]
_Cell = tuple[object, ...]
"""The name of a symbol, and then the elements that are its arguments."""


class Doubt(NamedTuple):
    """An instance of a formula that is not known to hold in the tables."""

    terms: dict[str, Node]
    """The term of each outer universal variable."""
    is_violated: bool
    """Whether it is false. Otherwise the tables do not decide it."""
    symbols: int
    """The number of symbols in its terms."""
    empty_cells: int
    """How often it needs an empty cell. Each of those would become a generator."""

    @property
    def rank(self) -> tuple[int, int]:
        """Lower for what should be tried earlier: violated instances, and then small ones."""
        if self.is_violated:
            return 0, self.symbols
        return 1 + self.symbols + self.empty_cells, self.symbols


class _Entry(NamedTuple):
    """The content of a cell, with the first term or atom that filled it."""

    source: Node
    value: int


class PartialTables:
    """The tables of one guess, over the algebra `model` that realises it.

    `literals` are those of the guess, and `terms` are all the ground terms of the lines.
    """

    def __init__(
        self, model: CandidateModel, literals: Sequence[Node], terms: Sequence[Node]
    ) -> None:
        self.model = model
        self.clashes: list[tuple[Node, Node]] = []
        """Pairs of terms or atoms that differ although their arguments agree. Of two atoms, the
        true one is first."""
        self._generators = dict(zip(model.generators, model.values, strict=True))
        self._cells: dict[_Cell, _Entry] = {}
        self._empty_cells_met = 0
        """A counter that `_value` raises, and that `doubts` resets for each instance."""

        for generator, value in self._generators.items():
            if generator.kind == "apply":
                self._fill(generator, value)
        for literal in literals:
            is_true = literal.kind != "not"
            atom = literal if is_true else literal.parts[0]
            if atom.kind == "relation":
                self._fill(atom, is_true)

        self._shortest_terms: dict[int | None, Node] = {}
        """The elements at which instances are taken, each with its term, the shortest first."""
        for term in sorted([*terms, ZERO, ONE], key=lambda term: term.size(_LONGEST_TERM)):
            self._shortest_terms.setdefault(self._value(term, {}), term)

    def doubts(self, formula: Node) -> Iterator[Doubt]:
        """The instances of a formula, at the shortest terms, that are not known to hold."""
        names = outer_variables(formula)
        steps = _STEPS_PER_SYMBOL * formula.size(_LONGEST_FORMULA)
        elements_per_variable = int(_INSTANCES_EVALUATED ** (1 / max(1, len(names))))
        elements = islice(self._shortest_terms, elements_per_variable)
        for chosen in product(elements, repeat=len(names)):
            self.model.budget.spend(steps)
            self._empty_cells_met = 0
            truth = self._value(formula, dict(zip(names, chosen, strict=True)))
            if truth:
                continue
            terms = [self._shortest_terms[element] for element in chosen]
            yield Doubt(
                terms=dict(zip(names, terms, strict=True)),
                is_violated=truth is not None,
                symbols=sum(term.size(_LONGEST_TERM) for term in terms),
                empty_cells=self._empty_cells_met,
            )

    def _cell(self, node: Node, assignment: _Assignment) -> _Cell:
        return node.name, *[self._value(argument, assignment) for argument in node.parts]

    def _fill(self, node: Node, value: int) -> None:
        entry = self._cells.setdefault(self._cell(node, {}), _Entry(node, value))
        if entry.value != value:
            self.clashes.append((node, entry.source) if value else (entry.source, node))

    def _value(self, node: Node, assignment: _Assignment) -> int | None:
        """The element of a term, or the truth of a formula. None where the tables do not say."""
        kind = node.kind
        if kind == "variable" and node.name in assignment:
            return assignment[node.name]
        if kind == "variable" or node in self._generators:
            return self._generators.get(node)
        if kind in ADDED:
            entry = self._cells.get(self._cell(node, assignment))
            if entry is None:
                self._empty_cells_met += 1
                return None
            return entry.value
        if kind == "true":
            return True
        if kind == "exists":
            return None
        return self._combined(node, [self._value(part, assignment) for part in node.parts])

    def _combined(self, node: Node, values: list[int | None]) -> int | None:
        """The value of a connective, an equation or an operation of IBSLs, from its parts."""
        kind = node.kind
        if kind == "and" and False in values:
            return False
        if kind == "or" and True in values:
            return True
        known = [value for value in values if value is not None]
        if len(known) < len(values):
            return None
        if kind in ("and", "or", "all"):
            # All the parts agree. The variable of `all` has its value from the assignment.
            return known[0]
        if kind == "not":
            return not known[0]
        if kind == "equal":
            return known[0] == known[1]
        arguments = {str(place): value for place, value in enumerate(known)}
        return self.model.codes.value(Node(kind, tuple(map(variable, arguments))), arguments)
