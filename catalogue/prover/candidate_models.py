"""Evaluating sentences in the algebra of some points, and finding the terms at which they fail.

No table is made. All the values of a bound variable lie side by side in one integer, in lanes.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import islice

from catalogue.limits import Budget
from catalogue.semantics.points import IN_S2, Codes, Point
from catalogue.syntax.nodes import ONE, QUANTIFIERS, ZERO, Node, combined, complement

_LONGEST_BYTES = 2**17
_STEPS_PER_OPERATION, _STEPS_PER_BYTE = 2_000, 2

_free = lru_cache(maxsize=4096)(Node.free)
depth = lru_cache(maxsize=4096)(Node.depth)


@lru_cache(maxsize=4096)
def _length(node: Node) -> int:
    return sum(1 for _ in node.walk())


class Model:
    def __init__(
        self, points: Sequence[Point], generators: Sequence[Node], bochvar: bool, budget: Budget
    ) -> None:
        self.points, self.generators, self.bochvar, self.budget = (
            points,
            generators,
            bochvar,
            budget,
        )
        m = len(points)
        kleene = sum((p.true != IN_S2) << i for i, p in enumerate(points))
        self.codes, self.lane = Codes(m, (1 << m) - 1, kleene), m // 4 + 1
        self.values = [
            sum(
                (1 | (~p.true >> x & 1) << m) << i
                for i, p in enumerate(points)
                if p.defined >> x & 1
            )
            for x in range(len(generators))
        ]
        self.at = {
            each.name: x
            for each, x in zip(generators, self.values, strict=True)
            if each.kind == "variable"
        }
        self.terms: dict[int, Node] = {}
        """The elements that have been met, each with a short term."""
        self._elements: list[int] = []

    @cached_property
    def _further(self) -> Iterator[None]:
        """Meets the literals, then their meets, then the joins of those, with a stop after each."""
        codes, terms = self.codes, self.terms

        def met(pairs: Iterator[tuple[int, Node]]) -> Iterator[None]:
            for code, term in pairs:
                if code not in terms:
                    terms[code] = term
                    yield None

        def grown(kind: str) -> Iterator[tuple[int, Node]]:
            factors, known = list(terms), list(terms)
            for x in known:
                self.budget.spend(_STEPS_PER_OPERATION * len(factors))
                for y in factors:
                    z = x & y if kind == "join" else codes.neg(codes.neg(x) & codes.neg(y))
                    if z not in terms:
                        known.append(z)
                        yield z, combined("join" if kind == "join" else "meet", terms[x], terms[y])

        yield from met(
            zip([*self.values, codes.zero, codes.one], [*self.generators, ZERO, ONE], strict=True)
        )
        yield from met((codes.neg(x), complement(term)) for x, term in list(terms.items()))
        if self.bochvar:
            external = [
                (
                    codes.value(Node("external", (Node("variable"),)), {"": x}),
                    Node("external", (term,)),
                )
                for x, term in terms.items()
            ]
            yield from met(
                iter(external + [(codes.neg(x), complement(term)) for x, term in external])
            )
        yield from met(grown("meet"))
        yield from met(grown("join"))

    def restrict(self, count: int) -> bool:
        """Let quantifiers range over so many of the simplest elements. Says whether that is all."""
        for _ in islice(self._further, max(0, count + 1 - len(self.terms))):
            pass
        self._elements = list(self.terms)[:count]
        return len(self.terms) <= count

    def _repeated(self, value: int, width: int, times: int) -> int:
        return int.from_bytes(value.to_bytes(width * self.lane, "little") * times, "little")

    def _truth(self, node: Node, at: Mapping[str, int], width: int, unit: int) -> int:
        """A bit in each of `width` lanes. `unit` has them all."""
        kind, parts, _ = node
        if kind == "equal":
            self.budget.spend(
                _length(node) * (_STEPS_PER_OPERATION + _STEPS_PER_BYTE * width * self.lane)
            )
            m, one, kleene = self.codes
            codes = Codes(m, one * unit, kleene * unit)
            apart = codes.value(parts[0], at) ^ codes.value(parts[1], at)
            # Adding all ones carries out of a lane unless it holds 0.
            return ~((apart + (unit << 2 * m) - unit) >> 2 * m) & unit
        if kind in ("not", "true"):
            return unit ^ self._truth(parts[0], at, width, unit) if parts else unit
        n, every = len(self._elements), kind in ("and", "all")
        if kind not in QUANTIFIERS:
            truths = (self._truth(part, at, width, unit) for part in parts)
        elif width * n * self.lane > _LONGEST_BYTES:
            scopes = ({**at, node.name: x * unit} for x in self._elements)
            truths = (self._truth(parts[0], scope, width, unit) for scope in scopes)
        else:
            result, bits = self._at_once(node, at, width), 8 * self.lane * width
            while n > 1:
                low, high = result & (1 << (n + 1) // 2 * bits) - 1, result >> n // 2 * bits
                result, n = low & high if every else low | high, (n + 1) // 2
            return result
        result = unit * every
        for truth in truths:
            if (result := result & truth if every else result | truth) == unit * (not every):
                break
        return result

    def _at_once(self, node: Node, at: Mapping[str, int], width: int) -> int:
        """The truth of a quantifier's body, in a block of lanes for each element."""
        n = len(self._elements)
        inner = {name: self._repeated(at[name], width, n) for name in _free(node)}
        blocks = [x.to_bytes(self.lane, "little") * width for x in self._elements]
        inner[node.name] = int.from_bytes(b"".join(blocks), "little")
        return self._truth(node.parts[0], inner, width * n, self._repeated(1, 1, width * n))

    def holds(self, sentence: Node) -> bool:
        return bool(self._truth(sentence, self.at, 1, 1))

    def refuting(self, node: Node, at: Mapping[str, int] | None = None) -> dict[str, Node]:
        """For a false formula, terms for the outer universal variables that keep it false."""
        at = self.at if at is None else at
        if node.kind == "all":
            false = self._at_once(node, at, 1) ^ self._repeated(1, 1, len(self._elements))
            x = self._elements[(false & -false).bit_length() // (8 * self.lane)]
            return {node.name: self.terms[x]} | self.refuting(node.parts[0], {**at, node.name: x})
        if node.kind == "and":
            parts = sorted(node.parts, key=depth)
            return self.refuting(next(x for x in parts if not self._truth(x, at, 1, 1)), at)
        parts = list(node.parts) if node.kind == "or" else []
        return {name: term for part in parts for name, term in self.refuting(part, at).items()}
