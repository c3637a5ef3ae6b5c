"""Logic in one algebra: sentences, the values of terms, and consequence in a matrix."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from catalogue.arguments.spelling import as_list, listed
from catalogue.errors import InputError, quoted
from catalogue.files import PathLike, opened
from catalogue.formats.text import problem_text
from catalogue.limits import CHECK_STEPS, DECISION_STEPS, Budget
from catalogue.pickling import State, current_state, public
from catalogue.progress import Progress
from catalogue.results import display
from catalogue.results.base import Result
from catalogue.results.frames import JsonCell
from catalogue.results.results import first_members, tuples_with
from catalogue.semantics import consequence
from catalogue.semantics.conditions import named_apart, read_sentence
from catalogue.semantics.evaluation import Structure
from catalogue.semantics.quasivarieties import Coded, separating_law
from catalogue.semantics.sentence_files import sentences_in
from catalogue.syntax.nodes import Node, implication
from catalogue.syntax.printing import text_of
from catalogue.syntax.scopes import cost, narrowed
from catalogue.workbench.core import title_of
from catalogue.workbench.elements import ElementLike, Elements, Value, Word, read_elements

if TYPE_CHECKING:
    from catalogue.workbench.algebra import Algebra


@public
@dataclass(frozen=True)
class Check(Result):
    """True if the sentence holds.

    >>> algebra("WK").check("x ^ 0 = 0")
    Check(sentence='x ^ 0 = 0', holds=False, witness={'x': 2}, notes=())
    """

    sentence: str
    holds: bool
    witness: dict[str, Value]
    """The first values of the variables that show this, as far as any can."""
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.holds


def check(algebra: Algebra, text: str, define: str | Iterable[str], progress: Progress) -> Check:
    symbols = [each.symbol for each in algebra._labelling.added]
    sentence, notes = read_sentence(text, as_list(define), algebra.bochvar, symbols)
    return _checked(algebra, text, sentence, notes, progress)


def check_file(
    algebra: Algebra, file: PathLike | BinaryIO, define: str | Iterable[str], progress: Progress
) -> list[Check]:
    symbols = [each.symbol for each in algebra._labelling.added]
    with opened(file) as (stream, _):
        found = sentences_in(problem_text(stream), as_list(define), algebra.bochvar, symbols)
    return [_checked(algebra, *each, progress) for each in found]


def _checked(
    algebra: Algebra, text: str, sentence: Node, notes: tuple[str, ...], progress: Progress
) -> Check:
    given = algebra._labelling
    # What may take too long is still tried for a moment, in case a witness comes early.
    worst = cost(narrowed(sentence), algebra.n)
    refusal = (
        f"in this algebra the sentence can take more than the limit of {CHECK_STEPS:.0e} steps"
    )
    budget = (
        Budget()
        if worst <= CHECK_STEPS
        else Budget(DECISION_STEPS, f"{refusal}: use fewer variables")
    )
    done = 0

    def spend(steps: int) -> None:
        nonlocal done
        budget.spend(steps)
        progress("assignments", min(done := done + steps, worst), worst)

    structure = Structure(given.system, spend, given.inner_added)
    holds = structure.holds(narrowed(sentence))
    values = named_apart(structure.witness(sentence, holds, {}, given.inward))
    return Check(text, holds, algebra._assignment(values), notes)


def in_quasivariety(algebra: Algebra, generators: Sequence[Algebra]) -> Check:
    source = Coded.of(algebra._system)
    law = separating_law(source, [Coded.of(generator._system) for generator in generators])
    if law is None:
        titles = listed(map(title_of, generators))
        product = "a power" if len(generators) == 1 else "a product of copies"
        return Check(f"it embeds in {product} of {titles}", True, {})
    formula = implication(law.premises, law.conclusion)
    at = {name: source.elements.index(law.at[name]) for name in formula.free()}
    if Structure(algebra._system).holds(formula, at):
        raise AssertionError("a quasi-identity was found that the evaluator does not refute")
    return Check(str(law), False, algebra._assignment(at))


def _as_tuples(term: Node) -> tuple[Any, ...]:
    """A term as a pickle keeps it: its kind, its parts and its name."""
    return term.kind, tuple(map(_as_tuples, term.parts)), term.name


def _from_tuples(term: tuple[Any, ...]) -> Node:
    kind, parts, name = term
    return Node(kind, tuple(map(_from_tuples, parts)), name)


@public
class Evaluation(JsonCell):
    """The rows of a term's table, made lazily: the variables' values, and then its own.

    >>> list(algebra("B2").evaluate("x'"))
    [(0, 1), (1, 0)]
    """

    def __init__(
        self,
        algebra: Algebra,
        term: str,
        at: Mapping[str, ElementLike],
        define: str | Iterable[str],
    ) -> None:
        (self._term,), notes = consequence.read_terms(
            [term], as_list(define), algebra.bochvar, [x.symbol for x in algebra._labelling.added]
        )
        self._algebra, given = algebra, algebra._labelling
        self.variables: tuple[str, ...] = tuple(sorted(self._term.free()))
        for name in at.keys() - set(self.variables):
            raise InputError(f"the term has no variable {quoted(name)}")
        self._at = {name: algebra.element(x).number for name, x in at.items()}
        self.notes: tuple[str, ...] = notes + tuple(
            f"{name} is read as a variable, and not as the element: give it a value with --at"
            for name in self.variables
            if name in given.labels and name not in at
        )

    def __iter__(self) -> Iterator[tuple[Value, ...]]:
        given = self._algebra._labelling
        tables = Structure(given.system, added=given.inner_added)
        labels = [self._algebra._values[x] for x in given.outward]
        free = [name for name in self.variables if name not in self._at]
        fixed = {name: tables.elements[given.inward[x]] for name, x in self._at.items()}
        named = tuples_with((*self.variables, "value"))
        for at in consequence.assignments(free, tables.elements[list(given.inward)]):
            at |= fixed
            values = [
                *[at[name] for name in self.variables],
                consequence.value(self._term, at, tables),
            ]
            columns = [each.ravel().tolist() for each in np.broadcast_arrays(*values)]
            yield from (named([labels[x] for x in each]) for each in zip(*columns, strict=True))

    def __getstate__(self) -> State:
        term = _as_tuples(self._term)
        return {"algebra": self._algebra, "term": term, "at": self._at, "notes": self.notes}

    def __setstate__(self, state: State) -> None:
        state = current_state(Evaluation, state)
        self._algebra, self._term = state["algebra"], _from_tuples(state["term"])
        self._at, self.notes = state["at"], state["notes"]
        self.variables = tuple(sorted(self._term.free()))

    def __repr__(self) -> str:
        return f"<values of {text_of(self._term)}: {first_members(self)}>"

    def _repr_html_(self) -> str:
        return display.first_rows(self, self)

    @property
    def value(self) -> Value:
        """The one value, where every variable has been given.

        >>> algebra("WK").evaluate("x v y", {"x": 1, "y": 2}).value
        2
        """
        for name in set(self.variables) - self._at.keys():
            raise InputError(f"{name} has no value: give it one, or go through the rows")
        return next(iter(self))[-1]


def entails(
    algebra: Algebra,
    premises: str | Iterable[str],
    conclusion: str,
    designated: Elements,
    define: str | Iterable[str],
    progress: Progress,
) -> consequence.Entailment:
    given, chosen = algebra._labelling, read_elements(algebra, designated)
    inner = {given.inward[each.number] for each in chosen}
    names = list(map(str, given.labels))
    matrix = consequence.Matrix(
        given.system, inner, given.inward, names, algebra.bochvar, given.inner_added
    )
    logic = f"{title_of(algebra)} with {{{', '.join(str(each.name) for each in chosen)}}}"
    found = consequence.decide(
        as_list(premises), conclusion, logic, as_list(define), matrix, progress
    )
    return in_elements(found, algebra)


def in_elements(found: consequence.Entailment, algebra: Algebra) -> consequence.Entailment:
    """The names in a countermodel are text, also where they are numerals."""
    if not found.countermodel:
        return found
    values = {k: Word.of(algebra, algebra._numbers[x], x) for k, x in found.countermodel.items()}
    return replace(found, countermodel=dict(values))
