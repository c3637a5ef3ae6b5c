"""Sentences as machine code, by LLVM. Importing this needs the extra `fast`.

An element is two words, as `generation.words` makes them: its domain, which marks the indices at or
above its own with their atoms, and its truth, which marks the atoms under its images. Both lattice
operations intersect the domains. On truths the three operations are those of bits, and two truths
need agree only on the atoms of the domain. So no table is ever made.

An innermost quantifier tries all elements at once, in the lanes of a vector. Any other is a loop
that stops at its first witness.
"""

import ctypes
from collections.abc import Callable
from functools import lru_cache, reduce
from threading import Lock
from typing import Any

from llvmlite import binding, ir

from catalogue.syntax.nodes import QUANTIFIERS, Node

_WORD, _BYTE, _TRUTH = ir.IntType(64), ir.IntType(8), ir.IntType(1)
_POINTER, _NUMBER = ctypes.c_void_p, ctypes.c_int64
_NATIVE = ctypes.CFUNCTYPE(None, _POINTER, _NUMBER, _NUMBER, _POINTER, _POINTER)
_LOCK = Lock()

Words = tuple[Any, Any]
Scope = dict[str, Words]


class _Writer:
    """Writes scan(words, count, n, verdicts, stop), which gives each algebra a byte."""

    def __init__(self, sentence: Node, lanes: int) -> None:
        # An algebra has no more points than elements, and none has 64.
        self.lanes, self.lane = lanes, ir.IntType(lanes)
        self.module = ir.Module()
        types = [_WORD.as_pointer(), _WORD, _WORD, _BYTE.as_pointer(), _BYTE.as_pointer()]
        scan = ir.Function(self.module, ir.FunctionType(ir.VoidType(), types), "scan")
        words, count, self.n, verdicts, self.stop = scan.args
        self.b = b = ir.IRBuilder(scan.append_basic_block())

        def judge(place: Any) -> Any:
            self.words = b.gep(words, [b.mul(place, _WORD(2 * lanes + 1))])
            self.every = self._vector(0), self._vector(lanes)
            self.atoms = self._union(self.every[1])
            self.zero = self._word(_WORD(0))
            b.store(b.zext(self._formula(sentence, {}), _BYTE), b.gep(verdicts, [place]))
            return _TRUTH(1)

        self._loop(count, True, judge, False)
        b.ret_void()

    def _word(self, place: Any) -> Any:
        return self.b.trunc(self.b.load(self.b.gep(self.words, [place])), self.lane)

    def _vector(self, start: int) -> Any:
        b, wide = self.b, ir.VectorType(_WORD, self.lanes)
        loaded = b.load(b.bitcast(b.gep(self.words, [_WORD(start)]), wide.as_pointer()), align=8)
        return b.trunc(loaded, ir.VectorType(self.lane, self.lanes))

    def _union(self, vector: Any) -> Any:
        name, kind = (
            f"llvm.vector.reduce.or.v{self.lanes}i{self.lanes}",
            ir.FunctionType(self.lane, [vector.type]),
        )
        return self.b.call(ir.Function(self.module, kind, name), [vector])

    def _spread(self, value: Any) -> Any:
        if isinstance(value.type, ir.VectorType):
            return value
        empty, index = ir.VectorType(value.type, self.lanes)(ir.Undefined), ir.IntType(32)
        first = self.b.insert_element(empty, value, index(0))
        return self.b.shuffle_vector(first, empty, ir.VectorType(index, self.lanes)(None))

    def _apply(self, operation: Callable[[Any, Any], Any], *values: Any) -> Any:
        """Scalars are combined first, and spread only where they meet a vector."""

        def both(left: Any, right: Any) -> Any:
            same = left.type == right.type
            return (
                operation(left, right)
                if same
                else operation(self._spread(left), self._spread(right))
            )

        return reduce(both, sorted(values, key=lambda each: isinstance(each.type, ir.VectorType)))

    def _equal(self, left: Any, right: Any) -> Any:
        return self.b.icmp_unsigned("==", left, right)

    def _term(self, node: Node, at: Scope) -> Words:
        b = self.b
        if node.kind == "variable":
            return at[node.name]
        if not node.parts:
            return self.zero, self.lane(0 if node.kind == "zero" else -1)
        domains, truths = zip(*[self._term(part, at) for part in node.parts], strict=True)
        if node.kind == "neg":
            return domains[0], b.not_(truths[0])
        return self._apply(b.and_, *domains), self._apply(
            b.or_ if node.kind == "join" else b.and_, *truths
        )

    def _formula(self, node: Node, at: Scope) -> Any:
        b, (kind, parts, _) = self.b, node
        if kind == "true":
            return _TRUTH(1)
        if kind in QUANTIFIERS:
            return self._quantified(node, at)
        if kind == "equal":
            (domain, truth), (other, its) = (self._term(part, at) for part in parts)
            apart = self._apply(b.and_, self._apply(b.xor, truth, its), domain, self.atoms)
            apart = self._apply(b.or_, apart, self._apply(b.xor, domain, other))
            return self._equal(apart, apart.type(None))
        if kind == "not":
            return b.not_(self._formula(parts[0], at))
        if kind != "iff" and node.depth():
            return self._in_turn(node, at)
        operation = {"and": b.and_, "or": b.or_, "iff": self._equal}[kind]
        return self._apply(operation, *[self._formula(part, at) for part in parts])

    def _in_turn(self, node: Node, at: Scope) -> Any:
        """A conjunction or a disjunction that stops at the first part to decide it."""
        b, end, exits = self.b, self.b.append_basic_block(), []
        for part in node.parts[:-1]:
            value, further = self._formula(part, at), b.append_basic_block()
            exits.append((value, b.block))
            b.cbranch(value, *((further, end) if node.kind == "and" else (end, further)))
            b.position_at_end(further)
        exits.append((self._formula(node.parts[-1], at), b.block))
        b.branch(end)
        b.position_at_end(end)
        result = b.phi(_TRUTH)
        for value, block in exits:
            result.add_incoming(value, block)
        return result

    def _quantified(self, node: Node, at: Scope) -> Any:
        b, universal, (body,) = self.b, node.kind == "all", node.parts
        if not body.depth():
            verdicts = b.bitcast(
                self._spread(self._formula(body, at | {node.name: self.every})), self.lane
            )
            return b.icmp_unsigned("==" if universal else "!=", verdicts, self.lane(-universal))

        def judge(place: Any) -> Any:
            element = self._word(place), self._word(b.add(place, _WORD(self.lanes)))
            return self._formula(body, at | {node.name: element})

        return self._loop(self.n, universal, judge, body.depth() > 2)

    def _loop(self, count: Any, universal: bool, judge: Callable[[Any], Any], long: bool) -> Any:
        """Whether all or some of the places from 0 pass. A long loop heeds the flag to stop."""
        b, before = self.b, self.b.block
        b.branch(start := b.append_basic_block())
        b.position_at_end(start)
        place = b.phi(_WORD)
        place.add_incoming(_WORD(0), before)
        value, following = judge(place), b.add(place, _WORD(1))
        again = b.and_(value if universal else b.not_(value), b.icmp_signed("<", following, count))
        if long:
            again = b.and_(again, self._equal(b.load_atomic(self.stop, "monotonic", 1), _BYTE(0)))
        place.add_incoming(following, b.block)
        b.cbranch(again, start, end := b.append_basic_block())
        b.position_at_end(end)
        return value


@lru_cache(maxsize=32)
def _compile(sentence: Node, lanes: int) -> Callable[[int, int, int, int, int], None]:
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    machine = binding.Target.from_default_triple().create_target_machine(
        cpu=binding.get_host_cpu_name(),
        features=binding.get_host_cpu_features().flatten(),
        jit=True,
    )
    module = binding.parse_assembly(str(_Writer(sentence, lanes).module))
    module.verify()
    engine = binding.create_mcjit_compiler(module, machine)
    engine.finalize_object()
    function: Any = _NATIVE(engine.get_function_address("scan"))
    function.engine = engine  # The code lives as long as its engine.
    scan: Callable[[int, int, int, int, int], None] = function
    return scan


def compiled(sentence: Node, lanes: int) -> Callable[[int, int, int, int, int], None]:
    """The function that `_Writer` describes. It needs one algebra at least."""
    with _LOCK:
        return _compile(sentence, lanes)
