"""Write axioms about added symbols as clauses, whose solutions are their tables on one algebra.

This is grounding, as in the model finders Mace and Paradox (Claessen and Sörensson, "New
techniques that improve MACE-style finite model finding", 2003). It differs from theirs in that the
algebra is given. Its operations are looked up, and only the added symbols are unknown.

1. Each entry of each added table gets a literal for each value, of which exactly one holds.
2. A quantifier becomes a conjunction or a disjunction over all the elements.
3. A term is evaluated from the inside out. Its value is an element, until an added symbol makes it
   unknown. An unknown value has literals as an entry has, and clauses tie them to the arguments.
4. A formula becomes a literal that holds exactly when the formula does (Tseitin's encoding).

So the entries determine every other variable, and the solutions of the clauses correspond one to
one to the tables that satisfy the axioms. A new kind of term needs a case in `_entry`.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product

from catalogue.errors import LimitError
from catalogue.ibsl.added import Symbol
from catalogue.ibsl.bochvar import external_operations
from catalogue.ibsl.system import System
from catalogue.ibsl.tables import Table
from catalogue.limits import EXPANSION_CLAUSES, Budget
from catalogue.semantics.solver import TRUE, Solver
from catalogue.syntax.nodes import Node

Unknown = tuple[int, ...]
"""A literal for each element, of which just one holds. A relation has two, for false and true."""
Value = int | Unknown
"""The value of a term: an element, where that is known."""
Assignment = Mapping[str, Value]
Clause = list[int]

_FALSE = -TRUE
_STEPS_PER_CLAUSE = 2_000


class Grounding(Solver):
    """A solver that holds the clauses of some axioms on one algebra.

    The axioms are in negation normal form. Their free variables are constants among the symbols.
    """

    def __init__(
        self, system: System, symbols: Sequence[Symbol], axioms: Sequence[Node], budget: Budget
    ) -> None:
        super().__init__(budget)
        self._size = system.size
        self._system = system
        self._tables = system.tables()
        self._clauses_left = EXPANSION_CLAUSES
        self._applications: dict[object, Unknown] = {}
        """The value of each symbol on unknown arguments so far, so that none is encoded twice."""
        self._equations: dict[frozenset[Unknown], int] = {}
        """Likewise, the literal of each equation between two unknown values."""
        self._first_cell: dict[str, int] = {}
        """Where the table of each symbol begins in `cells`."""
        self.cells: list[Unknown] = []
        """The entries of all the tables, in the order of the symbols and then of the arguments."""
        for symbol in symbols:
            self._first_cell[symbol.name] = len(self.cells)
            for _ in range(self._size**symbol.arity):
                self.cells.append(self._new_truth() if symbol.relation else self._new_element())
        self.last_cell_variable = self.variables
        """The cells have the variables after `TRUE` up to this one."""
        # The solver reports no variable beyond the last that it has met in a clause.
        self.add([self.last_cell_variable, -self.last_cell_variable])

        constants = {
            symbol.name: self.cells[self._first_cell[symbol.name]]
            for symbol in symbols
            if not symbol.arity
        }
        for axiom in axioms:
            self._require(axiom, constants)

    # Clauses and variables.

    def _count(self, clauses: int) -> None:
        """Charge for some clauses. A step with none counts as one, so that all work is bounded."""
        self.budget.spend(_STEPS_PER_CLAUSE * clauses)
        self._clauses_left -= clauses or 1
        if self._clauses_left < 0:
            raise LimitError(
                f"at size {self._size} these axioms are past the limit of {EXPANSION_CLAUSES:,} "
                "clauses: take a smaller size, or fewer variables"
            )

    def _add_all(self, clauses: list[Clause]) -> None:
        self._count(len(clauses))
        for clause in clauses:
            self.add(clause)

    def _new_element(self) -> Unknown:
        literals = tuple([self.new() for _ in range(self._size)])
        at_most_one = [[-p, -q] for p, q in combinations(literals, 2)]
        self._add_all([list(literals), *at_most_one])
        return literals

    def _new_truth(self) -> Unknown:
        holds = self.new()
        return -holds, holds

    # Terms. A relation is treated as an operation whose values are 0 and 1.

    def _value(self, term: Node, at: Assignment) -> Value:
        kind, parts, name = term
        if kind == "variable":
            return at[name]
        if kind in ("zero", "one"):
            return self._tables.zero if kind == "zero" else self._tables.one
        if kind not in ("join", "meet"):
            return self._applied(kind, name, tuple([self._value(part, at) for part in parts]))
        # A join or a meet may have any number of parts.
        result = self._value(parts[0], at)
        for part in parts[1:]:
            result = self._applied(kind, name, (result, self._value(part, at)))
        return result

    def _entry(self, kind: str, name: str, elements: Sequence[int]) -> Value:
        """The value of a symbol on known arguments."""
        if kind == "join":
            return self._tables.join[elements[0]][elements[1]]
        if kind == "meet":
            return self._tables.meet[elements[0]][elements[1]]
        if kind == "neg":
            return self._tables.neg[elements[0]]
        if kind == "external":
            return external_operations(self._system)["J2"][elements[0]]
        place = 0
        for element in elements:
            place = place * self._size + element
        return self.cells[self._first_cell[name] + place]

    def _applied(self, kind: str, name: str, arguments: tuple[Value, ...]) -> Value:
        """The value of a symbol on any arguments."""
        known = [argument for argument in arguments if isinstance(argument, int)]
        if len(known) == len(arguments):
            return self._entry(kind, name, known)
        first, last = arguments[0], arguments[-1]
        if kind == "neg" and not isinstance(first, int):
            # The negation is x exactly when the argument is x', so no new variable is needed.
            return tuple([first[element] for element in self._tables.neg])
        commutes = kind in ("join", "meet")
        key = kind, name, frozenset(arguments) if commutes else arguments
        if key not in self._applications:
            result = self._new_truth() if kind == "relation" else self._new_element()
            self._applications[key] = result
            if commutes and not isinstance(first, int) and not isinstance(last, int):
                table = self._tables.join if kind == "join" else self._tables.meet
                self._add_all(_clauses_of_table(table, first, last, result))
            else:
                self._add_all(self._clauses_by_cases(kind, name, arguments, result))
        return self._applications[key]

    def _clauses_by_cases(
        self, kind: str, name: str, arguments: Sequence[Value], result: Unknown
    ) -> list[Clause]:
        """For all the elements that the arguments may be: if they are, the result is that entry."""
        # An option of an argument is an element, with the literal that the argument is another.
        options = [
            [(_FALSE, argument)]
            if isinstance(argument, int)
            else [(-literal, element) for element, literal in enumerate(argument)]
            for argument in arguments
        ]
        clauses = []
        for case in product(*options):
            otherwise, elements = zip(*case, strict=True)
            entry = self._entry(kind, name, elements)
            if isinstance(entry, int):
                clauses.append([*otherwise, result[entry]])
            else:
                clauses += [[*otherwise, -p, q] for p, q in zip(entry, result, strict=True)]
        return clauses

    # Formulas.

    def _require(self, formula: Node, at: Assignment) -> None:
        """Add clauses that make a formula true. Its outer connectives need no literals."""
        if formula.kind in ("and", "all"):
            for part, assignment in self._operands(formula, at):
                self._require(part, assignment)
        elif formula.kind in ("or", "exists"):
            self._add_all([self._literals_of_operands(formula, at, decisive=TRUE)])
        else:
            self._add_all([[self._literal(formula, at)]])

    def _literal(self, formula: Node, at: Assignment) -> int:
        """A literal that holds exactly when the formula does."""
        kind, parts, _ = formula
        if kind == "equal":
            return self._equal(self._value(parts[0], at), self._value(parts[1], at))
        if kind == "relation":
            return self._equal(self._value(formula, at), 1)
        if kind == "true":
            return TRUE
        if kind == "not":
            return -self._literal(parts[0], at)
        self._count(0)
        if kind in ("and", "all"):
            return self.conjunction(self._literals_of_operands(formula, at, decisive=_FALSE))
        return self.disjunction(self._literals_of_operands(formula, at, decisive=TRUE))

    def _equal(self, left: Value, right: Value) -> int:
        """A literal that holds exactly when two values are the same element."""
        if isinstance(left, int):
            if isinstance(right, int):
                return TRUE if left == right else _FALSE
            return right[left]
        if isinstance(right, int):
            return left[right]
        if left == right:
            return TRUE
        key = frozenset([left, right])
        if key not in self._equations:
            same = self._equations[key] = self.new()
            pairs = list(zip(left, right, strict=True))
            self._add_all([[-p, -q, same] for p, q in pairs] + [[-same, -p, q] for p, q in pairs])
        return self._equations[key]

    def _operands(self, formula: Node, at: Assignment) -> Iterator[tuple[Node, Assignment]]:
        """The parts of a conjunction or a disjunction, or the instances of a quantifier."""
        if formula.kind in ("and", "or"):
            return ((part, at) for part in formula.parts)
        self._count(0)
        return ((formula.parts[0], {**at, formula.name: element}) for element in range(self._size))

    def _literals_of_operands(self, formula: Node, at: Assignment, decisive: int) -> list[int]:
        """One that is `decisive` settles the formula, and the others are then left out."""
        literals = []
        for part, assignment in self._operands(formula, at):
            literal = self._literal(part, assignment)
            if literal == decisive:
                return [literal]
            literals.append(literal)
        return literals


def _clauses_of_table(table: Table, left: Unknown, right: Unknown, result: Unknown) -> list[Clause]:
    """The clauses by cases for a known table on two unknown values, made in a quicker way."""
    return [
        [-p, -q, result[entry]]
        for p, row in zip(left, table, strict=True)
        for q, entry in zip(right, row, strict=True)
    ]
