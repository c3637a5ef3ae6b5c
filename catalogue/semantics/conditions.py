"""What an algebra must satisfy and fail, from formulas and from Mace4's input files.

`syntax/question.py` reads the sentences, and `Conditions` is what the rest of the program asks
about them. It divides them in two:

- The `sentences` are about the IBSL alone. `match` evaluates them. Their constants may be any
  elements, so they are bound by existential quantifiers around all the sentences that share them.
- The `expanding` ones have added operations or relations. `expanding/` seeks tables for those.

A sentence that is known to be valid is one of the `laws`, and is not evaluated at all.
"""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from catalogue.errors import quoted
from catalogue.ibsl.added import Symbol
from catalogue.ibsl.system import System
from catalogue.semantics.evaluator import Evaluator
from catalogue.semantics.validity import why_valid
from catalogue.syntax.definitions import given, resolve
from catalogue.syntax.grammar import Key
from catalogue.syntax.meaning import Sentence, close
from catalogue.syntax.nodes import ADDED, TRUE, ZERO, Node, has_added, negated, variable
from catalogue.syntax.question import QuestionTexts, read_goals, read_question
from catalogue.syntax.scopes import cost, narrowed, table_cost
from catalogue.syntax.tokens import Operators
from catalogue.syntax.vocabulary import Topic, Vocabulary, convention


def read_in_algebra(
    text: str,
    define: Sequence[str],
    bochvar: bool,
    symbols: Sequence[Symbol] = (),
    elements: Collection[object] = (),
) -> tuple[Sentence, Vocabulary]:
    """One sentence about an algebra, and the vocabulary that has the notes on reading it.

    The algebra has these added `symbols`, and these names for its `elements`.
    """
    vocabulary = Vocabulary.of_algebra(bochvar, symbols)
    resolve(given(define, vocabulary))
    (sentence,) = read_goals([text], vocabulary)
    assert sentence.written
    for name in sentence.written.free():
        names_an_element = name in elements or re.fullmatch("n|e[0-9]+", name)
        if names_an_element and not vocabulary.is_variable(name, file=False):
            vocabulary.note(f"{name} is read as a variable, and not as the name of an element")
    return sentence, vocabulary


def read_sentence(text: str, define: Sequence[str], bochvar: bool) -> tuple[Node, tuple[str, ...]]:
    """The formula of one sentence about IBSLs, and the notes on reading it."""
    sentence, vocabulary = read_in_algebra(text, define, bochvar)
    return sentence.node, tuple(vocabulary.notes)


@dataclass(frozen=True)
class Conditions:
    """The free variables are constants, which may take any values that meet all the conditions."""

    holding: tuple[Sentence, ...]
    failing: tuple[Sentence, ...]
    vocabulary: Vocabulary
    laws: Mapping[Node, bool] = field(default_factory=dict)
    """The quasi-identities that are known to be valid, and whether only in Bochvar algebras."""
    has_goal: bool = False
    """Whether the first that fails is a goal, whose witnesses come first."""
    listed: bool = False
    """Whether it is the expansions that are asked for."""

    @classmethod
    def parse(
        cls,
        satisfies: Sequence[str],
        fails: Sequence[str],
        define: Sequence[str] = (),
        bochvar: bool = False,
        problem: str | None = None,
        axioms: Sequence[str] = (),
        earlier_reading: bool = False,
    ) -> "Conditions":
        """`problem` is the text of an input file for Mace4.

        The `earlier_reading` is that of release 1.2.0, which the proofs that it saved may need. See
        `Operators`. Also, only the file, or else the axioms, then make a `*` new.
        """
        vocabulary = Vocabulary(bochvar, operators=Operators(earlier_reading))
        texts = QuestionTexts(satisfies, fails, define, axioms, problem)
        holding, failing = read_question(texts, vocabulary, earlier_reading)
        # Fixing one constant may fix the next, as in `zero v x = x` and `one = zero'`.
        while values := _fixed_constants(holding, vocabulary):
            holding = [_with_values(sentence, values) for sentence in holding]
            failing = [_with_values(sentence, values) for sentence in failing]
        conditions = cls(tuple(holding), tuple(failing), vocabulary)
        _note_symbols(conditions.symbols, vocabulary)
        return conditions

    @cached_property
    def symbols(self) -> list[Symbol]:
        """The constants, and the added operations and relations, that occur."""
        whole = Node("and", tuple(sentence.node for sentence in self.holding + self.failing))
        added = {node.name for node in whole.walk() if node.kind in ADDED}
        constants = [Symbol(name, 0) for name in whole.free()]
        return constants + [self.vocabulary.symbols[name] for name in sorted(added)]

    @property
    def every(self) -> list[Node]:
        """The formulas that must all hold. The laws are left out."""
        holding = [sentence.node for sentence in self.holding if sentence.node not in self.laws]
        failing = list(dict.fromkeys(negated(sentence.node) for sentence in self.failing))
        return failing + holding if self.has_goal else holding + failing

    @cached_property
    def expanding(self) -> tuple[Node, ...]:
        """Those about added symbols. Constants alone are witnesses, unless they are `listed`."""
        if not (self.listed or any(map(has_added, self.every))):
            return ()
        return tuple(formula for formula in self.every if formula.free() or has_added(formula))

    @cached_property
    def sentences(self) -> tuple[Node, ...]:
        """Those about the IBSL itself, with their constants bound."""
        formulas = [formula for formula in self.every if formula not in self.expanding]
        closed = [formula for formula in formulas if not formula.free()]
        with_constants = Node("and", tuple(formula for formula in formulas if formula.free()))
        if not with_constants.parts:
            return tuple(closed)
        together = close("exists", with_constants.free(), with_constants)
        if self.has_goal and formulas[0].free():
            return (together, *closed)
        return (*closed, together)

    @cached_property
    def narrowed(self) -> Node:
        """The sentences as one, in the form that is quickest to evaluate."""
        return narrowed(Node("and", self.sentences or (TRUE,)))

    @cached_property
    def impossible(self) -> tuple[bool, str] | None:
        """Where a law should fail: whether its reading is in no doubt, and what that means."""
        laws = [sentence for sentence in self.failing if sentence.node in self.laws]
        if not laws:
            return None
        certain = self.certain_laws
        law = (certain or laws)[0]
        text = quoted(" ".join(law.text.split()), 80)
        if not certain:
            claim = f"{text} cannot fail, so on that reading no size has a match"
            return False, on_our_reading(self._doubts_about(law), claim)
        bochvar = self.laws[law.node]
        scope = "Bochvar algebras" if bochvar else "IBSLs"
        why = why_valid(law.node, bochvar)
        return True, f"Valid in all {scope}: {text}, since {why}. So no size has a match."

    @property
    def certain_laws(self) -> list[Sentence]:
        """The sentences that should fail and cannot, however their symbols were meant."""
        laws = [sentence for sentence in self.failing if sentence.node in self.laws]
        return [law for law in laws if not self._doubts_about(law)]

    def _doubts_about(self, sentence: Sentence) -> frozenset[Key]:
        return sentence.conventional & self.vocabulary.doubtful

    def cost(self, n: int) -> int:
        """The most steps that one algebra of size n can take, with the sentences as written."""
        return table_cost(n) + sum(cost(sentence, n) for sentence in self.sentences)

    def match(self, system: System, spend: Callable[[int], None] | None = None) -> bool:
        """Whether an algebra satisfies the `sentences`."""
        return Evaluator(system, spend).holds(self.narrowed)

    def witness(self, system: System, spend: Callable[[int], None] | None = None) -> dict[str, int]:
        """Values that show a match."""
        evaluator = Evaluator(system, spend)
        return named_apart(
            pair for sentence in self.sentences for pair in evaluator.witness(sentence, True, {})
        )


def on_our_reading(doubtful: Iterable[Key], claim: str) -> str:
    """A claim that rests on conventions which the user may not have meant."""
    readings = " and ".join(f"{key[0]} as {convention(key)}" for key in sorted(doubtful))
    return f"Reading {readings}, {claim}. That settles nothing on another reading."


def named_apart(pairs: Iterable[tuple[str, int]]) -> dict[str, int]:
    """Values by the user's names for their variables. A repeated name gets a number: x, x#2."""
    values: dict[str, int] = {}
    for renamed, value in pairs:
        name = renamed.rstrip("′")
        earlier = sum(key.partition("#")[0] == name for key in values)
        values[f"{name}#{earlier + 1}" if earlier else name] = value
    return values


def _note_symbols(symbols: list[Symbol], vocabulary: Vocabulary) -> None:
    """A slip of the pen makes a new symbol, so the user is shown them all."""
    if constants := [symbol.name for symbol in symbols if symbol.name not in vocabulary.symbols]:
        remark = f"read as constants, which may be any elements: {', '.join(constants)}"
        vocabulary.note(remark, Topic.SEARCH)
    if new := [str(symbol) for symbol in symbols if symbol.name in vocabulary.symbols]:
        vocabulary.note(f"new symbols: {', '.join(new)}", Topic.SEARCH)


def _fixed_constants(assumptions: list[Sentence], vocabulary: Vocabulary) -> dict[str, Node]:
    """The constants of a file that an assumption leaves one value, each with that value.

    Files often have names of their own for 0 and 1. Putting in the values saves searching for them.
    """
    values: dict[str, Node] = {}
    for sentence in assumptions:
        for name, value in _values_by_equation(sentence.node) + _values_by_unit_law(sentence.node):
            if name not in vocabulary.symbols:
                values.setdefault(name, value)
    return values


def _both_ways(formula: Node) -> list[tuple[Node, ...]]:
    """The sides of an equation in both orders. Any other formula has none."""
    return [formula.parts, formula.parts[::-1]] if formula.kind == "equal" else []


def _values_by_equation(sentence: Node) -> list[tuple[str, Node]]:
    """`one = 0'` fixes `one`."""
    return [
        (side.name, other)
        for side, other in _both_ways(sentence)
        if side.kind == "variable" and not other.free() and not has_added(other)
    ]


def _values_by_unit_law(sentence: Node) -> list[tuple[str, Node]]:
    """`bot v x = x`, for all x, fixes `bot` as 0."""
    if sentence.kind != "all":
        return []
    bound = variable(sentence.name)
    for side, other in _both_ways(sentence.parts[0]):
        if other == bound and side.kind == "join" and bound in side.parts:
            unit, *more = set(side.parts) - {bound} or [ZERO]
            if unit.kind == "variable" and not more:
                return [(unit.name, ZERO)]
    return []


def _with_values(sentence: Sentence, values: Mapping[str, Node]) -> Sentence:
    """The sentence with terms in the place of some constants."""
    as_stated = sentence.as_stated or sentence.node
    return sentence._replace(node=sentence.node.replace(values), as_stated=as_stated)
