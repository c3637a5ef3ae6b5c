"""The statements of an input file for Mace4: commands, and lists of formulas."""

import re
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from catalogue.arguments.spelling import RETURNS_END_COMMENTS
from catalogue.errors import LimitError, ReadError, quoted
from catalogue.limits import FORMULA_CHARACTERS
from catalogue.syntax.grammar import Parser, Syntax, check_length
from catalogue.syntax.tokens import BINARY_STYLES, LADR_OPERATORS, UNARY_STYLES, Operator, Token
from catalogue.syntax.vocabulary import Vocabulary

_LISTS = ("formulas", "clauses", "list", "terms")
# These steer a search, and say nothing about the models.
_ORDERINGS = ("lex", "function_order", "predicate_order", "relation_order", "skolem")
_COMMANDS = (*_LISTS, *_ORDERINGS, "assign", "set", "clear", "op", "if", "redeclare")
_SIZES = ("domain_size", "start_size", "end_size", "increment", "iterate", "iterate_up_to")
_NUMBERS = ("arithmetic", "integer_ring", "order_domain")
_NOT_POSITIVE = {("->", 2), ("<-", 2), ("<->", 2), ("!=", 2), ("-", 1), ("$F", 0)}
# Lines of plain words, with no full stop and no relation, may stand above the first command.
_TITLE = re.compile(rf"[^.=<>%\"]*?(?=^[ \t]*(?:%|(?:{'|'.join(_COMMANDS)})\s*\())", re.M)


class Statement(NamedTuple):
    text: str
    tree: Syntax


@dataclass
class Problem:
    assumptions: list[Statement] = field(default_factory=list)
    goals: list[Statement] = field(default_factory=list)


def line_of(text: str, position: int) -> int:
    return text.count("\n", 0, position) + text.count("\r", 0, position) + 1


class _File(Parser):
    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        title = _TITLE.match(text)
        words = " ".join(title[0].split()) if title else ""
        if title and words:
            vocabulary.note(f"{quoted(words)} is read as a title, which Mace4 would refuse")
            text = re.sub(r"\S", " ", title[0]) + text[title.end() :]
        super().__init__(text, vocabulary.operators, file=True)
        self.vocabulary, self.problem = vocabulary, Problem()
        self.declared = dict(LADR_OPERATORS)
        self.ifs: list[Token] = []
        self.ignored: dict[str, None] = {}

    def stop(self, first: Token) -> None:
        if self.next.text == "end_of_list":
            self.fail(first.position, "the formula that starts here has no full stop")
        if self.next.text != ".":
            self.unexpected(": a full stop may be missing before it")
        self.take()

    def pass_over(self) -> None:
        """A statement that Mace4 reads and does not use."""
        first = self.next
        while self.next.text not in (".", ""):
            self.take()
            if self.next.text in ("end_of_list", "end_if"):
                self.fail(first.position, "the statement that starts here has no full stop")
        self.stop(first)

    def skip_branch(self, opener: Token) -> None:
        depth = 1
        while depth:
            if not self.next.text:
                self.fail(opener.position, "this if has no end_if")
            word, following = self.next.text, self.peek().text
            if word in ("formulas", "clauses"):
                self.vocabulary.note(
                    "the file is read as Mace4 reads it, without the formulas that an if keeps "
                    "for another program"
                )
            depth += ((word, following) == ("if", "(")) - ((word, following) == ("end_if", "."))
            self.pass_over()

    def statement(self, distinct: bool) -> list[Statement]:
        first = self.next
        try:
            if distinct:
                if first.text != "[":
                    self.unexpected(": write the terms as [a, b, c]")
                if self.peek().text == "]":
                    self.pass_over()
                    return []
                terms, unequal = self.group("]"), (Token("!=", first.position),)
                if len(terms) ** 2 > FORMULA_CHARACTERS:
                    self.fail(first.position, "this list has too many terms")
                trees = [Syntax(unequal, pair, "infix") for pair in combinations(terms, 2)]
            else:
                trees = [self.formula()]
            text = self.text[first.position : self.next.position]
            check_length(len(re.sub(r"%.*", "", text)))
        except LimitError as error:
            raise ReadError(line_of(self.text, first.position), str(error)) from None
        self.stop(first)
        return [Statement(text, tree) for tree in trees]

    def members(self, opener: Token, name: str) -> None:
        """Mace4 assumes every list of formulas but goals and hints. Of terms it uses `distinct`."""
        formulas = opener.text in ("formulas", "clauses")
        used = name != "hints" if formulas else name == "distinct"
        target = self.problem.goals if name == "goals" else self.problem.assumptions
        if not used:
            self.ignored[f"{opener.text}({name})"] = None
        while self.next.text != "end_of_list":
            if not self.next.text:
                self.fail(opener.position, "the file is cut off: this list has no end_of_list")
            if self.next.text in _LISTS and self.peek().text == "(":
                self.fail(opener.position, "this list has no end_of_list")
            if used:
                target += self.statement(not formulas)
            else:
                self.pass_over()
        self.stop(self.take())

    def declare(self, command: Token, words: list[str]) -> None:
        number = words.pop(0) if words[0].isdecimal() and words[1:] else "0"
        style, *symbols = words
        ordinary = style in ("ordinary", "clear")
        precedence = int(number) if len(number) < 4 else 0
        fits = style in BINARY_STYLES + UNARY_STYLES and 0 < precedence < 999
        if not (symbols and (ordinary or fits)):
            self.fail(command.position, "expected op(PRECEDENCE, TYPE, SYMBOLS).")
        for symbol in (each.strip("[]").strip('"') for each in symbols):
            if not re.fullmatch(r"[\w$]+|[^\w\s$()\[\]{},.%#\"]+", symbol):
                self.fail(command.position, f"cannot declare {quoted(symbol)} as an operator")
            self.operators.declare(symbol, None if ordinary else Operator(precedence, style))
            self.declared.pop(symbol, None)
            if not ordinary:
                self.note_clash(symbol, Operator(precedence, style))
        self.restart(self.next.position)

    def note_clash(self, symbol: str, new: Operator) -> None:
        for other, old in self.declared.items():
            if old.precedence == new.precedence and old.style != new.style:
                self.vocabulary.note(
                    f"Mace4 would refuse {quoted(symbol)} as {new.style} beside {quoted(other)} as "
                    f"{old.style}, both of precedence {new.precedence}: each is read as declared, "
                    "and needs brackets where they meet"
                )
                break
        self.declared[symbol] = new

    def setting(self, command: Token, name: str) -> None:
        if command.text == "set" and name in _NUMBERS:
            self.fail(command.position, f"cannot use set({name}): elements are not numbers here")
        if name == "prolog_style_variables":
            self.vocabulary.variables = "[A-Z].*" if command.text == "set" else "[u-z].*"
        elif name in _SIZES:
            self.vocabulary.note("the file's domain sizes are ignored")
        else:
            self.ignored[name] = None

    def command(self) -> None:
        command = self.take()
        if command.text == "end_if" and self.ifs:
            self.ifs.pop()
            self.stop(command)
            return
        if command.text in ("end_if", "end_of_list"):
            self.fail(command.position, f"this {command.text} closes nothing")
        if command.text not in _COMMANDS or self.next.text != "(":
            self.fail(
                command.position, "this is no command, and a formula cannot stand outside any list"
            )
        words = "".join([each.text for each in self.bracketed()]).split(",")
        self.stop(command)
        if command.text == "op":
            self.declare(command, words)
        elif command.text in _ORDERINGS:
            self.ignored[command.text] = None
        elif command.text == "redeclare":
            self.fail(command.position, "cannot use redeclare: write the standard connectives")
        elif len(words) != 1 + (command.text == "assign") or not all(words):
            self.fail(command.position, f"{command.text} has the wrong number of arguments")
        elif command.text in _LISTS:
            self.members(command, words[0])
        elif command.text != "if":
            self.setting(command, words[0])
        elif words == ["Mace4"]:
            self.ifs.append(command)
        else:
            self.skip_branch(command)


def _is_positive(tree: Syntax) -> bool:
    """As in LADR: built from atoms by conjunction and quantifiers, once $T and $F are gone."""
    if tree.style == "binder" or tree.key == ("&", 2):
        return all(map(_is_positive, tree.parts))
    if tree.key == ("|", 2):
        left = [part for part in tree.parts if part.key != ("$F", 0)]
        return len(left) == 1 and _is_positive(left[0])
    return tree.key not in _NOT_POSITIVE


def read_problem(text: str, vocabulary: Vocabulary) -> Problem:
    """The operators and the style of variables go into the vocabulary."""
    if not text.strip():
        raise ReadError(None, "the file is empty")
    if "\n" not in text:
        if re.search(r"\r\s*[^\s%]", text.partition("%")[2]):
            vocabulary.note(RETURNS_END_COMMENTS)
        text = text.replace("\r", "\n")
    file = _File(text, vocabulary)
    while file.next.text:
        file.command()
    if file.ifs:
        file.fail(file.ifs[-1].position, "this if has no end_if")
    if not (file.problem.assumptions or file.problem.goals):
        raise ReadError(None, "there are no assumptions and no goals")
    goals = file.problem.goals
    if goals[1:] and not all(_is_positive(each.tree) for each in goals):
        vocabulary.note(
            "Mace4 would refuse several goals that are not all positive: a match is an algebra in "
            "which every one of them fails"
        )
    if file.ignored:
        vocabulary.note(f"ignored, as saying nothing about the models: {', '.join(file.ignored)}")
    return file.problem
