"""What a worker does with a piece: count its algebras, or try a sentence on each of them.

There are two evaluators, which share no code and are tested against each other. The one in
`semantics/evaluator.py` looks values up in the tables. The one in `semantics/compiling.py` is
machine code that reads the algebras, a batch at a time, straight from the generator's buffer.
Both report a match by its place in the piece, so that little is sent between processes.
"""

from array import array
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from catalogue.generation import state, walks
from catalogue.ibsl.system import System
from catalogue.progress import StoppedError
from catalogue.sets.work_units import Forests, Given, Piece, Walks
from catalogue.workbench.core import labelling_of

if TYPE_CHECKING:
    from catalogue.syntax.nodes import Node

_Batches = Iterator[Sequence[int]]
"""The places of the matches in a piece, in increasing order, one or more at a time."""
_FEWEST_LANES = 16


class PieceResult(NamedTuple):
    matches: int
    """How many algebras of the piece match, unless the trial stopped at the first."""
    places: Sequence[int]
    """Where they are in the piece. It is empty if the trial wanted none."""


class Trial(NamedTuple):
    """The job for each piece of size n. It is pickled when a worker is another process."""

    n: int
    sentence: "Node | None"
    """With None, the algebras are only counted."""
    compiled: bool
    """Whether to use machine code, if the worker can."""
    wanted: int
    """Which places to report: 0 for none, 1 for the first, or `walks.ALL`."""
    stop_flag: bytearray
    """The workers that share the scan's process give up when this byte is set."""
    tests: Sequence[Callable[[System], bool]] = ()
    """What no sentence can say. They are asked of the algebras in which the sentence holds."""

    def run(self, piece: Piece) -> PieceResult:
        compiled = self.compiled and walks.compiles(True)
        if self.sentence is None:
            assert isinstance(piece, Walks)  # Every other kind of piece knows its count.
            return PieceResult(piece.tally(compiled), ())
        if compiled and not isinstance(piece, Given):
            batches = self._by_machine_code(piece, self.sentence)
        else:
            batches = self._by_tables(piece, self.sentence, compiled)
        if self.tests:
            batches = self._passing_tests(piece, batches, compiled)
        matches, places = 0, array("q")
        for batch in batches:
            matches += len(batch)
            if self.wanted:
                places.extend(batch[: self.wanted])
            if self.wanted == 1:
                break
        return PieceResult(matches, places)

    def _check_stop(self, steps: int = 0) -> None:
        """The evaluator calls this with the steps that it takes, which do not matter here."""
        if self.stop_flag[0]:
            raise StoppedError

    def _by_tables(self, piece: Piece, sentence: "Node", compiled: bool) -> _Batches:
        from catalogue.semantics.evaluator import Evaluator

        for place, system in piece.systems(compiled):
            self._check_stop()
            if Evaluator(system, self._check_stop).holds(sentence):
                yield [place]

    def _by_machine_code(self, piece: Walks | Forests, sentence: "Node") -> _Batches:
        import numpy as np

        from catalogue.generation import compiled as _  # noqa: F401  Numba sets LLVM up.
        from catalogue.semantics.compiling import compiled

        # An element takes one lane of a vector, whose length is a power of two.
        lanes = max(_FEWEST_LANES, 1 << (self.n - 1).bit_length())
        evaluate = compiled(sentence, lanes)
        holds = np.zeros(state.BATCH, bool)
        stop_address = np.frombuffer(self.stop_flag, np.uint8).ctypes.data
        holds_address, passed = holds.ctypes.data, 0
        for walker, count in piece.words(lanes):
            evaluate(walker.address, count, self.n, holds_address, stop_address)
            # If the machine code saw the flag, then what it wrote means nothing.
            self._check_stop()
            if isinstance(piece, Walks) and piece.injective:
                # An algebra takes 2 * lanes + 1 words, and the last says whether it is injective.
                holds[:count] &= walker.walk.out[2 * lanes :: 2 * lanes + 1][:count] > 0
            places = holds[:count].nonzero()[0]
            if len(places):
                yield (places + passed).tolist()
            passed += count
        # A piece that has numbers comes from the index, and so its weight is its exact length.
        if isinstance(piece, Walks) and piece.first and passed != piece.weight:
            from catalogue.ids.index import damaged

            raise damaged(f"a walk at size {self.n} ends early")

    def _passing_tests(self, piece: Piece, batches: _Batches, compiled: bool) -> _Batches:
        places = [place for batch in batches for place in batch]
        for place, algebra in zip(places, piece.algebras(places, compiled), strict=True):
            self._check_stop()
            if all(test(labelling_of(algebra).system) for test in self.tests):
                yield [place]
