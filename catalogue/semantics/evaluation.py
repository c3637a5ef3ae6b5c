"""Evaluating terms and sentences in one algebra, on its tables, with NumPy.

The ordinary evaluator of `evaluator.py` comes here with all but the smallest jobs. We follow the
definition of truth, but take a block of assignments at a time:

- Each bound variable is an array of elements along an axis of its own. A newly bound variable gets
  a new first axis, so NumPy's broadcasting combines the values of all the variables in a term.
- An operation is a look-up in its table, with whole arrays as indices.
- A quantifier reduces its axis with `all` or `any`. Where the whole block would be too large, it
  takes its elements a slice at a time, and stops once the answer is known in every cell.

Sentences are evaluated as they are given. `syntax/scopes.py` has `narrowed`, which first moves the
quantifiers inwards and so saves most of the work. A new kind of node goes into `Structure._value`.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from catalogue.ibsl.added import Added
from catalogue.ibsl.bochvar import external_operations
from catalogue.ibsl.system import System
from catalogue.semantics.given_tables import GivenTables
from catalogue.syntax.nodes import ADDED, QUANTIFIERS, Node

Values = NDArray[Any]
Assignment = Mapping[str, Values]

# Small enough to stay in the processor's cache, and to stop soon after the first witness.
CHUNK_CELLS = 2**15

# What one call of NumPy costs, however small its arrays are.
_STEPS_PER_CALL = 2_000

_depth = lru_cache(maxsize=1024)(Node.depth)


def _join_table(system: System) -> Values:
    """The code of a join is the bitwise and of the codes, so we look that up among them all."""
    if max(system.codes).bit_length() > 63:  # NumPy's integers cannot hold the codes.
        return np.array(system.join())
    codes = np.array(system.codes, np.int64)
    order = codes.argsort()
    return order.take(codes.take(order).searchsorted(codes[:, None] & codes))


class Structure:
    """An algebra's tables as arrays, with those of any `added` operations and relations.

    The algebra is an IBSL, or else `GivenTables`, of which no law is assumed.
    `spend` is told of the steps as they are taken, and may raise an error to end the evaluation.
    """

    def __init__(
        self,
        system: System | GivenTables,
        spend: Callable[[int], None] | None = None,
        added: Sequence[Added] = (),
    ) -> None:
        self.system, self.spend = system, spend
        self.n = n = system.size
        # The type just holds x * n + y: wider blocks take longer to allocate than to fill.
        entry = np.uint16 if n <= 2**8 else np.int32
        self._commutes = isinstance(system, System)
        """Whether the join and the meet are known to be commutative."""
        if isinstance(system, System):
            self.neg: Values = np.array(system.neg, entry)
            self.join: Values = _join_table(system).astype(entry)
            # By De Morgan's law, x ^ y = (x' v y')'.
            self.meet = self.neg.take(self.join.take(self.neg, 0).take(self.neg, 1))
            self._constants = {"zero": entry(0), "one": self.neg[0]}
        else:
            # A missing table is empty and a missing constant is left out, so any use is an error.
            self.neg = np.array(system.neg or (), entry)
            self.join = np.array(system.join or (), entry)
            self.meet = np.array(system.meet or (), entry)
            constants = {"zero": system.zero, "one": system.one}
            self._constants = {kind: entry(x) for kind, x in constants.items() if x is not None}
        self.stride = entry(n)
        self.added = {
            symbol.name: np.array(values, bool if symbol.relation else entry).reshape(
                (n,) * symbol.arity
            )
            for symbol, values in added
        }
        self.elements = np.arange(n, dtype=entry)

    @cached_property
    def external(self) -> Values:
        """The table of J2, which only a Bochvar algebra has."""
        assert isinstance(self.system, System)
        return np.array(external_operations(self.system)["J2"], self.neg.dtype)

    def _value(self, node: Node, at: Assignment, axes: int, cells: int) -> Any:
        """The value of a term or a formula in each cell of a block of assignments.

        The block has so many `axes`, one for each enclosing quantifier, and so many `cells`.
        """
        kind, parts, name = node
        if kind == "variable":
            return at[name]
        if kind in QUANTIFIERS:
            return self._quantify(node, at, axes, cells)
        if kind in ADDED:
            return self.added[name][tuple([self._value(part, at, axes, cells) for part in parts])]
        if not parts:
            return np.True_ if kind == "true" else self._constants[kind]
        result = self._value(parts[0], at, axes, cells)
        if kind == "neg":
            return self.neg.take(result)
        if kind == "external":
            return self.external.take(result)
        if kind == "not":
            return ~result
        for part in parts[1:]:
            if (kind == "and" and not result.any()) or (kind == "or" and result.all()):
                break  # The other parts can change no cell.
            other = self._value(part, at, axes, cells)
            if kind in ("join", "meet"):
                # Where the operands commute, the smaller one can take the multiplication.
                if self._commutes and other.size < result.size:
                    result, other = other, result
                table = self.join if kind == "join" else self.meet
                result = table.take(result * self.stride + other)
            elif kind == "and":
                result = result & other
            elif kind == "or":
                result = result | other
            else:  # An equation between terms, or an equivalence between formulas.
                result = result == other
            if self.spend:
                self.spend(result.size + _STEPS_PER_CALL)
        return result

    def _quantify(self, node: Node, at: Assignment, axes: int, cells: int) -> Any:
        universal, body = node.kind == "all", node.parts[0]
        # A slice leaves room for the quantifiers further in to take all their elements at once.
        cells_per_element = cells * self.n ** (_depth(node) - 1)
        step = min(self.n, max(1, CHUNK_CELLS // cells_per_element))
        result = np.bool_(universal)
        for start in range(0, self.n, step):
            values = self.elements[start : start + step].reshape((-1,) + (1,) * axes)
            found = self._value(body, {**at, node.name: values}, axes + 1, cells * step)
            if found.ndim > axes:  # Otherwise the body did not depend on the variable.
                found = found.all(axis=0) if universal else found.any(axis=0)
            if step == self.n:
                return found
            if universal:
                result = result & found
                decided = not result.any()
            else:
                result = result | found
                decided = result.all()
            if decided:
                break
        return result

    def values(self, term: Node, at: Assignment) -> Any:
        """The values of a term or the truth of a formula, for arrays of elements."""
        return self._value(term, at, 0, 1)

    def holds(self, node: Node, at: Mapping[str, int] | None = None) -> bool:
        """Whether a formula is true when its free variables have the values `at`."""
        values = {name: self.elements[value] for name, value in (at or {}).items()}
        return bool(self._value(node, values, 0, 1))
