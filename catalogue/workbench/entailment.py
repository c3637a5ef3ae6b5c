"""The result of a question about consequence, in a named logic or in the matrix of an algebra."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from catalogue.answers.base import Answering, with_background
from catalogue.pickling import public
from catalogue.results.rows import shown
from catalogue.semantics import consequence
from catalogue.semantics.validity import is_external
from catalogue.workbench.carriers import AnyAlgebra
from catalogue.workbench.elements import HasUniverse, universe_of

if TYPE_CHECKING:
    from catalogue.answers.document import Answer


class _Decided(NamedTuple):
    decision: consequence.Decision
    algebra: AnyAlgebra


@public
@dataclass(frozen=True)
class Entailment(Answering):
    """The result of `entails`. It is true if the premises entail the conclusion.

    >>> entails("p", "p | q").premises_used
    ('p',)
    """

    logic: str
    """The name of the logic, or the algebra and the designated elements of the matrix."""
    valid: bool
    """Whether the premises entail the conclusion."""
    countermodel: dict[str, str] | None
    """A valuation that designates the premises but not the conclusion, or None if there is none.

    Each value is the name of an element. In the named logics these are 0, 1 and n.
    """
    premises_used: tuple[str, ...] | None
    """For a valid inference of PWK, the premises that it needs. Otherwise this is None.

    These premises have only variables that occur in the conclusion, they entail the conclusion
    classically, and none of them can be left out. If a formula contains J0, J1 or J2, they are
    instead premises that entail the conclusion in PWK itself.
    """
    notes: tuple[str, ...] = ()
    """Remarks on how anything ambiguous in the formulas was read."""

    def __bool__(self) -> bool:
        return self.valid

    def _answer(self, background: _Decided, table_size: int) -> "Answer":
        from catalogue.answers import entailments
        from catalogue.answers.definitions import with_definitions
        from catalogue.answers.document import Formula
        from catalogue.answers.exhibits import TablesWanted
        from catalogue.workbench.exhibiting import any_exhibit_of

        decision, algebra = background
        matrix = decision.matrix
        written, vocabulary = decision.as_written()
        *premises, conclusion = (Formula(term, vocabulary.operators) for term in written)
        sequent = entailments.Sequent(
            premises,
            conclusion,
            logic=self.logic if self.logic in consequence.LOGICS else "",
            algebra=any_exhibit_of(algebra),
            designated=[value for value in matrix.values if value in matrix.designated],
        )
        if decision.countermodel is None:
            return with_definitions(entailments.valid(sequent, decision.used), vocabulary)
        wanted = TablesWanted(table_size, with_external=any(map(is_external, decision.terms)))
        answer = entailments.invalid(sequent, decision.valuation(), decision.values(), wanted)
        return with_definitions(answer, vocabulary)

    def _brief_answer(self) -> tuple[str, str]:
        if self.valid:
            return "Valid", f"The conclusion follows in {self.logic}."
        return "Not valid", f"A countermodel in {self.logic} is {shown(self.countermodel)}."


def entailment_of(decision: consequence.Decision, logic: str, algebra: AnyAlgebra) -> Entailment:
    """The values of a countermodel in an IBSL become elements, which are still text."""
    countermodel = decision.countermodel
    if countermodel and isinstance(algebra, HasUniverse):
        word = universe_of(algebra).word
        countermodel = {variable: word(name) for variable, name in countermodel.items()}
    used = None
    if decision.used is not None:
        used = tuple(decision.texts[place] for place in decision.used)
    result = Entailment(logic, countermodel is None, countermodel, used, decision.notes)
    return with_background(result, _Decided(decision, algebra))
