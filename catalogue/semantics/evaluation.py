"""Evaluating sentences on whole tables with NumPy. Each bound variable has an axis of its own."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from catalogue.ibsl.added import Added
from catalogue.ibsl.bochvar import external_operations
from catalogue.ibsl.system import System
from catalogue.syntax.nodes import ADDED, QUANTIFIERS, Node
from catalogue.syntax.scopes import narrowed

Values = NDArray[Any]
Assignment = Mapping[str, Values]

# Small enough to stay in the processor's cache, and to stop soon after the first witness.
CHUNK_CELLS = 2**15

_STEPS_PER_CALL = 2_000

_depth = lru_cache(maxsize=1024)(Node.depth)


def _join(system: System) -> Values:
    if max(system.codes) >> 63:
        return np.array(system.join())
    codes = np.array(system.codes, np.int64)
    order = codes.argsort()
    return order.take(codes.take(order).searchsorted(codes[:, None] & codes))


class Structure:
    """An algebra's tables as arrays. `spend` is told of the look-ups as they are made."""

    def __init__(
        self,
        system: System,
        spend: Callable[[int], None] | None = None,
        added: Sequence[Added] = (),
    ) -> None:
        self.system, self.spend = system, spend
        self.n = n = system.size
        # The type just holds x * n + y: wider blocks take longer to allocate than to fill.
        entry = np.uint16 if n <= 2**8 else np.int32
        self.neg: Values = np.array(system.neg, entry)
        self.join: Values = _join(system).astype(entry)
        self.meet = self.neg.take(self.join.take(self.neg, 0).take(self.neg, 1))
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
        return np.array(external_operations(self.system)["J2"], self.neg.dtype)

    def _value(self, node: Node, at: Assignment, axes: int, cells: int) -> Any:
        """`axes` and `cells` describe the block of assignments under way."""
        kind, parts, name = node
        if kind == "variable":
            return at[name]
        if kind in QUANTIFIERS:
            return self._quantify(node, at, axes, cells)
        if kind in ADDED:
            return self.added[name][tuple([self._value(part, at, axes, cells) for part in parts])]
        if not parts:
            return (
                np.True_ if kind == "true" else self.neg[0] if kind == "one" else self.elements[0]
            )
        result = self._value(parts[0], at, axes, cells)
        if kind in ("neg", "external"):
            return (self.neg if kind == "neg" else self.external).take(result)
        if kind == "not":
            return ~result
        for part in parts[1:]:
            if (kind == "and" and not result.any()) or (kind == "or" and result.all()):
                break
            other = self._value(part, at, axes, cells)
            if kind in ("join", "meet"):
                # Both operations commute, so the smaller operand can take the multiplication.
                if other.size < result.size:
                    result, other = other, result
                result = (self.join if kind == "join" else self.meet).take(
                    result * self.stride + other
                )
            else:
                result = (
                    result & other
                    if kind == "and"
                    else result | other
                    if kind == "or"
                    else result == other
                )
            if self.spend:
                self.spend(result.size + _STEPS_PER_CALL)
        return result

    def _quantify(self, node: Node, at: Assignment, axes: int, cells: int) -> Any:
        universal = node.kind == "all"
        step = min(self.n, max(1, CHUNK_CELLS // (cells * self.n ** (_depth(node) - 1))))
        result = np.bool_(universal)
        for start in range(0, self.n, step):
            values = self.elements[start : start + step].reshape((-1,) + (1,) * axes)
            found = self._value(node.parts[0], {**at, node.name: values}, axes + 1, cells * step)
            if found.ndim > axes:
                found = found.all(axis=0) if universal else found.any(axis=0)
            if step == self.n:
                return found
            result = result & found if universal else result | found
            if not result.any() if universal else result.all():
                break
        return result

    def values(self, term: Node, at: Assignment) -> Any:
        """The values of a term or the truth of a formula, for arrays of elements."""
        return self._value(term, at, 0, 1)

    def holds(self, node: Node, at: Mapping[str, int] | None = None) -> bool:
        values = {name: self.elements[value] for name, value in (at or {}).items()}
        return bool(self._value(node, values, 0, 1))

    def witness(
        self, node: Node, truth: bool, at: Mapping[str, int], order: Sequence[int] = ()
    ) -> list[tuple[str, int]]:
        """For a formula with this truth value, the first values that show it, as far as any can."""
        if node.kind == "not":
            return self.witness(node.parts[0], not truth, at, order)
        if node.kind == ("exists" if truth else "all"):
            body, name = node.parts[0], node.name
            quick, values = narrowed(body), order or range(self.n)
            value = next(x for x in values if self.holds(quick, {**at, name: x}) == truth)
            return [(name, value), *self.witness(body, truth, {**at, name: value}, order)]
        if node.kind in ("and", "or"):
            parts = [part for part in node.parts if self.holds(narrowed(part), at) == truth]
            needed = parts if (node.kind == "and") == truth else parts[:1]
            return [pair for part in needed for pair in self.witness(part, truth, at, order)]
        return []
