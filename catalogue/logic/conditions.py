"""What an algebra must satisfy and fail, from formulas and from Mace4's input files."""

from collections.abc import Iterable
from dataclasses import dataclass

from catalogue.errors import quoted
from catalogue.ibsl.system import System
from catalogue.logic.evaluation import Structure, cost
from catalogue.logic.formulas import Node, negated
from catalogue.logic.sentences import Vocabulary, close, parse_sentence
from catalogue.logic.validity import why_valid

# Making an algebra's tables takes about as long as this many look-ups, and this many per entry.
_STEPS_PER_ALGEBRA = 100_000
_STEPS_PER_ENTRY = 100


@dataclass(frozen=True)
class Conditions:
    sentences: tuple[Node, ...]
    """All of these must hold. Those that hold in every IBSL are left out."""
    impossible: str | None
    """Why no IBSL of any size can match, where that is decided."""
    notes: tuple[str, ...]

    @classmethod
    def parse(cls, satisfies: Iterable[str], fails: Iterable[str]) -> "Conditions":
        vocabulary = Vocabulary()
        holding = [parse_sentence(text, vocabulary) for text in satisfies]
        return cls.of(
            holding, {text: parse_sentence(text, vocabulary) for text in fails}, vocabulary
        )

    @classmethod
    def of(
        cls, holding: list[Node], failing: dict[str, Node], vocabulary: Vocabulary
    ) -> "Conditions":
        """`failing` has each sentence under its text.

        The vocabulary's constants may take any values that meet all the conditions together.
        """
        for name in vocabulary.constants:
            if (term := _definition(name, holding)) is not None:
                holding = [each.replace(name, term) for each in holding]
                failing = {text: each.replace(name, term) for text, each in failing.items()}
        sentences = [each for each in holding if not why_valid(each)]
        sentences += map(negated, failing.values())
        if linked := tuple(each for each in sentences if each.free()):
            together = Node("and", linked)
            sentences = [each for each in sentences if not each.free()]
            sentences.append(close("exists", together.free(), together))
            vocabulary.note(
                f"read as constants, which may be any elements: {', '.join(together.free())}"
            )
        reasons = ((text, why_valid(each)) for text, each in failing.items())
        impossible = next(
            (f"Valid in all IBSLs: {_one_line(text)}, since {why}" for text, why in reasons if why),
            None,
        )
        return cls(tuple(sentences), impossible, tuple(vocabulary.notes))

    def __and__(self, other: "Conditions") -> "Conditions":
        return Conditions(
            self.sentences + other.sentences,
            self.impossible or other.impossible,
            self.notes + other.notes,
        )

    def cost(self, n: int) -> int:
        """The most steps that one algebra of size n can take."""
        lookups = sum(cost(sentence, n) for sentence in self.sentences)
        return _STEPS_PER_ALGEBRA + _STEPS_PER_ENTRY * n * n + lookups

    def match(self, system: System) -> bool:
        return all(map(Structure(system).holds, self.sentences))

    def witness(self, system: System) -> dict[str, int]:
        """Values that show a match. A name that is taken already gets a number: x, x#2."""
        structure = Structure(system)
        values: dict[str, int] = {}
        for sentence in self.sentences:
            for name, value in structure.witness(sentence, True, {}):
                taken = sum(key.partition("#")[0] == name for key in values)
                values[f"{name}#{taken + 1}" if taken else name] = value
        return values


def _one_line(text: str) -> str:
    return quoted(" ".join(text.split()), 80)


def _definition(name: str, sentences: list[Node]) -> Node | None:
    """The term in an assumption such as `one = 0'`."""
    for sentence in sentences:
        if sentence.kind == "equal":
            for side, other in (sentence.parts, sentence.parts[::-1]):
                if side.name == name and not other.free():
                    return other
    return None
