"""What an algebra must satisfy and fail, from formulas and from Mace4's input files."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from catalogue.errors import quoted
from catalogue.ibsl.system import System
from catalogue.logic.definitions import given, note_lookalike, resolve
from catalogue.logic.evaluation import Structure, cost
from catalogue.logic.grammar import parse
from catalogue.logic.meaning import Reader, Sentence, close
from catalogue.logic.nodes import Node, negated
from catalogue.logic.problems import read_sentences
from catalogue.logic.scopes import narrowed
from catalogue.logic.validity import is_external, why_valid
from catalogue.logic.vocabulary import Vocabulary, convention

# Making an algebra's tables takes about as long as this many look-ups, and this many per entry.
_STEPS_PER_ALGEBRA = 100_000
_STEPS_PER_ENTRY = 100


def table_cost(n: int) -> int:
    return _STEPS_PER_ALGEBRA + _STEPS_PER_ENTRY * n * n


def _read(text: str, vocabulary: Vocabulary, assumed: bool) -> Sentence:
    parsed, tree = parse(text, vocabulary.operators)
    reader = Reader(parsed, vocabulary)
    sentence = reader.sentence(tree, text)
    if assumed:
        note_lookalike(reader, tree)
    return sentence


def read_sentence(text: str, define: Sequence[str], bochvar: bool) -> tuple[Node, tuple[str, ...]]:
    """One sentence, and the notes on reading it."""
    vocabulary = Vocabulary(bochvar, one_algebra=True)
    resolve(given(define, vocabulary), lambda _: False)
    return _read(text, vocabulary, False).node, tuple(vocabulary.notes)


@dataclass(frozen=True)
class Conditions:
    sentences: tuple[Node, ...]
    """All of these must hold. Those that hold in every IBSL are left out."""
    impossible: str | None
    """Why no IBSL of any size can match, where that is decided."""
    valid: bool
    """Whether that is because a formula is valid, on a reading that is in no doubt."""
    notes: tuple[str, ...]

    @classmethod
    def parse(
        cls,
        satisfies: Iterable[str],
        fails: Iterable[str],
        define: Sequence[str] = (),
        bochvar: bool = False,
        problem: str | None = None,
    ) -> "Conditions":
        """`problem` is the text of an input file for Mace4."""
        vocabulary = Vocabulary(bochvar)
        definitions = given(define, vocabulary)
        holding: list[Sentence] = []
        failing: list[Sentence] = []
        if problem is None:
            resolve(definitions, lambda _: False)
        else:
            holding, failing = read_sentences(problem, vocabulary, definitions)
        holding += [_read(text, vocabulary, True) for text in satisfies]
        failing += [_read(text, vocabulary, False) for text in fails]
        return cls._of([each.node for each in holding], failing, vocabulary)

    @classmethod
    def _of(
        cls, holding: list[Node], failing: list[Sentence], vocabulary: Vocabulary
    ) -> "Conditions":
        """The vocabulary's constants may take any values that meet all the conditions together."""
        while values := _fixed_constants(holding):
            holding = [each.replace(values) for each in holding]
            failing = [each._replace(node=each.node.replace(values)) for each in failing]
        sentences = [each for each in holding if not why_valid(each)]
        sentences += dict.fromkeys(negated(each.node) for each in failing)
        if linked := tuple(each for each in sentences if each.free()):
            together = Node("and", linked)
            sentences = [each for each in sentences if not each.free()]
            sentences.append(close("exists", together.free(), together))
            vocabulary.note(
                f"read as constants, which may be any elements: {', '.join(together.free())}"
            )
        verdicts = [
            _verdict(each, why, vocabulary) for each in failing if (why := why_valid(each.node))
        ]
        valid, impossible = max(verdicts, key=lambda each: each[0], default=(False, None))
        return cls(tuple(sentences), impossible, valid, tuple(vocabulary.notes))

    @cached_property
    def narrowed(self) -> Node:
        """The sentences as one, in the form that is quickest to evaluate."""
        return narrowed(Node("and", self.sentences or (Node("true"),)))

    def cost(self, n: int) -> int:
        """The most steps that one algebra of size n can take, with the sentences as written."""
        return table_cost(n) + sum(cost(sentence, n) for sentence in self.sentences)

    def match(self, system: System, spend: Callable[[int], None] | None = None) -> bool:
        return Structure(system, spend).holds(self.narrowed)

    def witness(self, system: System) -> dict[str, int]:
        """Values that show a match. A name that is taken already gets a number: x, x#2."""
        structure = Structure(system)
        return named_apart(pair for s in self.sentences for pair in structure.witness(s, True, {}))


def named_apart(pairs: Iterable[tuple[str, int]]) -> dict[str, int]:
    values: dict[str, int] = {}
    for name, value in ((name.rstrip("′"), value) for name, value in pairs):
        taken = sum(key.partition("#")[0] == name for key in values)
        values[f"{name}#{taken + 1}" if taken else name] = value
    return values


def _verdict(goal: Sentence, why: str, vocabulary: Vocabulary) -> tuple[bool, str]:
    text = quoted(" ".join(goal.text.split()), 80)
    scope = "all Bochvar algebras" if is_external(goal.node) else "all IBSLs"
    if doubtful := sorted(goal.conventional & vocabulary.doubtful):
        readings = " and ".join(f"{key[0]} as {convention(key)}" for key in doubtful)
        return False, (
            f"Reading {readings}, {text} cannot fail, so on that reading no size has a match. "
            "That settles nothing on another reading."
        )
    return True, f"Valid in {scope}: {text}, since {why}. So no size has a match."


def _fixed_constants(sentences: list[Node]) -> dict[str, Node]:
    """Constants that an assumption fixes: `one = 0'`, or `bot v x = x`."""
    values: dict[str, Node] = {}
    for sentence in sentences:
        equation = sentence.parts[0] if sentence.kind == "all" else sentence
        bound = Node("variable", name=sentence.name)
        for side, other in (
            (equation.parts, equation.parts[::-1]) if equation.kind == "equal" else ()
        ):
            if equation is sentence and side.kind == "variable" and not other.free():
                values.setdefault(side.name, other)
            elif other == bound and side.kind == "join" and len(rest := {*side.parts}) == 2:
                rest.discard(bound)
                if len(rest) == 1 and (constant := rest.pop()).kind == "variable":
                    values.setdefault(constant.name, Node("zero"))
    return values
