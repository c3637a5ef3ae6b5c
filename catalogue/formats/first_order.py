"""Write a first-order problem for another prover: for Prover9 and Mace4, or in TPTP's form FOF.

The two languages differ only in their signs and in how a file is laid out, so one writer serves
both. Three choices keep the meaning exact:

- Every compound part is put in brackets, so nothing depends on a program's rules of precedence.
- The constants 0 and 1 are written `bot` and `top`. Mace4 takes numerals for different elements,
  and would never find an IBSL in which 0 = 1. It would take `zero` for a variable.
- A name is kept only if it is plain in both languages. To Prover9 a constant `w` is a variable,
  and to TPTP so is a constant `A`. Any other name is replaced, and the file says by what.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import count
from textwrap import wrap
from typing import NamedTuple

from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS, ONES, ZEROS
from catalogue.syntax.nodes import ADDED, QUANTIFIERS, Node, combined

_PLAIN_SYMBOL = re.compile(r"[a-t][a-zA-Z0-9]*")
# Prover9 takes a free name from u to z for a variable, but v is the join.
_PLAIN_VARIABLE = re.compile(r"[uw-z][0-9]*")
_WORDS_OF_PROVER9 = {"all", "exists", "if", "label", "answer", "action", "formulas", "clauses"}
_OUR_WORDS = {"join", "meet", "neg", "bot", "top", "j2", *JOINS, *MEETS, *NEGATIONS, *ZEROS, *ONES}
_COMMENT_WIDTH = 96


class Section(NamedTuple):
    """Some sentences by label, under a comment. A free variable is a constant."""

    comment: str
    sentences: Mapping[str, Node]


class FirstOrderProblem(NamedTuple):
    """The claim that a goal follows from some assumptions."""

    remarks: Sequence[str]
    """The paragraphs of the opening comment."""
    assumptions: Sequence[Section]
    goal: Node


class _Signs(NamedTuple):
    """The signs of a language, as patterns for `str.format` where they have arguments."""

    operations: Mapping[str, str]
    negation: str
    implies: str
    iff: str
    true: str
    false: str
    quantifiers: Mapping[str, str]
    capital_variables: bool


_CONSTANTS = {"zero": "bot", "one": "top"}
_PROVER9 = _Signs(
    {"join": "({} v {})", "meet": "({} ^ {})", "neg": "{}'", "external": "j2({})", **_CONSTANTS},
    negation="-",
    implies="->",
    iff="<->",
    true="$T",
    false="$F",
    quantifiers={"all": "all {} {}", "exists": "exists {} {}"},
    capital_variables=False,
)
_TPTP = _Signs(
    {"join": "join({}, {})", "meet": "meet({}, {})", "neg": "neg({})", "external": "j2({})"}
    | _CONSTANTS,
    negation="~",
    implies="=>",
    iff="<=>",
    true="$true",
    false="$false",
    quantifiers={"all": "![{}]: {}", "exists": "?[{}]: {}"},
    capital_variables=True,
)


def for_prover9(problem: FirstOrderProblem) -> str:
    """An input file for Prover9, which Mace4 reads too."""
    writer = _FormulaWriter(problem, _PROVER9)

    def statement(label: str, sentence: Node) -> str:
        # Prover9 supplies the leading universal quantifiers itself.
        bound = set()
        while sentence.kind == "all":
            bound.add(sentence.name)
            sentence = sentence.parts[0]
        return f"  {writer.formula(sentence, frozenset(bound))} # label({label})."

    usage = "Run prover9 -f FILE for a proof, or mace4 -f FILE for a counterexample."
    gap = "Mace4 begins at size 2, so it does not try the algebra of one element."
    lines = [*_comment([*problem.remarks, f"{usage} {gap}", *writer.renamings()]), ""]
    lines.append("formulas(assumptions).")
    for section in problem.assumptions:
        lines += _comment([section.comment])
        lines += [statement(label, sentence) for label, sentence in section.sentences.items()]
    lines += ["end_of_list.", "", "formulas(goals).", statement("goal", problem.goal)]
    return "\n".join([*lines, "end_of_list.", ""])


def in_tptp(problem: FirstOrderProblem) -> str:
    """A problem in TPTP's first-order form, which E, Vampire and most other provers read."""
    writer = _FormulaWriter(problem, _TPTP)
    usage = "With E, for example, run eprover --auto FILE."
    lines = list(_comment([*problem.remarks, usage, *writer.renamings()]))
    for section in problem.assumptions:
        lines += ["", *_comment([section.comment])]
        for label, sentence in section.sentences.items():
            lines.append(f"fof({label.lower()}, axiom, {writer.formula(sentence)}).")
    return "\n".join([*lines, "", f"fof(goal, conjecture, {writer.formula(problem.goal)}).", ""])


def _comment(paragraphs: Iterable[str]) -> Iterator[str]:
    """TPTP allows only printable ASCII, even in comments, so other characters go by their names.

    The space after each % matters: to Prover9, %BEGIN opens a comment of several lines.
    """
    for paragraph in paragraphs:
        printable = "".join(sign if sign.isprintable() else " " for sign in paragraph)
        for line in wrap(printable.encode("ascii", "namereplace").decode(), _COMMENT_WIDTH):
            yield f"% {line}"


class _FormulaWriter:
    """Writes the formulas of one problem, with one name for each symbol throughout."""

    def __init__(self, problem: FirstOrderProblem, signs: _Signs) -> None:
        self._signs = signs
        stated = [node for section in problem.assumptions for node in section.sentences.values()]
        whole = Node("and", (problem.goal, *stated))
        # For each name, the letter that a replacement would begin with.
        symbols = dict.fromkeys(whole.free(), "a")
        variables = {}
        for node in whole.walk():
            if node.kind in ADDED:
                symbols[node.name] = "r" if node.kind == "relation" else "f"
            elif node.kind in QUANTIFIERS:
                variables[node.name] = "x"
        plain_symbols = set(filter(_PLAIN_SYMBOL.fullmatch, symbols))
        self._symbols = _new_names(symbols, plain_symbols - _WORDS_OF_PROVER9 - _OUR_WORDS)
        self._variables = _new_names(variables, set(filter(_PLAIN_VARIABLE.fullmatch, variables)))
        if signs.capital_variables:
            self._variables = {old: new.upper() for old, new in self._variables.items()}

    def renamings(self) -> list[str]:
        return [f"Here {new} stands for {old}" for old, new in self._symbols.items() if new != old]

    def formula(self, node: Node, bound: frozenset[str] = frozenset()) -> str:
        """Without outer brackets. `bound` has the variables of the quantifiers around it."""
        kind, parts, name = node
        signs = self._signs
        if kind == "true":
            return signs.true
        if kind == "relation":
            return self._term(node, bound)
        if kind == "equal":
            return self._sides(node, "=", bound)
        if kind == "not":
            if parts[0].kind == "equal":
                return self._sides(parts[0], "!=", bound)
            if parts[0].kind == "true":
                return signs.false
            return f"{signs.negation}({self.formula(parts[0], bound)})"
        if kind in QUANTIFIERS:
            body = self.formula(parts[0], bound | {name})
            body = body if parts[0].kind in QUANTIFIERS else f"({body})"
            return signs.quantifiers[kind].format(self._variables[name], body)
        if kind == "iff":
            return self._joined(parts, signs.iff, bound)
        if kind == "and":
            return self._joined(parts, "&", bound) or signs.true
        return self._disjunction(parts, bound)

    def _disjunction(self, parts: Sequence[Node], bound: frozenset[str]) -> str:
        """As an implication, if only some of the parts are negated."""
        premises = [part.parts[0] for part in parts if part.kind == "not"]
        conclusions = [part for part in parts if part.kind != "not"]
        if not (premises and conclusions):
            return self._joined(parts, "|", bound) or self._signs.false
        sides = combined("and", *premises), combined("or", *conclusions)
        return self._joined(sides, self._signs.implies, bound)

    def _joined(self, parts: Iterable[Node], sign: str, bound: frozenset[str]) -> str:
        texts = []
        for part in parts:
            text = self.formula(part, bound)
            texts.append(text if part.kind in ("equal", "relation", "true", "not") else f"({text})")
        return f" {sign} ".join(texts)

    def _sides(self, equation: Node, sign: str, bound: frozenset[str]) -> str:
        left, right = (self._term(side, bound) for side in equation.parts)
        return f"{left} {sign} {right}"

    def _term(self, node: Node, bound: frozenset[str]) -> str:
        kind, parts, name = node
        if kind == "variable":
            return self._variables[name] if name in bound else self._symbols[name]
        arguments = [self._term(part, bound) for part in parts]
        if kind in ADDED:
            symbol = self._symbols[name]
            return f"{symbol}({', '.join(arguments)})" if arguments else symbol
        pattern = self._signs.operations[kind]
        if kind in ("join", "meet"):
            return reduce(pattern.format, arguments)
        return pattern.format(*arguments)


def _new_names(letters: Mapping[str, str], kept: set[str]) -> dict[str, str]:
    """Distinct names. One that is not `kept` becomes its letter with a number."""
    names = {name: name for name in letters if name in kept}
    taken = set(kept)
    for name, letter in letters.items():
        if name not in kept:
            candidates = (f"{letter}{number}" for number in count(1))
            names[name] = next(candidate for candidate in candidates if candidate not in taken)
            taken.add(names[name])
    return names
