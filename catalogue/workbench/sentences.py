"""Logic in one algebra: sentences, the values of terms, and consequence in a matrix.

The package `semantics` does the evaluating, in the numbering of the Płonka sum. This module reads
the formulas with the algebra's own symbols, and gives the answers in the algebra's own elements.
A `Carrier` has both numberings, and lets the same code serve tables that are not an IBSL.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, BinaryIO, NamedTuple

from catalogue.advice import worded
from catalogue.answers import checks
from catalogue.answers.base import Answering, with_background
from catalogue.answers.definitions import with_definitions
from catalogue.answers.document import Answer
from catalogue.answers.exhibits import Exhibit, TablesWanted
from catalogue.answers.reasons import Stated
from catalogue.arguments.spelling import as_list, listed
from catalogue.errors import InputError, quoted
from catalogue.files import PathLike, opened
from catalogue.formats.text import problem_text
from catalogue.ibsl.added import Symbol
from catalogue.limits import CHECK_STEPS, DECISION_STEPS, Budget
from catalogue.pickling import State, current_state, public
from catalogue.progress import Progress
from catalogue.results import display
from catalogue.results.frames import JsonCell
from catalogue.results.results import first_members, tuples_with
from catalogue.results.rows import shown
from catalogue.semantics import consequence
from catalogue.semantics.conditions import named_apart, read_in_algebra
from catalogue.semantics.evaluator import Evaluator
from catalogue.semantics.quasivarieties import Coded, separating_law
from catalogue.semantics.sentence_files import SentenceOfFile, sentences_in
from catalogue.semantics.validity import is_external
from catalogue.syntax.nodes import Node, implication, quantified
from catalogue.syntax.parsing import require_text
from catalogue.syntax.printing import text_of
from catalogue.syntax.scopes import cost, narrowed
from catalogue.syntax.vocabulary import ORDERS, Vocabulary
from catalogue.workbench.carriers import AnyAlgebra, Carrier, carrier_of
from catalogue.workbench.core import system_of, title_of
from catalogue.workbench.elements import (
    ElementLike,
    Elements,
    HasUniverse,
    Value,
    assignment_in,
)
from catalogue.workbench.entailment import Entailment, entailment_of
from catalogue.workbench.exhibiting import any_exhibit_of, exhibit_of, inner_values


class _Asked(NamedTuple):
    """The background of a `Check`."""

    algebra: AnyAlgebra
    stated: Stated | None
    """The sentence. For a quasivariety it is the law that fails, if there is one."""
    generators: Sequence[HasUniverse] = ()
    """Those of the quasivariety, if that was the question."""
    vocabulary: Vocabulary | None = None
    """That of the sentence, which has the user's definitions."""


@public
@dataclass(frozen=True)
class Check(Answering):
    """The result of checking a sentence in one algebra. It is true if the sentence holds.

    >>> algebra("WK").check("x ^ 0 = 0")
    Check(sentence='x ^ 0 = 0', holds=False, witness={'x': 2}, notes=())
    """

    sentence: str
    """The sentence that was checked."""
    holds: bool
    """Whether the sentence holds in the algebra."""
    witness: dict[str, Value]
    """The first values of the variables that show the answer.

    They refute a universal sentence that fails, or satisfy an existential sentence that holds. The
    dictionary is empty if no values can show the answer.
    """
    notes: tuple[str, ...] = ()
    """Remarks on how anything ambiguous in the sentence was read."""

    def __bool__(self) -> bool:
        return self.holds

    def _answer(self, background: _Asked, table_size: int) -> Answer:
        algebra, stated = any_exhibit_of(background.algebra), background.stated
        generators = [exhibit_of(generator) for generator in background.generators]
        witness = inner_values(background.algebra, self.witness)
        if stated and not generators:
            wanted = TablesWanted(table_size, with_external=is_external(stated.node))
            answer = checks.checked(stated, self.holds, algebra, witness, wanted)
            return with_definitions(answer, background.vocabulary)
        assert isinstance(algebra, Exhibit)
        if stated is None:
            return checks.in_quasivariety(algebra, generators)
        wanted = TablesWanted(table_size)
        return checks.outside_quasivariety(algebra, generators, stated, witness, wanted)

    def _brief_answer(self) -> tuple[str, str]:
        where = f" at {shown(self.witness)}" if self.witness else ""
        if self.holds:
            return "True", f"This holds{where}: {self.sentence}"
        return "False", f"This fails{where}: {self.sentence}"


@lru_cache(maxsize=64)
def _read(
    text: str,
    define: tuple[str, ...],
    bochvar: bool,
    symbols: tuple[Symbol, ...],
    element_names: frozenset[str],
) -> SentenceOfFile:
    """Reading takes longer than checking a small algebra, and a loop asks the same of many."""
    sentence, vocabulary = read_in_algebra(text, define, bochvar, symbols, element_names)
    return SentenceOfFile(text, sentence, vocabulary, tuple(vocabulary.notes))


def check(algebra: AnyAlgebra, text: str, define: str | Iterable[str], progress: Progress) -> Check:
    carrier = carrier_of(algebra)
    names = frozenset(label for label in carrier.labels if isinstance(label, str))
    definitions = tuple(as_list(define))
    for formula in (text, *definitions):
        require_text(formula)  # Anything else might not do as a key of the cache.
    read = _read(text, definitions, carrier.bochvar, tuple(carrier.symbols), names)
    return _checked(algebra, carrier, read, progress)


def check_file(
    algebra: AnyAlgebra, file: PathLike | BinaryIO, define: str | Iterable[str], progress: Progress
) -> list[Check]:
    carrier = carrier_of(algebra)
    with opened(file) as (stream, _):
        sentences = sentences_in(
            problem_text(stream), as_list(define), carrier.bochvar, carrier.symbols, carrier.labels
        )
    return [_checked(algebra, carrier, read, progress) for read in sentences]


def _budget_for(worst_case: int) -> Budget:
    """What may take too long is still tried for a moment, in case a witness comes early."""
    if worst_case <= CHECK_STEPS:
        return Budget()
    return Budget(
        DECISION_STEPS,
        f"in this algebra the sentence can take more than the limit of {CHECK_STEPS:.0e} steps: "
        "use fewer variables",
    )


def _checked(
    algebra: AnyAlgebra, carrier: Carrier, read: SentenceOfFile, progress: Progress
) -> Check:
    """Decide the sentence in its quickest form, and find the witness in the form it was given."""
    sentence = read.sentence.node
    has_order = any(symbol in ORDERS for symbol, _ in read.sentence.conventional)
    carrier.check_meaning(sentence, is_term=False, has_order=has_order)
    quickest = narrowed(sentence)  # That is logic alone, and assumes no law.
    worst_case = cost(quickest, carrier.system.size)
    budget = _budget_for(worst_case)
    done = 0

    def spend(steps: int) -> None:
        nonlocal done
        budget.spend(steps)
        done += steps
        progress("assignments", min(done, worst_case), worst_case)

    evaluator = Evaluator(carrier.system, spend, carrier.added)
    holds = evaluator.holds(quickest)
    inner = named_apart(evaluator.witness(sentence, holds, {}, carrier.inward))
    witness = {variable: carrier.values[x] for variable, x in inner.items()}
    result = Check(read.text, holds, witness, carrier.notes + read.notes)
    stated = Stated.of(read.sentence, read.vocabulary)
    return with_background(result, _Asked(algebra, stated, vocabulary=read.vocabulary))


def in_quasivariety(algebra: HasUniverse, generators: Sequence[HasUniverse]) -> Check:
    """Either an embedding exists, or a quasi-identity separates the algebra from the generators."""
    source = Coded.of(system_of(algebra))
    law = separating_law(source, [Coded.of(system_of(generator)) for generator in generators])
    if law is None:
        titles = listed(map(title_of, generators))
        product = "a power" if len(generators) == 1 else "a product of copies"
        result = Check(f"it embeds in {product} of {titles}", True, {})
        return with_background(result, _Asked(algebra, None, generators))
    formula = implication(law.premises, law.conclusion)
    at = {name: source.elements.index(law.at[name]) for name in formula.free()}
    if Evaluator(system_of(algebra)).holds(formula, at):
        raise AssertionError("a quasi-identity was found that the evaluator does not refute")
    stated = Stated(quantified("all", formula.free(), formula), written=formula)
    result = Check(str(law), False, assignment_in(algebra, at))
    return with_background(result, _Asked(algebra, stated, generators))


def _as_tuples(term: Node) -> tuple[Any, ...]:
    """A term as a pickle keeps it: its kind, its parts and its name."""
    return term.kind, tuple(map(_as_tuples, term.parts)), term.name


def _from_tuples(term: tuple[Any, ...]) -> Node:
    kind, parts, name = term
    return Node(kind, tuple(map(_from_tuples, parts)), name)


@public
class Evaluation(JsonCell):
    """The table of the values of a term, as `Algebra.evaluate` returns it.

    >>> list(algebra("B2").evaluate("x'"))
    [(0, 1), (1, 0)]

    Iterate over it to get the rows, which are computed as you ask for them. A row has the values of
    the `variables`, and then the value of the term.
    """

    def __init__(
        self,
        algebra: AnyAlgebra,
        term: str,
        at: Mapping[str, ElementLike],
        define: str | Iterable[str],
    ) -> None:
        carrier = carrier_of(algebra)
        (self._term,), notes = consequence.read_terms(
            [term], as_list(define), carrier.bochvar, carrier.symbols
        )
        carrier.check_meaning(self._term, is_term=True)
        self._algebra = algebra
        self.variables: tuple[str, ...] = tuple(sorted(self._term.free()))
        """The variables of the term in alphabetical order, which is their order in a row."""
        if unknown := [name for name in at if name not in self.variables]:
            raise InputError(f"the term has no variable {quoted(unknown[0])}")
        self._at = {name: carrier.place_of(element) for name, element in at.items()}
        """The place of each variable that was given a value."""
        self.notes: tuple[str, ...] = carrier.notes + notes
        """Remarks on how anything ambiguous in the term was read."""
        self.notes += tuple(
            worded(f"{name} is read as a variable, and not as the element: fix its value with --at")
            for name in self._open_variables()
            if name in carrier.labels
        )

    def _open_variables(self) -> list[str]:
        return [name for name in self.variables if name not in self._at]

    def __iter__(self) -> Iterator[tuple[Value, ...]]:
        """The term is evaluated on arrays, for a batch of assignments at a time."""
        import numpy as np

        from catalogue.semantics import valuations
        from catalogue.semantics.evaluation import Structure

        carrier = carrier_of(self._algebra)
        structure = Structure(carrier.system, added=carrier.added)
        by_place = structure.elements[list(carrier.inward)]
        value_of_inner = carrier.values
        fixed = {name: by_place[place] for name, place in self._at.items()}
        make_row = tuples_with((*self.variables, "value"))
        for batch in valuations.assignments(self._open_variables(), by_place):
            batch |= fixed
            arrays = [batch[name] for name in self.variables]
            arrays.append(valuations.value(self._term, batch, structure))
            columns = [array.ravel().tolist() for array in np.broadcast_arrays(*arrays)]
            for inner in zip(*columns, strict=True):
                yield make_row([value_of_inner[x] for x in inner])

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
        """The value of the term, if you have given a value to every variable.

        >>> algebra("WK").evaluate("x v y", {"x": 1, "y": 2}).value
        2

        Raises `InputError` if a variable has no value.
        """
        if missing := self._open_variables():
            raise InputError(f"{missing[0]} has no value: give it one, or go through the rows")
        return next(iter(self))[-1]


def decide_in(
    algebra: AnyAlgebra,
    title: str,
    premises: str | Iterable[str],
    conclusion: str,
    designated: Elements,
    define: str | Iterable[str],
    progress: Progress,
) -> tuple[consequence.Decision, str]:
    """Consequence in the matrix of an algebra and some designated elements, and its name."""
    carrier = carrier_of(algebra)
    places = carrier.read_places(designated)
    names = [str(name) for name in carrier.labels]
    matrix = consequence.Matrix(
        system=carrier.system,
        designated={carrier.inward[place] for place in places},
        values=carrier.inward,
        names=names,
        bochvar=carrier.bochvar,
        added=carrier.added,
    )
    logic = f"{title} with {{{', '.join(names[place] for place in places)}}}"
    decision = consequence.decide(
        as_list(premises), conclusion, logic, as_list(define), matrix, progress
    )
    return decision._replace(notes=carrier.notes + decision.notes), logic


def entails(
    algebra: HasUniverse,
    premises: str | Iterable[str],
    conclusion: str,
    designated: Elements,
    define: str | Iterable[str],
    progress: Progress,
) -> Entailment:
    """Consequence in a matrix on an IBSL. The values of a countermodel are its elements."""
    decision, logic = decide_in(
        algebra, title_of(algebra), premises, conclusion, designated, define, progress
    )
    return entailment_of(decision, logic, algebra)
