"""Mace4's input files, cut into their formulas. Parsing those is the logic's job."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import BinaryIO, NamedTuple

from catalogue.errors import quoted
from catalogue.formats.text import Comments, ReadError, read_lines
from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS
from catalogue.limits import PROBLEM_CHARACTERS

_COMMAND = re.compile(
    r"(formulas|clauses|list|terms|assign|set|clear|op|if|redeclare)\s*\((.*)\)", re.S
)
_FIRST_COMMAND = re.compile(
    r"^[ \t]*(?:formulas|clauses|list|assign|set|clear|op|if|redeclare)\s*\(", re.M
)
_TOKEN = re.compile(r'"[^"\n]*"|\.')
_OP = re.compile(r"\s*(\d{1,4})\s*,\s*(\w+)\s*,(.*)", re.S)
# These steer Prover9's search and say nothing about the models.
_IGNORED_LISTS = {"hints", "weights", "kbo_weights", "actions", "given_selection", "keep", "delete"}


class Statement(NamedTuple):
    line: int
    column: int
    text: str

    def locate(self, position: int) -> tuple[int, int]:
        """The line and column in the file of a position in the text."""
        before = self.text[:position]
        if "\n" in before:
            return self.line + before.count("\n"), len(before.rpartition("\n")[2]) + 1
        return self.line, self.column + position


@dataclass
class Problem:
    assumptions: list[Statement] = field(default_factory=list)
    goals: list[Statement] = field(default_factory=list)
    prolog_variables: bool = False
    sets_sizes: bool = False


def _statements(stream: BinaryIO) -> Iterator[Statement]:
    comments = Comments()
    lines, length = [], 0
    for number, line in read_lines(stream, PROBLEM_CHARACTERS):
        if (length := length + len(line) + 1) > PROBLEM_CHARACTERS:
            raise ReadError(
                number, f"the file is past the limit of {PROBLEM_CHARACTERS:,} characters"
            )
        lines.append(comments.strip(line))
    text = "\n".join(lines)
    first = _FIRST_COMMAND.search(text)
    if not first:
        raise ReadError(
            None, "there is no formulas(...) list" if text.strip() else "the file is empty"
        )
    if stray := re.search(r"^.*=.*\.[ \t]*$", text[: first.start()], re.M):
        raise ReadError(text.count("\n", 0, stray.start()) + 1, "a formula stands outside any list")
    start, number = first.start(), text.count("\n", 0, first.start()) + 1
    stops = [token.start() for token in _TOKEN.finditer(text, start) if token[0] == "."]
    for stop in [*stops, len(text)]:
        body = text[start:stop].lstrip()
        begin = stop - len(body)
        number += text.count("\n", start, begin)
        if body and stop == len(text):
            raise ReadError(number, "the file is cut off, or a full stop is missing")
        if body:
            yield Statement(number, begin - text.rfind("\n", 0, begin), body.rstrip())
        number += body.count("\n")
        start = stop + 1


def _check_op(statement: Statement, arguments: str, precedence: dict[str, int]) -> None:
    """An `op` line is fine so long as negation binds before join and meet, and those before =."""
    if not (op := _OP.fullmatch(arguments)):
        return
    for symbol in re.findall(r'[^\s,"\[\]]+', op[3]):
        fine = symbol not in ("=", "!=", "&", "|", "->", "<-", "<->")
        if symbol in JOINS | MEETS | NEGATIONS:
            precedence[symbol] = int(op[1])
            binary = [value for name, value in precedence.items() if name not in NEGATIONS]
            unary = [value for name, value in precedence.items() if name in NEGATIONS]
            fine = max(unary) < min(binary) and max(binary) < 700
        if not fine:
            raise ReadError(
                statement.line, f"this changes how {quoted(symbol)} is read: use brackets"
            )


def read_problem(stream: BinaryIO) -> Problem:
    problem = Problem()
    precedence = {"v": 500, "^": 500, "+": 500, "*": 500, "-": 350, "'": 300}
    target: list[Statement] | None = None
    opened, skipping = 0, False
    for statement in _statements(stream):
        line, _, text = statement
        command = _COMMAND.fullmatch(text)
        name, argument = (command[1], command[2].strip()) if command else ("", "")
        if text == "end_if" or skipping:
            skipping = text != "end_if"
        elif text == "end_of_list":
            target = None
        elif target is not None:
            if re.search(r"\send_of_list$", text):
                raise ReadError(line, "the formula that starts here has no full stop")
            target.append(statement)
        elif name in ("formulas", "clauses", "list", "terms"):
            opened = line
            if argument in ("assumptions", "sos", "usable", "goals"):
                target = problem.goals if argument == "goals" else problem.assumptions
            elif argument in _IGNORED_LISTS:
                target = []
            else:
                raise ReadError(
                    line, f"cannot use the list {quoted(argument)}: only assumptions and goals"
                )
        elif name == "if":
            skipping = argument != "Mace4"
        elif name == "op":
            _check_op(statement, argument, precedence)
        elif name in ("set", "clear", "assign") and (name, argument) != ("set", "arithmetic"):
            if argument == "prolog_style_variables":
                problem.prolog_variables = name == "set"
            problem.sets_sizes |= argument.startswith(("domain_size", "start_size", "end_size"))
        else:
            raise ReadError(line, f"cannot use {quoted(text)} outside a list of formulas")
    if target is not None:
        raise ReadError(opened, "the file is cut off: this list has no end_of_list")
    if not (problem.assumptions or problem.goals):
        raise ReadError(None, "there are no assumptions and no goals")
    return problem
