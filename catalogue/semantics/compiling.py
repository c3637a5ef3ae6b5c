"""Sentences as machine code, by LLVM. Importing this needs the extra `fast`.

`compiled` turns a sentence into a function that evaluates it in a whole batch of algebras. No table
is ever made, because an element is two words, as `generation/words.py` writes them. The words have
a bit for each index of the Płonka sum and for each atom of each component:

- The *domain* marks the indices at or above the element's own, and the atoms of their components.
- The *truth* marks the atoms that lie under the element's images in those components.

A join or a meet lies in the component at the join of the two indices, so both intersect the
domains. The homomorphisms preserve the Boolean operations, so on truths the join, the meet and the
negation are those of bits. Bits of a truth outside the atoms of its domain mean nothing. Two
elements are therefore equal when their domains are, and their truths agree on those atoms.

An innermost quantifier tries all elements at once, one in each lane of a vector. Spare lanes repeat
element 0, which changes no answer. Any other quantifier is a loop that stops at its first witness.

The methods of `_EvaluatorWriter` evaluate nothing. Each writes instructions, and returns LLVM's
name for the value that they will compute. A new kind of node goes into `_term` or `_formula`.
"""

import ctypes
from collections.abc import Callable
from functools import lru_cache, reduce
from threading import Lock
from typing import Any, NamedTuple

from llvmlite import binding, ir

from catalogue.syntax.nodes import QUANTIFIERS, Node

_WORD, _BYTE, _BOOLEAN = ir.IntType(64), ir.IntType(8), ir.IntType(1)
_POINTER, _NUMBER = ctypes.c_void_p, ctypes.c_int64
_NATIVE = ctypes.CFUNCTYPE(None, _POINTER, _NUMBER, _NUMBER, _POINTER, _POINTER)
# Workers on several threads ask for the same sentence at once, and it is compiled only once.
_LOCK = Lock()
# A loop around more quantifiers than this may run for long, so it reads the flag to stop.
_QUICK_DEPTH = 2

BatchEvaluator = Callable[[int, int, int, int, int], None]
"""evaluate(words, count, n, results, stop), where all but `count` and `n` are addresses.

It reads `count` algebras of size `n` from `words`, and there must be one at least. For each it
writes a byte to `results`: 1 if the sentence holds, and else 0. If the byte at `stop` is set
meanwhile, it may end early, and the results then mean nothing.
"""

_Value = Any
"""A value in LLVM's code: a scalar, or a vector with a lane for each element."""


class _Element(NamedTuple):
    """One element or, where the words are vectors, one in each lane."""

    domain: _Value
    truth: _Value


_Scope = dict[str, _Element]
"""The values of the bound variables."""


def _is_vector(value: _Value) -> bool:
    return isinstance(value.type, ir.VectorType)


class _EvaluatorWriter:
    """Writes the `BatchEvaluator` of a sentence into `module`, as a function named "scan".

    In the buffer an algebra is `lanes` domains, `lanes` truths, and one word that is not read here.
    """

    def __init__(self, sentence: Node, lanes: int) -> None:
        self._lanes = lanes
        # Indices and atoms together are no more than the elements, so `lanes` bits hold a word.
        self._lane_type = ir.IntType(lanes)
        self.module = ir.Module()
        types = [_WORD.as_pointer(), _WORD, _WORD, _BYTE.as_pointer(), _BYTE.as_pointer()]
        function = ir.Function(self.module, ir.FunctionType(ir.VoidType(), types), "scan")
        words, count, self._size, results, self._stop_flag = function.args
        self._builder = builder = ir.IRBuilder(function.append_basic_block())

        def evaluate_algebra(place: _Value) -> _Value:
            self._load_algebra(builder.gep(words, [builder.mul(place, _WORD(2 * lanes + 1))]))
            holds = builder.zext(self._formula(sentence, {}), _BYTE)
            builder.store(holds, builder.gep(results, [place]))
            return _BOOLEAN(1)  # So the loop goes on to the last algebra.

        self._loop(count, evaluate_algebra, universal=True, stoppable=False)
        builder.ret_void()

    def _load_algebra(self, address: _Value) -> None:
        """Make the algebra at this address the one that terms and formulas speak of."""
        self._words = address
        self._every_element = _Element(self._load_vector(0), self._load_vector(self._lanes))
        # Every atom lies under some element, and no other bit is ever set in a stored truth.
        self._atoms = self._union(self._every_element.truth)
        self._domain_of_constants = self._load_word(_WORD(0))

    def _load_word(self, place: _Value) -> _Value:
        builder = self._builder
        return builder.trunc(builder.load(builder.gep(self._words, [place])), self._lane_type)

    def _load_vector(self, start: int) -> _Value:
        builder, stored_type = self._builder, ir.VectorType(_WORD, self._lanes)
        address = builder.gep(self._words, [_WORD(start)])
        loaded = builder.load(builder.bitcast(address, stored_type.as_pointer()), align=8)
        return builder.trunc(loaded, ir.VectorType(self._lane_type, self._lanes))

    def _union(self, vector: _Value) -> _Value:
        """The bitwise or of all the lanes."""
        name = f"llvm.vector.reduce.or.v{self._lanes}i{self._lanes}"
        signature = ir.FunctionType(self._lane_type, [vector.type])
        return self._builder.call(ir.Function(self.module, signature, name), [vector])

    def _spread(self, value: _Value) -> _Value:
        """A vector as it is, or else one with this scalar in every lane."""
        if _is_vector(value):
            return value
        empty, index = ir.VectorType(value.type, self._lanes)(ir.Undefined), ir.IntType(32)
        first = self._builder.insert_element(empty, value, index(0))
        all_from_lane_0 = ir.VectorType(index, self._lanes)(None)
        return self._builder.shuffle_vector(first, empty, all_from_lane_0)

    def _apply(self, operation: Callable[[_Value, _Value], _Value], *values: _Value) -> _Value:
        """Fold with an associative and commutative operation. Scalars are combined first."""

        def combine(left: _Value, right: _Value) -> _Value:
            if left.type == right.type:
                return operation(left, right)
            return operation(self._spread(left), self._spread(right))

        return reduce(combine, sorted(values, key=_is_vector))

    def _same_bits(self, left: _Value, right: _Value) -> _Value:
        return self._builder.icmp_unsigned("==", left, right)

    def _term(self, node: Node, scope: _Scope) -> _Element:
        builder = self._builder
        if node.kind == "variable":
            return scope[node.name]
        if not node.parts:
            truth = self._lane_type(0 if node.kind == "zero" else -1)  # -1 has every bit set.
            return _Element(self._domain_of_constants, truth)
        operands = [self._term(part, scope) for part in node.parts]
        if node.kind == "neg":
            return _Element(operands[0].domain, builder.not_(operands[0].truth))
        on_truths = builder.or_ if node.kind == "join" else builder.and_
        return _Element(
            self._apply(builder.and_, *[operand.domain for operand in operands]),
            self._apply(on_truths, *[operand.truth for operand in operands]),
        )

    def _formula(self, node: Node, scope: _Scope) -> _Value:
        """Whether it holds: one bit or, under an innermost quantifier, one for each lane."""
        builder, kind, parts = self._builder, node.kind, node.parts
        if kind == "true":
            return _BOOLEAN(1)
        if kind in QUANTIFIERS:
            return self._quantified(node, scope)
        if kind == "equal":
            return self._equation(self._term(parts[0], scope), self._term(parts[1], scope))
        if kind == "not":
            return builder.not_(self._formula(parts[0], scope))
        # A part with a quantifier is worth skipping. No vector is in scope beside such a part.
        if kind != "iff" and node.depth():
            return self._short_circuit(node, scope)
        operation = {"and": builder.and_, "or": builder.or_, "iff": self._same_bits}[kind]
        return self._apply(operation, *[self._formula(part, scope) for part in parts])

    def _equation(self, left: _Element, right: _Element) -> _Value:
        builder = self._builder
        in_truths = self._apply(builder.xor, left.truth, right.truth)
        in_truths = self._apply(builder.and_, in_truths, left.domain, self._atoms)
        in_domains = self._apply(builder.xor, left.domain, right.domain)
        differences = self._apply(builder.or_, in_truths, in_domains)
        return self._same_bits(differences, differences.type(None))  # None gives all zeros.

    def _short_circuit(self, node: Node, scope: _Scope) -> _Value:
        """A conjunction or a disjunction that stops at the first part to decide it."""
        builder = self._builder
        end = builder.append_basic_block()
        exits = []  # Each way to reach the end: the value, and the block that it comes from.
        for part in node.parts[:-1]:
            value, further = self._formula(part, scope), builder.append_basic_block()
            exits.append((value, builder.block))
            if node.kind == "and":
                builder.cbranch(value, further, end)
            else:
                builder.cbranch(value, end, further)
            builder.position_at_end(further)
        exits.append((self._formula(node.parts[-1], scope), builder.block))
        builder.branch(end)
        builder.position_at_end(end)
        result = builder.phi(_BOOLEAN)
        for value, block in exits:
            result.add_incoming(value, block)
        return result

    def _quantified(self, node: Node, scope: _Scope) -> _Value:
        builder, universal, (body,) = self._builder, node.kind == "all", node.parts
        if not body.depth():
            in_lanes = self._spread(self._formula(body, scope | {node.name: self._every_element}))
            as_bits = builder.bitcast(in_lanes, self._lane_type)
            if universal:
                return builder.icmp_unsigned("==", as_bits, self._lane_type(-1))
            return builder.icmp_unsigned("!=", as_bits, self._lane_type(0))

        def holds_at(place: _Value) -> _Value:
            domain = self._load_word(place)
            truth = self._load_word(builder.add(place, _WORD(self._lanes)))
            return self._formula(body, scope | {node.name: _Element(domain, truth)})

        return self._loop(self._size, holds_at, universal, stoppable=body.depth() > _QUICK_DEPTH)

    def _loop(
        self, count: _Value, holds_at: Callable[[_Value], _Value], universal: bool, stoppable: bool
    ) -> _Value:
        """Whether a condition holds at all, or at some, of the places from 0 to `count` - 1.

        The loop ends at the first place that decides this, or at the last. Either way the value at
        that place is the answer.
        """
        builder = self._builder
        before, start = builder.block, builder.append_basic_block()
        builder.branch(start)
        builder.position_at_end(start)
        place = builder.phi(_WORD)
        place.add_incoming(_WORD(0), before)
        value, next_place = holds_at(place), builder.add(place, _WORD(1))
        undecided = value if universal else builder.not_(value)
        again = builder.and_(undecided, builder.icmp_signed("<", next_place, count))
        if stoppable:
            flag = builder.load_atomic(self._stop_flag, "monotonic", 1)
            again = builder.and_(again, self._same_bits(flag, _BYTE(0)))
        place.add_incoming(next_place, builder.block)
        end = builder.append_basic_block()
        builder.cbranch(again, start, end)
        builder.position_at_end(end)
        return value


@lru_cache(maxsize=32)
def _compile(sentence: Node, lanes: int) -> BatchEvaluator:
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    machine = binding.Target.from_default_triple().create_target_machine(
        cpu=binding.get_host_cpu_name(),
        features=binding.get_host_cpu_features().flatten(),
        jit=True,
    )
    module = binding.parse_assembly(str(_EvaluatorWriter(sentence, lanes).module))
    module.verify()
    engine = binding.create_mcjit_compiler(module, machine)
    engine.finalize_object()
    function: Any = _NATIVE(engine.get_function_address("scan"))
    function.engine = engine  # The code lives as long as its engine.
    evaluate: BatchEvaluator = function
    return evaluate


def compiled(sentence: Node, lanes: int) -> BatchEvaluator:
    """Machine code for a sentence without J. `lanes` is 16, 32 or 64, and at least the size."""
    with _LOCK:
        return _compile(sentence, lanes)
