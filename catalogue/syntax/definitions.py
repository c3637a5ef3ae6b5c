"""Explicit definitions of operations, relations and constants, in any order."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from catalogue.errors import quoted
from catalogue.syntax.grammar import Key, Syntax, parser_of
from catalogue.syntax.meaning import CONNECTIVES, Reader
from catalogue.syntax.tokens import ARROW, OPERATION, RELATION, Operator, Operators
from catalogue.syntax.vocabulary import SIGNATURE, Definition, Vocabulary, convention, operation_of

_FIXED = {*SIGNATURE, ("=", 2), ("!=", 2), ("$T", 0), ("$F", 0)}
_IFF = r"<->|<=>|[↔⟷⇔]"
_EQUALS = r"(?<![<>!=@-]):?=(?![=>])|≈"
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
    head: Syntax
    body: Syntax
    relation: bool
    statement: int = 0
    backwards: bool = False

    @property
    def parameters(self) -> list[str]:
        return [part.symbol for part in self.head.parts]

    @property
    def uses(self) -> set[Key]:
        return set(self.body.free_keys()) - {(name, 0) for name in self.parameters}

    def is_shaped(self, is_variable: Callable[[str], bool]) -> bool:
        """Whether it has a symbol on distinct variables on one side, and no others on the other."""
        head, names = self.head, self.parameters
        logical = head.symbol in CONNECTIVES or operation_of(head.key) == "neg"
        return (
            head.key not in _FIXED
            and head.style != "binder"
            and not head.symbol.isdigit()
            and not (self.relation and logical)
            and len(set(names)) == len(names) == head.key[1]
            and all(not part.parts and is_variable(part.symbol) for part in head.parts)
            and (bool(names) or not is_variable(head.symbol))
            and not any(is_variable(name) for name, arity in self.uses if not arity)
        )

    def enter(self) -> None:
        reader = self.reader
        reader.bound, reader.conventional, reader.symbols = self.parameters, set(), 0
        body = reader.formula(self.body) if self.relation else reader.term(self.body)
        names = tuple([reader.variable(name).name for name in self.parameters])
        reader.bound = []
        for name in body.free():
            if name not in names and name not in reader.vocabulary.constants:
                reader.fail(self.body, f"{name} is free on the right, and missing on the left")
        reader.vocabulary.definitions[self.head.key] = Definition(
            names, body, self.relation, frozenset(reader.conventional)
        )


def candidates(reader: Reader, tree: Syntax, statement: int = 0) -> Iterator[Candidate]:
    """The ways to read a sentence as a definition, from left to right first."""
    bound: list[str] = []
    while tree.style == "binder" and tree.symbol in ("all", "forall", "∀"):
        bound, tree = bound + tree.bound, tree.parts[0]

    def is_variable(name: str) -> bool:
        return name in bound or reader.vocabulary.is_variable(name, reader.file)

    if tree.symbol in ("=", "<->") and len(tree.parts) == 2:
        for backwards in (False, True):
            head, body = tree.parts[:: -1 if backwards else 1]
            found = Candidate(reader, head, body, tree.symbol != "=", statement, backwards)
            if found.is_shaped(is_variable):
                yield found


def resolve(pending: list[Candidate], may_drop: Callable[[Candidate], bool]) -> set[int]:
    """Enter definitions, each after those that it uses. Returns the statements that became one.

    Where they go round in a circle, a symbol that `may_drop` its definitions keeps its convention.
    """
    entered, uses = set(), {id(each): each.uses for each in pending}
    while pending:
        waiting = {each.head.key for each in pending}
        ready = [each for each in pending if not uses[id(each)] & waiting]
        for each in ready:
            if each.head.key in waiting and each.statement not in entered:
                each.enter()
                entered.add(each.statement)
                waiting.remove(each.head.key)
        if not ready:
            if (loose := next(filter(may_drop, pending), None)) is None:
                names = ", ".join(dict.fromkeys(each.head.symbol for each in pending[:8]))
                pending[0].reader.fail(pending[0].head, f"these definitions are circular: {names}")
            waiting.remove(loose.head.key)
        pending = [c for c in pending if c.head.key in waiting and c.statement not in entered]
    return entered


def _declare(head: str, relation: bool, operators: Operators) -> None:
    head = head.strip()
    head = head[1:-1].strip() if head[:1] + head[-1:] == "()" else head
    for style, pattern in _HEADS.items():
        known = operators.binary if style == "infix" else operators.unary
        if (found := re.fullmatch(pattern, head)) and found[1] not in known:
            binary = RELATION if relation else OPERATION
            precedence = {"infix": binary, "prefix": 350, "postfix": 300}[style]
            operators.declare(found[1], Operator(precedence, style))


def given(
    texts: Sequence[str], vocabulary: Vocabulary, kind: type[Reader] = Reader
) -> list[Candidate]:
    """Definitions as `--define` takes them: a symbol on variables, = or <->, and its meaning."""
    cuts = []
    for text in texts:
        parser = parser_of(text, vocabulary.operators)
        start = re.match(r"(?:\s*(?:all\s|∀)\s*\w+(?:\s*,\s*\w+)*[.:]?)*", parser.text)
        assert start
        if not (sign := re.compile(f"({_IFF})|{_EQUALS}").search(parser.text, start.end())):
            parser.fail(0, "a definition has = or <->, as in x * y = x ^ (x v y)")
        _declare(parser.text[start.end() : sign.start()], bool(sign[1]), vocabulary.operators)
        cuts.append((parser, start.end(), sign))
    found: dict[Key, Candidate] = {}
    for statement, (parser, start_at, sign) in enumerate(cuts, -len(cuts)):
        # Each side is parsed by itself, so that neither needs brackets.
        whole, parser.text = parser.text, parser.text[: sign.start()]
        parser.restart(start_at)
        head = parser.expression(ARROW)
        parser.expect("")
        parser.text = whole
        parser.restart(sign.end())
        body = parser.formula()
        parser.expect("")
        relation = bool(sign[1]) and kind is Reader
        each = Candidate(kind(whole, vocabulary), head, body, relation, statement)
        _check_given(each, found)
        found[head.key] = each
    return list(found.values())


def _check_given(each: Candidate, earlier: dict[Key, Candidate]) -> None:
    reader, head = each.reader, each.head
    if head.key in _FIXED:
        reader.fail(head, f"{quoted(head.symbol)} has a fixed meaning: define another symbol")
    if head.key in earlier:
        reader.fail(head, f"{quoted(head.symbol)} is defined twice")
    names = {name for name in each.parameters if (name, 0) not in SIGNATURE}
    variable = not head.parts and reader.vocabulary.is_variable(head.symbol, False)
    if variable or not each.is_shaped(lambda name: name in names):
        reader.fail(head, "the left side is a new symbol on distinct variables, as in f(x,y)")


def note_lookalike(reader: Reader, tree: Syntax) -> None:
    """A sentence under --satisfies is a condition, even where it reads like a definition."""
    vocabulary = reader.vocabulary
    for each in candidates(reader, tree):
        key = each.head.key
        if key in vocabulary.definitions or key in each.uses or operation_of(key) == "neg":
            continue
        if meaning := convention(key):
            vocabulary.doubtful.add(key)
            vocabulary.lookalikes.add(key)
            vocabulary.note(
                f"{key[0]} is read as {meaning}, so {quoted(reader.text, 60)} is a condition on "
                f"the algebra. To define {key[0]}, give it with --define"
            )
