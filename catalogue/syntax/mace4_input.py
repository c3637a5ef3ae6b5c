"""The statements of an input file for Mace4: commands, and lists of formulas.

A file is a sequence of statements, each with a full stop:

    op(400, infix, "*").          a command
    formulas(goals).              a list, up to its end_of_list
      x * y = y * x.
    end_of_list.

`read_problem` carries out the commands in order, and collects the trees of the assumptions and the
goals. `problems.py` gives them their meaning. The rules are those of LADR, the library under Mace4,
and the tests compare the two on generated files. A command that we cannot honour is refused. A new
command goes into `_COMMANDS` and `_File.command`.
"""

import re
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from catalogue.arguments.spelling import RETURNS_END_COMMENTS
from catalogue.errors import LimitError, ReadError, quoted
from catalogue.limits import FORMULA_CHARACTERS
from catalogue.syntax.grammar import Parser, Syntax, check_length
from catalogue.syntax.parsing import sentence_of
from catalogue.syntax.tokens import BINARY_STYLES, LADR_OPERATORS, UNARY_STYLES, Operator, Token
from catalogue.syntax.vocabulary import Topic, Vocabulary

_FORMULA_LISTS = ("formulas", "clauses")
_LISTS = (*_FORMULA_LISTS, "list", "terms")
# These steer a search, and say nothing about the models.
_ORDERINGS = ("lex", "function_order", "predicate_order", "relation_order", "skolem")
_STEERING_LISTS = (
    "hints", "weights", "kbo_weights", "actions", "interpretations", "given_selection", "keep",
    "delete",
)  # fmt: skip
_COMMANDS = (*_LISTS, *_ORDERINGS, "assign", "set", "clear", "op", "if", "redeclare")
_SIZE_SETTINGS = ("domain_size", "start_size", "end_size", "increment", "iterate", "iterate_up_to")
_ARITHMETIC_FLAGS = ("arithmetic", "integer_ring", "order_domain")
_NOT_POSITIVE = {("->", 2), ("<-", 2), ("<->", 2), ("!=", 2), ("-", 1), ("$F", 0)}
# Lines of plain words, with no full stop and no relation, may stand above the first command.
_TITLE = re.compile(rf"[^.=<>%\"]*?(?=^[ \t]*(?:%|(?:{'|'.join(_COMMANDS)})\s*\())", re.M)
_WORD_OR_SIGN = re.compile(r"[\w$]+|[^\w\s$()\[\]{},.%#\"]+")


class Statement(NamedTuple):
    """A formula of a list."""

    text: str
    tree: Syntax


@dataclass
class Problem:
    assumptions: list[Statement] = field(default_factory=list)
    goals: list[Statement] = field(default_factory=list)


def line_of(text: str, position: int) -> int:
    return text.count("\n", 0, position) + text.count("\r", 0, position) + 1


def read_problem(text: str, vocabulary: Vocabulary) -> Problem:
    """The formulas of a file. Its operators and its style of variables go into the vocabulary."""
    if not text.strip():
        raise ReadError(None, "the file is empty")
    file = _File(_without_title(_with_line_feeds(text, vocabulary), vocabulary), vocabulary)
    problem = file.read()
    if not (problem.assumptions or problem.goals):
        raise ReadError(None, "there are no assumptions and no goals")
    if len(problem.goals) > 1 and not all(_is_positive(goal.tree) for goal in problem.goals):
        vocabulary.note(
            "Mace4 would refuse several goals that are not all positive. In a search, an algebra "
            "matches if every one of them fails",
            Topic.SEARCH,
        )
    return problem


def _with_line_feeds(text: str, vocabulary: Vocabulary) -> str:
    """To Mace4 only a line feed ends a comment. A file that has none means its returns to."""
    if "\n" in text:
        return text
    if re.search(r"\r\s*[^\s%]", text.partition("%")[2]):
        vocabulary.note(RETURNS_END_COMMENTS, Topic.SEARCH)
    return text.replace("\r", "\n")


def _without_title(text: str, vocabulary: Vocabulary) -> str:
    """A title is overwritten with spaces, so that every position stays as it is."""
    title = _TITLE.match(text)
    if not title or not (words := " ".join(title[0].split())):
        return text
    vocabulary.note(f"{quoted(words)} is read as a title, which Mace4 would refuse")
    return re.sub(r"\S", " ", title[0]) + text[title.end() :]


def _is_positive(tree: Syntax) -> bool:
    """As in LADR: built from atoms by conjunction and quantifiers, once $T and $F are gone."""
    if tree.style == "binder" or tree.key == ("&", 2):
        return all(map(_is_positive, tree.parts))
    if tree.key == ("|", 2):
        alternatives = [part for part in tree.parts if part.key != ("$F", 0)]
        return len(alternatives) == 1 and _is_positive(alternatives[0])
    return tree.key not in _NOT_POSITIVE


class _File(Parser):
    """One pass through a file."""

    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        # No commas between premises: Mace4 would take such a comma for a relation between terms.
        super().__init__(text, vocabulary.operators, file=True)
        self.vocabulary = vocabulary
        self.problem = Problem()
        self.known_to_mace4 = dict(LADR_OPERATORS)
        """The operators that Mace4 would have at this point. Ours include further spellings."""
        self.open_ifs: list[Token] = []
        """Each if(Mace4) whose end_if is still to come."""

    def read(self) -> Problem:
        while self.next.text:
            self.command()
        if self.open_ifs:
            self.fail(self.open_ifs[-1].position, "this if has no end_if")
        return self.problem

    # Commands

    def command(self) -> None:
        command = self.take()
        if command.text == "end_if" and self.open_ifs:
            self.open_ifs.pop()
            self.full_stop(command)
            return
        arguments = self.arguments_of(command)
        if command.text == "op":
            self.declare(command, arguments)
        elif command.text in _ORDERINGS:
            return
        elif command.text == "redeclare":
            self.fail(command.position, "cannot use redeclare: write the standard connectives")
        elif len(arguments) != (2 if command.text == "assign" else 1) or not all(arguments):
            self.fail(command.position, f"{command.text} has the wrong number of arguments")
        elif command.text in _LISTS:
            self.read_list(command, arguments[0])
        elif command.text != "if":
            self.setting(command, arguments[0])
        elif arguments == ["Mace4"]:
            self.open_ifs.append(command)
        else:
            self.skip_branch(command)

    def arguments_of(self, command: Token) -> list[str]:
        """The texts between the commas of a command. Its full stop is taken too."""
        if command.text in ("end_if", "end_of_list"):
            self.fail(command.position, f"this {command.text} closes nothing")
        if command.text not in _COMMANDS or self.next.text != "(":
            cause = "this is no command, and a formula cannot stand outside any list"
            self.fail(command.position, cause)
        arguments = "".join(token.text for token in self.bracketed()).split(",")
        self.full_stop(command)
        return arguments

    def declare(self, command: Token, arguments: list[str]) -> None:
        """op(400, infix, [*, +]) or op(ordinary, v)."""
        precedence = 0
        if len(arguments) > 1 and arguments[0].isdecimal():
            digits, *arguments = arguments
            precedence = int(digits) if len(digits) < 4 else 0
        style, *symbols = arguments
        is_ordinary = style in ("ordinary", "clear")
        is_operator = style in BINARY_STYLES + UNARY_STYLES and 0 < precedence < 999
        if not symbols or not (is_ordinary or is_operator):
            self.fail(command.position, "expected op(PRECEDENCE, TYPE, SYMBOLS).")
        operator = Operator(precedence, style) if is_operator else None
        for written in symbols:
            symbol = written.strip("[]").strip('"')
            if not _WORD_OR_SIGN.fullmatch(symbol):
                self.fail(command.position, f"cannot declare {quoted(symbol)} as an operator")
            self.operators.declare(symbol, operator)
            self.known_to_mace4.pop(symbol, None)
            if operator:
                self.note_clash(symbol, operator)
                self.known_to_mace4[symbol] = operator
        self.restart(self.next.position)

    def note_clash(self, symbol: str, new: Operator) -> None:
        for other, old in self.known_to_mace4.items():
            if old.precedence == new.precedence and old.style != new.style:
                self.vocabulary.note(
                    f"Mace4 would refuse {quoted(symbol)} as {new.style} beside {quoted(other)} as "
                    f"{old.style}, both of precedence {new.precedence}: each is read as declared, "
                    "and needs brackets where they meet"
                )
                return

    def setting(self, command: Token, name: str) -> None:
        """set, clear or assign. Any setting that is not named here only steers a search."""
        if command.text == "set" and name in _ARITHMETIC_FLAGS:
            self.fail(command.position, f"cannot use set({name}): elements are not numbers here")
        if name == "prolog_style_variables":
            self.vocabulary.variables = "[A-Z].*" if command.text == "set" else "[u-z].*"
        elif name in _SIZE_SETTINGS:
            self.vocabulary.note("the file's domain sizes are ignored", Topic.SEARCH)
        elif name.startswith("prolog"):
            self.fail(command.position, f"{quoted(name)} is unknown: write prolog_style_variables")

    def skip_branch(self, opener: Token) -> None:
        """Pass over what an `if` keeps for another program, up to the matching end_if."""
        depth = 1
        while depth:
            if not self.next.text:
                self.fail(opener.position, "this if has no end_if")
            start = self.next.text, self.peek().text
            if self.next.text in _FORMULA_LISTS:
                self.vocabulary.note(
                    "the file is read as Mace4 reads it, without the formulas that an if keeps "
                    "for another program"
                )
            elif start == ("if", "("):
                depth += 1
            elif start == ("end_if", "."):
                depth -= 1
            self.skip_statement()

    # Lists

    def read_list(self, opener: Token, name: str) -> None:
        """Mace4 assumes every list of formulas but goals and hints. Of terms it uses `distinct`."""
        has_formulas = opener.text in _FORMULA_LISTS
        is_used = name != "hints" if has_formulas else name == "distinct"
        target = self.problem.goals if name == "goals" else self.problem.assumptions
        if not is_used and name not in _STEERING_LISTS:
            self.vocabulary.note(
                f"{opener.text}({name}) is ignored, as Mace4 ignores it: to use its members, "
                f"write formulas({name})"
            )
        while self.next.text != "end_of_list":
            if not self.next.text:
                self.fail(opener.position, "the file is cut off: this list has no end_of_list")
            if self.next.text in _LISTS and self.peek().text == "(":
                self.fail(opener.position, "this list has no end_of_list")
            if is_used:
                target += self.member(has_formulas)
            else:
                self.skip_statement()
        self.full_stop(self.take())

    def member(self, is_formula: bool) -> list[Statement]:
        """One formula, or the inequations that one member of `distinct` stands for."""
        first = self.next
        try:
            trees = [sentence_of(self)] if is_formula else self.inequations()
            text = self.text[first.position : self.next.position]
            check_length(len(re.sub(r"%.*", "", text)))
        except LimitError as error:
            raise ReadError(line_of(self.text, first.position), str(error)) from None
        self.full_stop(first)
        return [Statement(text, tree) for tree in trees]

    def inequations(self) -> list[Syntax]:
        """[a, b, c] says that each two of its terms differ."""
        opener = self.next
        if opener.text != "[":
            self.unexpected(": write the terms as [a, b, c]")
        if self.peek().text == "]":
            self.take()
            self.take()
            return []
        terms = self.group("]")
        if len(terms) ** 2 > FORMULA_CHARACTERS:
            self.fail(opener.position, "this list has too many terms")
        unequal = Token("!=", opener.position)
        return [Syntax((unequal,), pair, "infix") for pair in combinations(terms, 2)]

    # The ends of statements

    def full_stop(self, first: Token) -> None:
        """Take the full stop of the statement that began with `first`."""
        if self.next.text == "end_of_list":
            self.fail(first.position, "the formula that starts here has no full stop")
        if self.next.text != ".":
            self.unexpected(": a full stop may be missing before it")
        self.take()

    def skip_statement(self) -> None:
        """Pass over a statement that Mace4 reads and does not use."""
        first = self.next
        while self.next.text not in (".", ""):
            self.take()
            if self.next.text in ("end_of_list", "end_if"):
                self.fail(first.position, "the statement that starts here has no full stop")
        self.full_stop(first)
