"""Explicit definitions of operations, relations and constants, in any order.

Definitions come from `--define` (see `given`) and from the assumptions of a file (see
`candidates`). Either way a definition is first a `Candidate`, whose sides are parsed but not read.
`resolve` then reads the candidates in a topological order, each after those that it uses. So the
body of an entered definition has no defined symbol left in it, and writing one out always ends.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from catalogue.errors import quoted
from catalogue.syntax.binders import is_quantifier, take_bound_names
from catalogue.syntax.grammar import Key, Parser, Syntax
from catalogue.syntax.meaning import Reader
from catalogue.syntax.parsing import parser_of
from catalogue.syntax.spellings import ALL, IFF
from catalogue.syntax.tokens import (
    ARROW,
    BORROWED_SIGNS,
    OPERATION,
    POSTFIX,
    PREFIX,
    RELATION,
    Operator,
    Operators,
)
from catalogue.syntax.vocabulary import CONNECTIVES, SIGNATURE, Vocabulary, convention, operation_of

_FIXED = {*SIGNATURE, ("=", 2), ("!=", 2), ("$T", 0), ("$F", 0)}
# The = or <-> between the two sides, which is no part of a longer sign such as <= or =>.
_DEFINING_SIGN = re.compile(rf":?(?P<iff>{'|'.join(IFF.signs)})|(?<![<>!=@-]):?=(?![=>⇒])|[≈≔]")
_SIGN = r"[^\w\s()\[\],]+"
# The shapes in which the left side of a definition introduces a symbol.
_HEADS = {
    "infix": rf"\w+\s*({_SIGN}|(?<=\s)\w+(?=\s))\s*\w+",
    "prefix": rf"({_SIGN})\s*\w+",
    "postfix": rf"\w+\s*({_SIGN})",
}


class Candidate(NamedTuple):
    """A formula that can be read as a definition."""

    reader: Reader
    """The reader of the text that it stands in."""
    head: Syntax
    """The symbol on its parameters, such as f(x, y)."""
    body: Syntax
    relation: bool
    statement: int = 0
    """Its place among the assumptions of a file. It is negative for one that `--define` gave."""
    backwards: bool = False
    """Whether the head stands on the right."""

    @property
    def parameters(self) -> list[str]:
        return [part.symbol for part in self.head.parts]

    @property
    def uses(self) -> set[Key]:
        return set(self.body.free_keys()) - {(name, 0) for name in self.parameters}

    def is_shaped(self, is_variable: Callable[[str], bool]) -> bool:
        """Whether it has a symbol on distinct variables on one side, and no others on the other."""
        head, names = self.head, self.parameters
        if head.key in _FIXED or head.style == "binder" or head.symbol.isdigit():
            return False
        if self.relation and (head.symbol in CONNECTIVES or operation_of(head.key) == "neg"):
            return False
        if not names and is_variable(head.symbol):
            return False
        on_variables = all(not part.parts and is_variable(part.symbol) for part in head.parts)
        distinct = len(set(names)) == len(names) == head.arity
        other_variables = any(is_variable(name) for name, arity in self.uses if not arity)
        return on_variables and distinct and not other_variables

    def enter(self) -> None:
        """Read the body, and put the definition into the vocabulary."""
        definition = self.reader.defined_as(self.parameters, self.body, self.relation)
        self.reader.vocabulary.definitions[self.head.key] = definition


def candidates(reader: Reader, tree: Syntax, statement: int = 0) -> Iterator[Candidate]:
    """The ways to read a sentence as a definition, from left to right first."""
    bound: list[str] = []
    while tree.style == "binder" and tree.symbol in ALL.signs:
        bound += tree.bound
        tree = tree.parts[0]
    if tree.symbol not in ("=", "<->") or len(tree.parts) != 2:
        return

    def is_variable(name: str) -> bool:
        return name in bound or reader.vocabulary.is_variable(name, reader.file)

    left, right = tree.parts
    relation = tree.symbol == "<->"
    for candidate in (
        Candidate(reader, left, right, relation, statement),
        Candidate(reader, right, left, relation, statement, backwards=True),
    ):
        if candidate.is_shaped(is_variable):
            yield candidate


def resolve(
    pending: list[Candidate], may_drop: Callable[[Candidate], bool] = lambda _: False
) -> set[int]:
    """Enter definitions, each after those that it uses. Returns the statements that became one.

    A symbol is defined once, and a statement defines one symbol, so some candidates lose. Where
    the candidates go round in a circle, we give up defining the first symbol that `may_drop`.
    """
    entered: set[int] = set()
    uses = {id(candidate): candidate.uses for candidate in pending}
    while pending:
        undefined = {candidate.head.key for candidate in pending}
        ready = [candidate for candidate in pending if undefined.isdisjoint(uses[id(candidate)])]
        for candidate in ready:
            if candidate.head.key in undefined and candidate.statement not in entered:
                candidate.enter()
                entered.add(candidate.statement)
                undefined.remove(candidate.head.key)
        if not ready:
            undefined.remove(_to_drop(pending, may_drop).head.key)
        pending = [
            candidate
            for candidate in pending
            if candidate.head.key in undefined and candidate.statement not in entered
        ]
    return entered


def _to_drop(circle: list[Candidate], may_drop: Callable[[Candidate], bool]) -> Candidate:
    for candidate in circle:
        if may_drop(candidate):
            return candidate
    names = ", ".join(dict.fromkeys(candidate.head.symbol for candidate in circle[:8]))
    circle[0].reader.fail(circle[0].head, f"these definitions are circular: {names}")


class _Sides(NamedTuple):
    """The text of a `--define`, cut at its = or <->.

    Each side is parsed by itself, so that `x -> y = x' v y` needs no brackets.
    """

    parser: Parser
    head_start: int
    """The place after any universal quantifiers."""
    sign: re.Match[str]

    @classmethod
    def of(cls, text: str, operators: Operators, commas: bool) -> "_Sides":
        parser = parser_of(text, operators, commas)
        while parser.next.text in ALL.signs and is_quantifier(parser, parser.next):
            parser.take()
            if not take_bound_names(parser):
                parser.unexpected()
        start = parser.next.position
        for sign in _DEFINING_SIGN.finditer(parser.scanned, start):
            # In `x ⟺ y = ...` the arrow is the symbol that is being defined.
            after_one_name = re.fullmatch(r"[\s(]*\w+\s*", parser.scanned[start : sign.start()])
            if not (sign["iff"] in IFF.borrowed and after_one_name):
                return cls(parser, start, sign)
        parser.fail(0, "a definition has = or <->, as in x * y = x ^ (x v y)")

    @property
    def is_equivalence(self) -> bool:
        return bool(self.sign["iff"])

    def declare(self) -> None:
        """A new symbol is infix, prefix or postfix according to where the left side has it."""
        operators = self.parser.operators
        head = self.parser.scanned[self.head_start : self.sign.start()].strip()
        if head.startswith("(") and head.endswith(")"):
            head = head[1:-1].strip()
        binary = RELATION if self.is_equivalence else OPERATION
        for style, precedence in (("infix", binary), ("prefix", PREFIX), ("postfix", POSTFIX)):
            known = operators.binary if style == "infix" else operators.unary
            found = re.fullmatch(_HEADS[style], head)
            if found and (found[1] not in known or found[1] in BORROWED_SIGNS):
                operators.declare(found[1], Operator(precedence, style))

    def head(self) -> Syntax:
        self.parser.restart(self.head_start, end=self.sign.start())
        tree = self.parser.expression(ARROW)
        self.parser.expect("")
        return tree

    def body(self) -> Syntax:
        self.parser.restart(self.sign.end())
        return self.parser.whole()


def given(
    texts: Sequence[str],
    vocabulary: Vocabulary,
    kind: type[Reader] = Reader,
    adds_symbols: bool = False,
) -> list[Candidate]:
    """Definitions as `--define` takes them: a symbol on variables, = or <->, and its meaning.

    Another `kind` of reader takes every formula for a term, and so defines no relations.
    """
    # Any definition may use any other, so all are declared before one is parsed.
    definitions = []
    for text in texts:
        definitions.append(sides := _Sides.of(text, vocabulary.operators, commas=kind is Reader))
        sides.declare()
    found: dict[Key, Candidate] = {}
    for statement, sides in enumerate(definitions, -len(definitions)):
        reader = kind(sides.parser.text, vocabulary, adds_symbols=adds_symbols)
        relation = sides.is_equivalence and kind is Reader
        candidate = Candidate(reader, sides.head(), sides.body(), relation, statement)
        _check_given(candidate, found)
        found[candidate.head.key] = candidate
    return list(found.values())


def _check_given(candidate: Candidate, earlier: dict[Key, Candidate]) -> None:
    reader, head = candidate.reader, candidate.head
    if head.key in _FIXED:
        reader.fail(head, f"{quoted(head.symbol)} has a fixed meaning: define another symbol")
    if head.key in earlier:
        reader.fail(head, f"{quoted(head.symbol)} is defined twice")
    parameters = {name for name in candidate.parameters if (name, 0) not in SIGNATURE}
    is_variable = not head.parts and reader.vocabulary.is_variable(head.symbol, file=False)
    if is_variable or not candidate.is_shaped(lambda name: name in parameters):
        reader.fail(head, "the left side is a new symbol on distinct variables, as in f(x,y)")


def note_lookalike(reader: Reader, tree: Syntax) -> None:
    """A sentence under --satisfies is a condition, even where it reads like a definition."""
    vocabulary = reader.vocabulary
    for candidate in candidates(reader, tree):
        key, symbol = candidate.head.key, candidate.head.symbol
        if key in vocabulary.definitions or key in candidate.uses or operation_of(key) == "neg":
            continue
        if meaning := convention(key):
            vocabulary.doubtful.add(key)
            vocabulary.lookalikes.add(key)
            vocabulary.note(
                f"{symbol} is read as {meaning}, so {quoted(reader.text, 60)} is a condition on "
                f"the algebra. To define {symbol}, give it with --define"
            )
