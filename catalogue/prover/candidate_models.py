"""Evaluating sentences in the algebra of some points, and finding the terms at which they fail.

A *point* gives each generator a value in WK, the weak Kleene algebra on 0, 1 and "undefined". Or
it gives each a value in S2, the semilattice on "defined" and "undefined". The algebra is what the
generators generate in a product of copies of WK and S2, one for each point.

No table is made. An element is an integer, its *code*. The lower half of a code has a bit for each
point at which the element is defined, and the upper half for each point in WK at which it is 0. A
join is defined, or is 0, where both its sides are, so the join of two codes is `&`. See
`semantics/points.py` for the other operations.

Elements are listed on demand, the simplest first, each with a short term. IBSLs satisfy the
distributive and De Morgan laws, so every element is a join of meets of generators and their
negations. So we reach the whole algebra in three layers: the generators with their negations, then
the meets of those, and then the joins of the meets.

Quantifiers are evaluated by bit-parallelism. A long integer is cut into lanes, and each lane holds
a code, so that one operation on the integer evaluates a term under many assignments. A quantifier
over n elements multiplies the number of lanes by n. The truth of a formula is an integer too, with
the lowest bit of each lane set where the formula holds.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import islice
from typing import Literal, NamedTuple

from catalogue.errors import LimitError
from catalogue.limits import Budget
from catalogue.semantics.points import IN_S2, Codes, Point
from catalogue.syntax.nodes import (
    ONE,
    QUANTIFIERS,
    ZERO,
    Node,
    combined,
    complement,
    has_added,
    variable,
)

# A quantifier that would make an integer longer than this is evaluated by a loop.
_LONGEST_BYTES = 2**17
_STEPS_PER_OPERATION = 2_000
_STEPS_PER_BYTE = 2

# The same few formulas are asked about in every round.
quantifier_depth = lru_cache(maxsize=4096)(Node.depth)
_free_variables = lru_cache(maxsize=4096)(Node.free)


@lru_cache(maxsize=4096)
def _length(node: Node) -> int:
    return sum(1 for _ in node.walk())


class _Lanes(NamedTuple):
    """How many assignments are evaluated at once."""

    width: int
    """The number of lanes."""
    everywhere: int
    """The lowest bit of each lane. It is the truth of a formula that holds in all of them, and
    multiplying a code by it puts that code into every lane."""


_ONE_LANE = _Lanes(1, 1)


class CandidateModel:
    """The algebra of some points, which may or may not satisfy the premises.

    A generator is a name, or a term of an added operation. In the masks `defined` and `true` of a
    point, bit i belongs to `generators[i]`.

    Call `restrict` before evaluating a quantifier, to say which elements it ranges over.
    """

    def __init__(
        self, points: Sequence[Point], generators: Sequence[Node], bochvar: bool, budget: Budget
    ) -> None:
        self.points = points
        self.generators = generators
        self.budget = budget
        in_wk = sum(1 << i for i, point in enumerate(points) if point.true != IN_S2)
        self.codes = Codes(shift=len(points), one=(1 << len(points)) - 1, kleene=in_wk)
        self.values = [self._code_of_generator(index) for index in range(len(generators))]
        """The element of each generator."""
        self.terms: dict[int, Node] = {}
        """The elements that have been listed so far, in order, each with a short term."""

        self._bochvar = bochvar
        self._named = {
            generator.name: value
            for generator, value in zip(generators, self.values, strict=True)
            if generator.kind == "variable"
        }
        self._is_fully_listed = False
        self._domain: list[int] = []
        """The elements over which quantifiers range."""
        # A code has two bits for each point. A lane has at least one more, to take a carry.
        self._lane_bytes = len(points) // 4 + 1

    def restrict(self, count: int) -> bool:
        """Let quantifiers range over the `count` simplest elements.

        Returns whether those are the whole algebra. If the budget runs out here, the listing cannot
        be resumed, so a later call that needs more elements raises `LimitError` too.
        """
        # One element more than is wanted shows that there are more.
        missing = max(0, count + 1 - len(self.terms))
        for code, term in islice(self._unlisted, missing):
            self.terms[code] = term
        if len(self.terms) <= count and not self._is_fully_listed:
            raise LimitError
        self._domain = list(self.terms)[:count]
        return len(self.terms) <= count

    def interprets(self, formula: Node) -> bool:
        """Whether every name and symbol of a formula has a meaning here."""
        return self._named.keys() >= set(formula.free()) and not has_added(formula)

    def holds(self, sentence: Node) -> bool:
        """Whether a sentence in negation normal form is true."""
        return bool(self._truth(sentence, self._named, _ONE_LANE))

    def refuting_terms(self, sentence: Node) -> dict[str, Node]:
        """For a false sentence, terms for its outer universal variables that keep it false."""
        return self._refuting_terms(sentence, self._named)

    # Listing the elements.

    def _code_of_generator(self, index: int) -> int:
        code = 0
        for place, point in enumerate(self.points):
            if point.defined >> index & 1:
                code |= 1 << place
                # The upper half stays clear at a point in S2, whose `true` has all bits set.
                if not point.true >> index & 1:
                    code |= 1 << (place + self.codes.shift)
        return code

    @cached_property
    def _unlisted(self) -> Iterator[tuple[int, Node]]:
        """The elements that are not yet in `terms`. Enter each there before taking the next."""
        return ((code, term) for code, term in self._layers() if code not in self.terms)

    def _layers(self) -> Iterator[tuple[int, Node]]:
        """Every element with a term, some of them repeatedly. Each layer builds on `terms`."""
        codes = self.codes
        yield from zip(self.values, self.generators, strict=True)
        yield from [(codes.zero, ZERO), (codes.one, ONE)]
        yield from self._negations(self.terms.items())
        if self._bochvar:
            # A Bochvar algebra has the further operation J2, whose nodes are of kind "external".
            # J2 of any term is a Boolean combination of J2 of the generators and their negations.
            j2_of_x = Node("external", (variable("x"),))
            externals = [
                (codes.value(j2_of_x, {"x": code}), Node("external", (term,)))
                for code, term in self.terms.items()
            ]
            yield from externals + self._negations(externals)
        yield from self._closure_under("meet")
        yield from self._closure_under("join")
        self._is_fully_listed = True

    def _negations(self, elements: Iterable[tuple[int, Node]]) -> list[tuple[int, Node]]:
        return [(self.codes.neg(code), complement(term)) for code, term in elements]

    def _closure_under(self, operation: Literal["join", "meet"]) -> Iterator[tuple[int, Node]]:
        """The new joins, or meets, of the listed elements, by breadth-first search."""
        neg, terms = self.codes.neg, self.terms
        factors, queue = list(terms), list(terms)
        for element in queue:
            self.budget.spend(_STEPS_PER_OPERATION * len(factors))
            for factor in factors:
                code = element & factor if operation == "join" else neg(neg(element) & neg(factor))
                if code not in terms:
                    queue.append(code)
                    yield code, combined(operation, terms[element], terms[factor])

    # Evaluating. `values` has, for each free variable, its code in each lane.

    def _truth(self, formula: Node, values: Mapping[str, int], lanes: _Lanes) -> int:
        """The lanes in which a formula holds."""
        kind, parts, name = formula
        if kind == "equal":
            return self._truth_of_equation(formula, values, lanes)
        if kind == "true":
            return lanes.everywhere
        if kind == "not":
            return lanes.everywhere ^ self._truth(parts[0], values, lanes)
        if kind not in QUANTIFIERS:
            truths = (self._truth(part, values, lanes) for part in parts)
        elif lanes.width * len(self._domain) * self._lane_bytes <= _LONGEST_BYTES:
            return self._truth_of_quantifier(formula, values, lanes)
        else:
            scopes = ({**values, name: element * lanes.everywhere} for element in self._domain)
            truths = (self._truth(parts[0], scope, lanes) for scope in scopes)
        if kind in ("and", "all"):
            return _where_all_hold(truths, lanes)
        return _where_any_holds(truths, lanes)

    def _truth_of_equation(self, equation: Node, values: Mapping[str, int], lanes: _Lanes) -> int:
        width, everywhere = lanes
        steps_per_symbol = _STEPS_PER_OPERATION + _STEPS_PER_BYTE * width * self._lane_bytes
        self.budget.spend(_length(equation) * steps_per_symbol)
        shift, one, in_wk = self.codes
        codes = Codes(shift, one * everywhere, in_wk * everywhere)
        left, right = equation.parts
        difference = codes.value(left, values) ^ codes.value(right, values)
        # Adding a code of all ones carries into the lane's spare bit, unless the difference is 0.
        code_bits = 2 * shift
        all_ones = (everywhere << code_bits) - everywhere
        differs = (difference + all_ones) >> code_bits
        return ~differs & everywhere

    def _truth_of_quantifier(self, formula: Node, values: Mapping[str, int], lanes: _Lanes) -> int:
        """Fold the blocks of `_truth_of_body` in half until one is left."""
        truth = self._truth_of_body(formula, values, lanes.width)
        block_bits = 8 * self._lane_bytes * lanes.width
        blocks = len(self._domain)
        while blocks > 1:
            # The middle one of an odd number of blocks goes into both halves, which does no harm.
            half = (blocks + 1) // 2
            lower = truth & ((1 << half * block_bits) - 1)
            upper = truth >> (blocks - half) * block_bits
            truth = lower & upper if formula.kind == "all" else lower | upper
            blocks = half
        return truth

    def _truth_of_body(self, formula: Node, values: Mapping[str, int], width: int) -> int:
        """The truth of a quantifier's body, in a block of `width` lanes for each element."""
        blocks = len(self._domain)
        inner = {
            name: self._repeated(values[name], width, blocks) for name in _free_variables(formula)
        }
        elements = [code.to_bytes(self._lane_bytes, "little") * width for code in self._domain]
        inner[formula.name] = int.from_bytes(b"".join(elements), "little")
        lanes = _Lanes(width * blocks, self._repeated(1, 1, width * blocks))
        return self._truth(formula.parts[0], inner, lanes)

    def _repeated(self, block: int, width: int, times: int) -> int:
        """So many copies, side by side, of a block of `width` lanes."""
        return int.from_bytes(block.to_bytes(width * self._lane_bytes, "little") * times, "little")

    def _refuting_terms(self, formula: Node, values: Mapping[str, int]) -> dict[str, Node]:
        """As `refuting_terms`, for a formula that is false at these values of its variables."""
        if formula.kind == "all":
            everywhere = self._repeated(1, 1, len(self._domain))
            false_lanes = self._truth_of_body(formula, values, 1) ^ everywhere
            lowest_bit = false_lanes & -false_lanes
            element = self._domain[lowest_bit.bit_length() // (8 * self._lane_bytes)]
            inner = self._refuting_terms(formula.parts[0], {**values, formula.name: element})
            return {formula.name: self.terms[element]} | inner
        if formula.kind == "and":
            # One false part is enough, and one with few quantifiers is the cheapest.
            parts = sorted(formula.parts, key=quantifier_depth)
            false_part = next(part for part in parts if not self._truth(part, values, _ONE_LANE))
            return self._refuting_terms(false_part, values)
        terms: dict[str, Node] = {}
        if formula.kind == "or":
            for part in formula.parts:
                terms |= self._refuting_terms(part, values)
        return terms


def _where_all_hold(truths: Iterable[int], lanes: _Lanes) -> int:
    result = lanes.everywhere
    for truth in truths:
        result &= truth
        if not result:
            break
    return result


def _where_any_holds(truths: Iterable[int], lanes: _Lanes) -> int:
    result = 0
    for truth in truths:
        result |= truth
        if result == lanes.everywhere:
            break
    return result
