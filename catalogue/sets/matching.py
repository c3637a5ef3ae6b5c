"""What a worker does with a piece: count it, or try a sentence on each of its algebras."""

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


class Verdict(NamedTuple):
    matches: int
    places: Sequence[int]
    """Empty unless they were asked for."""


class Trial(NamedTuple):
    n: int
    sentence: "Node | None"
    compiled: bool
    """Whether the generator is compiled, if the worker can."""
    on_words: bool
    """Whether the sentence is too."""
    wanted: int
    """The places of so many matches are kept. With 1, the work stops there."""
    stop: bytearray
    """A flag for the workers that share this process."""
    tests: Sequence[Callable[[System], bool]] = ()
    """What no sentence can say. They are asked of the algebras in which the sentence holds."""

    def _spend(self, steps: int) -> None:
        if self.stop[0]:
            raise StoppedError

    def _by_tables(self, piece: Piece, sentence: "Node", compiled: bool) -> Iterator[Sequence[int]]:
        from catalogue.semantics.evaluation import Structure

        for place, system in piece.systems(compiled):
            self._spend(0)
            if Structure(system, self._spend).holds(sentence):
                yield [place]

    def _by_words(self, piece: Walks | Forests, sentence: "Node") -> Iterator[Sequence[int]]:
        import numpy as np

        from catalogue.generation import compiled as _  # noqa: F401  Numba sets LLVM up.
        from catalogue.semantics.compiling import compiled

        lanes = max(16, 1 << (self.n - 1).bit_length())
        scan, verdicts, before = compiled(sentence, lanes), np.zeros(state.BATCH, bool), 0
        addresses = verdicts.ctypes.data, np.frombuffer(self.stop, np.uint8).ctypes.data
        for walker, count in piece.words(lanes):
            scan(walker.address, count, self.n, *addresses)
            self._spend(0)
            if isinstance(piece, Walks) and piece.injective:
                verdicts[:count] &= walker.walk.out[2 * lanes :: 2 * lanes + 1][:count] > 0
            if len(places := verdicts[:count].nonzero()[0]):
                yield (places + before).tolist()
            before += count
        if isinstance(piece, Walks) and piece.first and before != piece.weight:
            from catalogue.ids.index import damaged

            raise damaged(f"a walk at size {self.n} ends early")

    def _tested(
        self, piece: Piece, found: Iterator[Sequence[int]], compiled: bool
    ) -> Iterator[Sequence[int]]:
        places = [place for some in found for place in some]
        for place, each in zip(places, piece.algebras(places, compiled), strict=True):
            self._spend(0)
            if all(test(labelling_of(each).system) for test in self.tests):
                yield [place]

    def run(self, piece: Piece) -> Verdict:
        compiled = self.compiled and walks.compiles(True)
        if self.sentence is None:
            assert isinstance(piece, Walks)
            return Verdict(piece.tally(compiled), ())
        if compiled and self.on_words and not isinstance(piece, Given):
            found = self._by_words(piece, self.sentence)
        else:
            found = self._by_tables(piece, self.sentence, compiled)
        matches, places = 0, array("q")
        for some in self._tested(piece, found, compiled) if self.tests else found:
            matches += len(some)
            if self.wanted:
                places.extend(some[: self.wanted])
            if self.wanted == 1:
                break
        return Verdict(matches, places)
