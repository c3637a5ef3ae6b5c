"""From syntax to first-order sentences about IBSLs. Nothing ambiguous is read silently."""

import re
from dataclasses import dataclass, field
from typing import NoReturn

from lark import Token, Tree

from catalogue.errors import LimitError, quoted
from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS
from catalogue.limits import FORMULA_VARIABLES
from catalogue.logic.formulas import TERMS, Kind, Node, negated, quantified
from catalogue.logic.syntax import FormulaError, Syntax, check_depth, parse_syntax, position_of

_CONSTANTS: dict[str, Kind] = {
    **dict.fromkeys(("0", "bot", "⊥"), "zero"),
    **dict.fromkeys(("1", "top", "⊤"), "one"),
}
_BACKWARDS = ("<-", "←")
_BOTH_WAYS = ("<->", "<=>", "↔", "⟷", "⇔")


@dataclass
class Vocabulary:
    """How names are read, and what reading them has shown."""

    prover9: bool = False
    """Read other names as constants, as Mace4 does in its input files."""
    variables: str = "[u-z].*"
    constants: list[str] = field(default_factory=list)
    spellings: dict[Kind, set[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


class Reader:
    """Turns the tree of one formula into nodes, one method for each rule of the grammar."""

    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self.text, self.tree = parse_syntax(text)
        self.vocabulary = vocabulary
        self.bound: list[str] = []
        self.depth = 0

    def fail(self, where: Syntax, cause: str) -> NoReturn:
        raise FormulaError(self.text, position_of(where), cause)

    def read(self, item: Syntax) -> Node:
        if isinstance(item, Token):
            return self.name(item) if item.type == "NAME" else self.constant(item)
        if item.data == "group":
            while isinstance(item, Tree) and item.data == "group":
                item = item.children[0]
            return self.read(item)
        levels = len(item.children) - 1 if item.data == "postfix" else 1
        check_depth(self.depth + levels)
        self.depth += levels
        node: Node = getattr(self, item.data)(item.children)
        self.depth -= levels
        return node

    def formula(self, item: Syntax) -> Node:
        if (node := self.read(item)).kind in TERMS:
            self.fail(item, "expected a formula such as x = y, not a term (terms take v and ^)")
        return node

    def term(self, item: Syntax) -> Node:
        if (node := self.read(item)).kind not in TERMS:
            self.fail(item, "expected a term, not a formula")
        return node

    def operation(self, kind: Kind, symbol: Syntax, parts: list[Node]) -> Node:
        """An operation on terms or, on bracketed formulas, the connective of the same name."""
        terms = [part.kind in TERMS for part in parts]
        if all(terms):
            self.vocabulary.spellings.setdefault(kind, set()).add(str(symbol))
            return Node(kind, tuple(parts))
        if any(terms):
            self.fail(symbol, f"{quoted(symbol)} stands between a term and a formula: add brackets")
        return Node("not" if kind == "neg" else "or" if kind == "join" else "and", tuple(parts))

    def constant(self, token: Token) -> Node:
        if token in ("$T", "$F"):
            return Node("true") if token == "$T" else negated(Node("true"))
        if token not in _CONSTANTS:
            self.fail(token, f"{quoted(token)} is outside the signature: the constants are 0 and 1")
        return Node(_CONSTANTS[token])

    def name(self, token: Token) -> Node:
        name, vocabulary = str(token), self.vocabulary
        if name in self.bound:
            return Node("variable", name=name)
        if name in _CONSTANTS:
            if vocabulary.prover9:
                vocabulary.note("bot and top are read as the constants 0 and 1")
            return Node(_CONSTANTS[name])
        if not vocabulary.prover9:
            if not re.fullmatch(r"[u-z]_?[0-9₀-₉]*", name):
                self.fail(
                    token,
                    f"{quoted(name)} could be a constant or a variable: write 0 or 1, use the "
                    "letters u to z, or bind it with all or exists",
                )
        elif not re.fullmatch(vocabulary.variables, name):
            if name not in vocabulary.constants:
                vocabulary.constants.append(name)
        elif re.fullmatch("[a-z]{2,}", name):
            vocabulary.note(f"{name} is read as a variable, as Mace4 reads it")
        return Node("variable", name=name)

    def call(self, items: list[Syntax]) -> Node:
        name = str(items[0]).lower()
        signature: tuple[tuple[Kind, frozenset[str], int], ...] = (
            ("join", JOINS, 2),
            ("meet", MEETS, 2),
            ("neg", NEGATIONS, 1),
        )
        for kind, names, arity in signature:
            if name in names and len(items) - 1 == arity:
                return self.operation(kind, items[0], [self.read(item) for item in items[1:]])
        self.fail(items[0], f"{quoted(items[0])} is outside the signature v, ^, ', 0, 1")

    def postfix(self, items: list[Syntax]) -> Node:
        node = self.term(items[0])
        for prime in items[1:]:
            node = self.operation("neg", prime, [node])
        return node

    def prefix(self, items: list[Syntax]) -> Node:
        return self.operation("neg", items[0], [self.read(items[1])])

    def chain(self, items: list[Syntax]) -> Node:
        symbols = items[1::2]
        for symbol in symbols:
            mixed = (symbol in JOINS) != (symbols[0] in JOINS)
            if mixed or (self.vocabulary.prover9 and symbol != symbols[0]):
                self.fail(symbol, f"{symbols[0]} and {symbol} are mixed: add brackets")
        parts = [self.read(item) for item in items[::2]]
        return self.operation("join" if symbols[0] in JOINS else "meet", symbols[0], parts)

    def relation(self, items: list[Syntax]) -> Node:
        if len(items) > 3:
            self.fail(items[3], "relations do not chain: put & or | between formulas")
        left, symbol, right = self.term(items[0]), items[1], self.term(items[2])
        if symbol in ("=", "==", "≈"):
            return Node("equal", (left, right))
        different = negated(Node("equal", (left, right)))
        if symbol in ("!=", "≠", "≉"):
            return different
        if self.vocabulary.prover9:
            self.vocabulary.note(
                f"{symbol} is read as the order of the join, unlike in Mace4: a formula that "
                "defines it otherwise acts as one more assumption, so write such an order out"
            )
        upper = left if symbol in (">", ">=", "≥", "⩾") else right
        below = Node("equal", (Node("join", (left, right)), upper))
        return Node("and", (below, different)) if symbol in ("<", ">") else below

    def binder(self, items: list[Syntax]) -> Node:
        tokens = [item for item in items[:-1] if isinstance(item, Token)]
        names = [str(token) for token in tokens if token.type == "NAME"]
        self.bound += names
        _check_variables(len(self.bound))
        body = self.formula(items[-1])
        del self.bound[-len(names) :]
        node = quantified("exists" if {"exists", "∃"} & set(tokens) else "all", names, body)
        return negated(node) if tokens[0].type == "NEG" else node

    def operands(self, items: list[Syntax]) -> tuple[Node, ...]:
        """The formulas around connectives. A quantifier's scope ends at the first of those."""
        parts = tuple([self.formula(item) for item in items[::2]])
        for i, item in enumerate(items[:-1:2]):
            while isinstance(item, Tree) and item.data in ("conjunction", "disjunction", "binder"):
                if item.data == "binder":
                    self._check_scope(
                        item, {name for later in parts[i + 1 :] for name in later.free()}
                    )
                item = item.children[-1]
        return parts

    def _check_scope(self, binder: Tree[Token], later: set[str]) -> None:
        tokens = [item for item in binder.children[:-1] if isinstance(item, Token)]
        for token in tokens:
            if token.type == "NAME" and token in later:
                remark = f"the quantifier on {token} ends at the next connective"
                if not {"all", "exists"} & set(tokens) or tokens[-1].type == "STOP":
                    self.fail(token, f"{remark}, but {token} occurs after it: add brackets")
                self.vocabulary.note(f"{remark}, as in Prover9: the later {token} is another")

    def conjunction(self, items: list[Syntax]) -> Node:
        for item in items[::2]:
            if isinstance(item, Tree) and item.data == "chain" and item.children[1] in JOINS:
                self.fail(item.children[1], f"{item.children[1]} and & are mixed: add brackets")
        return Node("and", self.operands(items))

    def disjunction(self, items: list[Syntax]) -> Node:
        return Node("or", self.operands(items))

    def arrow(self, items: list[Syntax]) -> Node:
        if len(items) > 3:
            self.fail(items[3], "arrows do not chain: add brackets")
        parts = self.operands(items)
        if items[1] in _BOTH_WAYS:
            return Node("iff", parts)
        premise, conclusion = reversed(parts) if items[1] in _BACKWARDS else parts
        return Node("or", (negated(premise), conclusion))


def _check_variables(count: int) -> None:
    if count > FORMULA_VARIABLES:
        raise LimitError(
            f"a formula has more than the limit of {FORMULA_VARIABLES} variables at once"
        )


def close(kind: Kind, names: list[str], formula: Node) -> Node:
    _check_variables(len(names) + formula.depth())
    return quantified(kind, names, formula)


def parse_sentence(text: str, vocabulary: Vocabulary) -> Node:
    """Free variables are universal. The vocabulary's constants stay free."""
    reader = Reader(text, vocabulary)
    formula = reader.formula(reader.tree)
    return close("all", [n for n in formula.free() if n not in vocabulary.constants], formula)
