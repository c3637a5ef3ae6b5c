"""What an algebra must satisfy and fail, from formulas and from Mace4's input files."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property

from catalogue.errors import quoted
from catalogue.ibsl.added import Symbol
from catalogue.ibsl.system import System
from catalogue.semantics.validity import why_valid
from catalogue.syntax.definitions import Candidate, given, note_lookalike, resolve
from catalogue.syntax.grammar import Key, parse
from catalogue.syntax.meaning import Reader, Sentence, close, symbols_of_terms
from catalogue.syntax.nodes import ADDED, TRUE, Node, has_added, negated
from catalogue.syntax.problems import Company, read_sentences
from catalogue.syntax.scopes import cost, narrowed, table_cost
from catalogue.syntax.tokens import Operators
from catalogue.syntax.vocabulary import (
    PLAIN_SPELLINGS,
    SIGNATURE,
    Vocabulary,
    convention,
    operation_of,
)


def _read(text: str, vocabulary: Vocabulary, assumed: bool) -> Sentence:
    parsed, tree = parse(text, vocabulary.operators)
    reader = Reader(parsed, vocabulary)
    sentence = reader.sentence(tree, text)
    if assumed:
        note_lookalike(reader, tree)
    return sentence


def read_sentence(
    text: str, define: Sequence[str], bochvar: bool, symbols: Sequence[Symbol] = ()
) -> tuple[Node, tuple[str, ...]]:
    """One sentence, and the notes on reading it."""
    vocabulary = Vocabulary(bochvar, one_algebra=True)
    for each in symbols:
        vocabulary.add(each)
    resolve(given(define, vocabulary), lambda _: False)
    return _read(text, vocabulary, False).node, tuple(vocabulary.notes)


def _company(
    axioms: Sequence[str], others: Sequence[str], definitions: list[Candidate], operators: Operators
) -> Company:
    """The symbols of a question outside its file, which decide whether a `*` or a `+` is new."""
    in_axioms = frozenset(key for text in axioms for key in parse(text, operators)[1].free_keys())
    trees = [parse(text, operators)[1] for text in others]
    trees += [definition.body for definition in definitions]
    return Company(in_axioms, frozenset(key for tree in trees for key in symbols_of_terms(tree)))


def _note_second_spellings(
    sentences: Iterable[Sentence], company: Company, vocabulary: Vocabulary
) -> None:
    """Outside the axioms no symbol is new, so a `*` is the meet even beside a `^`. Say so."""
    written = {SIGNATURE.get(key) for key in company.in_axioms | company.elsewhere if key[1]}
    for key in sorted({key for sentence in sentences for key in sentence.conventional}):
        kind = operation_of(key)
        if kind and kind in written and key[0] not in PLAIN_SPELLINGS:
            vocabulary.note(
                f"{key[0]} is read as {convention(key)}: a new operation needs an axiom"
            )


def _with_values(sentence: Sentence, values: Mapping[str, Node]) -> Sentence:
    """The sentence with terms in the place of some constants."""
    as_stated = sentence.as_stated or sentence.node
    return sentence._replace(node=sentence.node.replace(values), as_stated=as_stated)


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

        The `earlier_reading` is that of release 1.2.0, which the proofs that it saved may need. A
        name then takes in raised signs, and only the file, or else the axioms, make a `*` new.
        """
        vocabulary = Vocabulary(bochvar, operators=Operators(signs_in_names=earlier_reading))
        definitions = given(define, vocabulary)

        @cache
        def company() -> Company:
            found = _company(axioms, [*satisfies, *fails], definitions, vocabulary.operators)
            if earlier_reading:
                return Company(found.in_axioms) if problem is None else Company()
            return found

        holding: list[Sentence] = []
        failing: list[Sentence] = []
        if problem is None:
            defined = {definition.head.key for definition in definitions}
            vocabulary.add_second_spellings(company().in_axioms - defined, company().elsewhere)
            vocabulary.open = bool(axioms)
            resolve(definitions, lambda _: False)
        else:
            holding, failing = read_sentences(problem, vocabulary, definitions, company)
        declared = [_read(text, vocabulary, False) for text in axioms]
        for key in sorted({key for each in declared for key in each.conventional}):
            if operation_of(key):
                vocabulary.note(
                    f"{key[0]} is read as {convention(key)}: a new operation needs another symbol"
                )
        vocabulary.open = False
        satisfied = [_read(text, vocabulary, True) for text in satisfies]
        failed = [_read(text, vocabulary, False) for text in fails]
        if axioms or problem is not None:
            _note_second_spellings(satisfied + failed, company(), vocabulary)
        holding += satisfied + declared
        failing += failed
        while values := _fixed_constants([each.node for each in holding], vocabulary):
            holding = [_with_values(sentence, values) for sentence in holding]
            failing = [_with_values(sentence, values) for sentence in failing]
        found = cls(tuple(holding), tuple(failing), vocabulary)
        if constants := [x.name for x in found.symbols if x.name not in vocabulary.symbols]:
            vocabulary.note(f"read as constants, which may be any elements: {', '.join(constants)}")
        if new := [str(each) for each in found.symbols if each.name in vocabulary.symbols]:
            vocabulary.note(f"new symbols: {', '.join(new)}")
        return found

    @cached_property
    def symbols(self) -> list[Symbol]:
        """The constants, and the added operations and relations, that occur."""
        whole = Node("and", tuple(each.node for each in self.holding + self.failing))
        added = {each.name for each in whole.walk() if each.kind in ADDED}
        return [
            *[Symbol(x, 0) for x in whole.free()],
            *[self.vocabulary.symbols[x] for x in sorted(added)],
        ]

    @property
    def every(self) -> list[Node]:
        """All of these must hold. The laws are left out."""
        holding = [each.node for each in self.holding if each.node not in self.laws]
        failing = list(dict.fromkeys(negated(each.node) for each in self.failing))
        return failing + holding if self.has_goal else holding + failing

    @cached_property
    def expanding(self) -> tuple[Node, ...]:
        """Those about added symbols. Constants alone are witnesses, unless they are `listed`."""
        if not (self.listed or any(map(has_added, self.every))):
            return ()
        return tuple(each for each in self.every if each.free() or has_added(each))

    @cached_property
    def sentences(self) -> tuple[Node, ...]:
        """Those about the IBSL itself, with their constants bound."""
        every = [each for each in self.every if each not in self.expanding]
        closed = [each for each in every if not each.free()]
        if linked := tuple(each for each in every if each.free()):
            together = Node("and", linked)
            first = self.has_goal and every[0] in linked
            closed.insert(0 if first else len(closed), close("exists", together.free(), together))
        return tuple(closed)

    @cached_property
    def narrowed(self) -> Node:
        """The sentences as one, in the form that is quickest to evaluate."""
        return narrowed(Node("and", self.sentences or (TRUE,)))

    @cached_property
    def impossible(self) -> tuple[bool, str] | None:
        """Where a law should fail: whether its reading is in no doubt, and what that means."""
        verdicts = [self._verdict(each) for each in self.failing if each.node in self.laws]
        return max(verdicts, key=lambda each: each[0], default=None)

    def _verdict(self, goal: Sentence) -> tuple[bool, str]:
        text, bochvar = quoted(" ".join(goal.text.split()), 80), self.laws[goal.node]
        if doubtful := goal.conventional & self.vocabulary.doubtful:
            return False, on_our_reading(
                doubtful, f"{text} cannot fail, so on that reading no size has a match"
            )
        scope, why = "Bochvar algebras" if bochvar else "IBSLs", why_valid(goal.node, bochvar)
        return True, f"Valid in all {scope}: {text}, since {why}. So no size has a match."

    def cost(self, n: int) -> int:
        """The most steps that one algebra of size n can take, with the sentences as written."""
        return table_cost(n) + sum(cost(sentence, n) for sentence in self.sentences)

    def match(self, system: System, spend: Callable[[int], None] | None = None) -> bool:
        from catalogue.semantics.evaluation import Structure  # It loads NumPy.

        return Structure(system, spend).holds(self.narrowed)

    def witness(self, system: System, spend: Callable[[int], None] | None = None) -> dict[str, int]:
        """Values that show a match. A name that is taken already gets a number: x, x#2."""
        from catalogue.semantics.evaluation import Structure

        structure = Structure(system, spend)
        return named_apart(pair for s in self.sentences for pair in structure.witness(s, True, {}))


def on_our_reading(doubtful: Iterable[Key], claim: str) -> str:
    readings = " and ".join(f"{key[0]} as {convention(key)}" for key in sorted(doubtful))
    return f"Reading {readings}, {claim}. That settles nothing on another reading."


def named_apart(pairs: Iterable[tuple[str, int]]) -> dict[str, int]:
    values: dict[str, int] = {}
    for name, value in ((name.rstrip("′"), value) for name, value in pairs):
        taken = sum(key.partition("#")[0] == name for key in values)
        values[f"{name}#{taken + 1}" if taken else name] = value
    return values


def _fixed_constants(sentences: list[Node], vocabulary: Vocabulary) -> dict[str, Node]:
    """Constants that an assumption fixes: `one = 0'`, or `bot v x = x`."""
    values: dict[str, Node] = {}
    for sentence in sentences:
        equation = sentence.parts[0] if sentence.kind == "all" else sentence
        bound = Node("variable", name=sentence.name)
        for side, other in (
            (equation.parts, equation.parts[::-1]) if equation.kind == "equal" else ()
        ):
            if (
                equation is sentence
                and side.kind == "variable"
                and not other.free()
                and not has_added(other)
            ):
                values.setdefault(side.name, other)
            elif other == bound and side.kind == "join" and len(rest := {*side.parts}) == 2:
                rest.discard(bound)
                if len(rest) == 1 and (constant := rest.pop()).kind == "variable":
                    values.setdefault(constant.name, Node("zero"))
    return {name: term for name, term in values.items() if name not in vocabulary.symbols}
