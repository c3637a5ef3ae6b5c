"""Questions in logic: the smallest algebra that matches, and consequence in PWK."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import BinaryIO

from catalogue.api.algebra import Algebra
from catalogue.api.arguments import Formulas, ShapeLike, as_list
from catalogue.api.files import opened
from catalogue.api.selection import Selection
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.formats.mace4_input import Problem, Statement, read_problem
from catalogue.formats.text import ReadError
from catalogue.limits import ALGEBRA_SIZE, DECISION_STEPS, EVALUATION_STEPS, check_size
from catalogue.logic.conditions import Conditions
from catalogue.logic.consequence import Entailment, decide
from catalogue.logic.formulas import Node, negated
from catalogue.logic.sentences import Vocabulary, parse_sentence
from catalogue.logic.syntax import FormulaError
from catalogue.progress import Progress, silent
from catalogue.store.files import PathLike

_OPERATIONS = {"join": "the join", "meet": "the meet", "neg": "the negation"}
_USUAL = {"v", "^", "'", "∨", "∧", "¬"}
_NUMERAL_ONE = re.compile(r"\b1\b")


@dataclass(frozen=True)
class SearchResult:
    """True if there is a match."""

    algebra: Algebra | None
    witness: dict[str, int]
    """Values of the variables that show the match."""
    valid: bool
    """Whether a formula that should fail is proven to hold in all IBSLs."""
    conclusion: str
    """Exactly what was searched, and what follows."""
    notes: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.algebra is not None


def _sentence(statement: Statement, vocabulary: Vocabulary) -> Node:
    try:
        sentence = parse_sentence(statement.text, vocabulary)
    except FormulaError as error:
        line, column = statement.locate(error.position)
        raise ReadError(line, f"column {column}: {error.cause}") from None
    except InputError as error:
        raise ReadError(statement.line, str(error)) from None
    for kind, symbols in vocabulary.spellings.items():
        if len(symbols) > 1:
            raise ReadError(
                statement.line,
                f"{' and '.join(sorted(symbols))} are different operations to Mace4, and only one "
                f"can be {_OPERATIONS[kind]}: the other is outside the signature",
            )
    return sentence


def _numeral_notes(problem: Problem, assumptions: list[Node]) -> Iterator[str]:
    """To Mace4, 0 and 1 are any two different elements."""
    zero, one = Node("zero"), Node("one")

    def equations(left: Node, right: Node) -> set[Node]:
        return {Node("equal", (left, right)), Node("equal", (right, left))}

    if set(map(negated, equations(zero, one))).isdisjoint(assumptions):
        yield "unlike Mace4, this admits algebras with 0 = 1: assume 0 != 1 to exclude them"
    texts = (statement.text for statement in (*problem.assumptions, *problem.goals))
    definitions = equations(one, Node("neg", (zero,))) | equations(zero, Node("neg", (one,)))
    if any(map(_NUMERAL_ONE.search, texts)) and definitions.isdisjoint(assumptions):
        yield "1 is read as 0'. Mace4 reads it so only where the assumptions imply 1 = 0'"


def _file_conditions(file: PathLike | BinaryIO) -> Conditions:
    """Like Mace4, this asks for a model of the assumptions in which every goal fails."""
    with opened(file) as (stream, _):
        problem = read_problem(stream)
        vocabulary = Vocabulary(True, "[A-Z_].*" if problem.prolog_variables else "[u-z].*")
        holding = [_sentence(each, vocabulary) for each in problem.assumptions]
        failing = {each.text: _sentence(each, vocabulary) for each in problem.goals}
    for kind, symbols in vocabulary.spellings.items():
        for symbol in symbols - _USUAL:
            vocabulary.note(f"{symbol} is read as {_OPERATIONS[kind]}")
    if problem.sets_sizes:
        vocabulary.note("the file's domain sizes are ignored: --up-to sets them")
    vocabulary.notes += _numeral_notes(problem, holding)
    return Conditions.of(holding, failing, vocabulary)


def _first_match(selection: Selection, up_to: int, progress: Progress) -> Algebra | None:
    # A larger size that is unbuilt or out of reach matters only if no smaller one matches.
    total, beyond = 0, None
    with suppress(LimitError, NotBuiltError):
        for n in range(1, up_to + 1):
            if (total := total + selection.cost(n)) > EVALUATION_STEPS:
                beyond = selection.out_of_reach(n, 1)
                break
    done = 0
    for n in range(1, up_to + 1):
        try:
            cost = selection.cost(n)
            if beyond and done + cost > DECISION_STEPS:
                raise beyond
            for algebra in selection.matches(n, progress, done, total):
                return algebra
        except NotBuiltError:
            selection.family(up_to)  # This names the command for the whole range.
            raise
        done += cost
    return None


def search(
    up_to: int,
    *,
    satisfies: Formulas = (),
    fails: Formulas = (),
    file: PathLike | BinaryIO | None = None,
    class_: str = "linear",
    injective: bool = False,
    shape: ShapeLike | None = None,
    db: PathLike | None = None,
    progress: Progress = silent,
) -> SearchResult:
    """The match with the least ID up to a size. `file` is an input file for Mace4."""
    up_to = check_size(up_to, ALGEBRA_SIZE, "searching")
    selection = Selection.of(class_, injective, shape, satisfies, fails, db)
    selection.check_shape(range(1, up_to + 1))
    conditions = selection.conditions
    if file is not None:
        conditions = _file_conditions(file) & conditions if conditions else _file_conditions(file)
        selection = replace(selection, conditions=conditions)
    if conditions is None:
        raise InputError("there is nothing to search for: give --satisfies, --fails or a file")
    if conditions.impossible:
        conclusion = f"{conditions.impossible}. So no size has a match."
        return SearchResult(None, {}, True, conclusion, selection.notes)

    found = _first_match(selection, up_to, progress)
    every = selection.all or selection.shape
    others = "" if every else " Non-linear algebras were not searched (--class all)."
    if found is None:
        conclusion = (
            f"None among {selection.describe()} up to size {up_to}. This does not settle "
            f"larger sizes.{others}"
        )
        return SearchResult(None, {}, False, conclusion, selection.notes)
    conclusion = f"{found.id} is the first match among {selection.describe()}."
    # Every IBSL with fewer than four elements is linear.
    conclusion += others if found.n > 4 else ""
    return SearchResult(
        found, conditions.witness(found._system), False, conclusion, selection.notes
    )


def entails(premises: Formulas, conclusion: str, *, logic: str = "pwk") -> Entailment:
    """Whether the premises entail the conclusion in `pwk`, `classical` or `bochvar` logic."""
    return decide(as_list(premises), conclusion, logic)
