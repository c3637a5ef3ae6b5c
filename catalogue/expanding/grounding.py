"""Axioms as clauses on one algebra, whose own operations are known and so vanish."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product

from catalogue.errors import LimitError
from catalogue.ibsl.added import Symbol
from catalogue.ibsl.bochvar import external_operations
from catalogue.ibsl.system import System
from catalogue.limits import EXPANSION_CLAUSES, Budget
from catalogue.semantics.solver import TRUE, Solver
from catalogue.syntax.nodes import Node

Value = int | tuple[int, ...]
"""An element or, where that is not known, a literal for each element, of which just one holds."""

_STEPS_PER_CLAUSE = 2_000


class Grounding(Solver):
    """The axioms are in negation normal form. Their free variables are among the symbols."""

    def __init__(
        self, system: System, symbols: Sequence[Symbol], axioms: Sequence[Node], budget: Budget
    ) -> None:
        super().__init__(budget)
        self.n, self.system, self.tables = system.size, system, system.tables()
        self.room = EXPANSION_CLAUSES
        self.cells: list[tuple[int, ...]] = []
        """For each entry of each table, the literal of each value."""
        self.first: dict[str, int] = {}
        for symbol in symbols:
            self.first[symbol.name] = len(self.cells)
            for _ in range(self.n**symbol.arity):
                self.cells.append(
                    (-self.new(), self.variables) if symbol.relation else self._unknown()
                )
        self.entries = self.variables
        self.add(
            [self.entries, -self.entries]
        )  # The solver reports only variables that it has met.
        self._known: dict[object, Value] = {}
        constants = {x.name: self.cells[self.first[x.name]] for x in symbols if not x.arity}
        for axiom in axioms:
            self._require(axiom, constants)

    def _extend(self, clauses: list[list[int]]) -> None:
        self.budget.spend(_STEPS_PER_CLAUSE * len(clauses))
        self.room -= len(clauses) or 1
        if self.room < 0:
            raise LimitError(
                f"at size {self.n} these axioms are past the limit of {EXPANSION_CLAUSES:,} "
                "clauses: take a smaller size, or fewer variables"
            )
        for clause in clauses:
            self.add(clause)

    def _unknown(self) -> tuple[int, ...]:
        literals = tuple([self.new() for _ in range(self.n)])
        self._extend([list(literals), *[[-x, -y] for x, y in combinations(literals, 2)]])
        return literals

    def _cases(self, arguments: Sequence[Value]) -> Iterator[tuple[list[int], tuple[int, ...]]]:
        """The values that some arguments may have, each with the clause that they have others."""
        options = [
            [(-TRUE, x)] if isinstance(x, int) else [(-y, i) for i, y in enumerate(x)]
            for x in arguments
        ]
        for case in product(*options):
            unless, values = zip(*case, strict=True)
            yield list(unless), values

    def _entry(self, kind: str, name: str, at: Sequence[int]) -> Value:
        if kind in ("join", "meet"):
            return (self.tables.join if kind == "join" else self.tables.meet)[at[0]][at[1]]
        if kind == "neg":
            return self.tables.neg[at[0]]
        if kind == "external":
            return external_operations(self.system)["J2"][at[0]]
        return self.cells[self.first[name] + (at[0] * self.n + at[1] if at[1:] else sum(at))]

    def _applied(self, kind: str, name: str, arguments: tuple[Value, ...]) -> Value:
        known = [x for x in arguments if isinstance(x, int)]
        if len(known) == len(arguments):
            return self._entry(kind, name, known)
        if kind == "neg" and not isinstance(x := arguments[0], int):
            return tuple([x[y] for y in self.tables.neg])
        key = kind, name, frozenset(arguments) if kind in ("join", "meet") else arguments
        if key not in self._known:
            result = (-self.new(), self.variables) if kind == "relation" else self._unknown()
            self._known[key] = result
            if kind in ("join", "meet") and not known:
                table, (left, right) = getattr(self.tables, kind), arguments
                assert not isinstance(left, int)
                assert not isinstance(right, int)
                self._extend(
                    [
                        [-p, -q, result[z]]
                        for p, row in zip(left, table, strict=True)
                        for q, z in zip(right, row, strict=True)
                    ]
                )
                return result
            clauses = []
            for unless, at in self._cases(arguments):
                if isinstance(entry := self._entry(kind, name, at), int):
                    clauses.append([*unless, result[entry]])
                else:
                    clauses += [[*unless, -p, q] for p, q in zip(entry, result, strict=True)]
            self._extend(clauses)
        return self._known[key]

    def _value(self, node: Node, at: Mapping[str, Value]) -> Value:
        kind, parts, name = node
        if kind == "variable":
            return at[name]
        if kind in ("zero", "one"):
            return self.tables.zero if kind == "zero" else self.tables.one
        result = self._applied(kind, name, tuple([self._value(part, at) for part in parts[:2]]))
        for part in parts[2:]:
            result = self._applied(kind, name, (result, self._value(part, at)))
        return result

    def _equal(self, left: Value, right: Value) -> int:
        if isinstance(left, int):
            return (TRUE if left == right else -TRUE) if isinstance(right, int) else right[left]
        if isinstance(right, int) or left == right:
            return left[right] if isinstance(right, int) else TRUE
        if not isinstance(same := self._known.get(key := frozenset([left, right])), int):
            same = self._known[key] = self.new()
            pairs = list(zip(left, right, strict=True))
            self._extend([[-p, -q, same] for p, q in pairs] + [[-same, -p, q] for p, q in pairs])
        return same

    def _instances(
        self, node: Node, at: Mapping[str, Value]
    ) -> Iterator[tuple[Node, Mapping[str, Value]]]:
        if node.kind in ("and", "or"):
            return ((part, at) for part in node.parts)
        self._extend([])
        return ((node.parts[0], {**at, node.name: x}) for x in range(self.n))

    def _literals(self, node: Node, at: Mapping[str, Value], decisive: int) -> list[int]:
        found = []
        for each in self._instances(node, at):
            if (literal := self._literal(*each)) == decisive:
                return [literal]
            found.append(literal)
        return found

    def _literal(self, node: Node, at: Mapping[str, Value]) -> int:
        kind, parts, _ = node
        if kind == "equal":
            return self._equal(self._value(parts[0], at), self._value(parts[1], at))
        if kind == "relation":
            return self._equal(self._value(node, at), 1)
        if kind in ("not", "true"):
            return -self._literal(parts[0], at) if parts else TRUE
        self._extend([])
        if kind in ("and", "all"):
            return self.conjunction(self._literals(node, at, -TRUE))
        return self.disjunction(self._literals(node, at, TRUE))

    def _require(self, node: Node, at: Mapping[str, Value]) -> None:
        if node.kind in ("and", "all"):
            for each in self._instances(node, at):
                self._require(*each)
        elif node.kind in ("or", "exists"):
            self._extend([self._literals(node, at, TRUE)])
        else:
            self._extend([[self._literal(node, at)]])
