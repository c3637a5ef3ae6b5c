"""The answers of `entails`: a sequent is valid, or it has a countermodel."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from catalogue.answers.checks import how_to_show_tables
from catalogue.answers.document import Answer, Block, Formula, Items, Line, enumerated, line
from catalogue.answers.exhibits import AnyExhibit, TablesWanted, with_tables
from catalogue.answers.reasons import values_of
from catalogue.arguments.spelling import listed

_LOGICS = {
    "pwk": "paraconsistent weak Kleene logic",
    "classical": "classical logic",
    "bochvar": "Bochvar's logic",
}


class Sequent(NamedTuple):
    """The question, with its formulas as they are shown."""

    premises: Sequence[Formula]
    conclusion: Formula
    logic: str
    """The name of a logic, or empty if the user gave a matrix."""
    algebra: AnyExhibit
    designated: Sequence[int]
    """Elements of the Płonka sum."""


def _claim(sequent: Sequent, valid: bool) -> Line:
    logic = _LOGICS[sequent.logic] if sequent.logic else f"the matrix on {sequent.algebra.name}"
    if not sequent.premises:
        verb = "is" if valid else "is not"
        return line(sequent.conclusion, f" {verb} a tautology of {logic}.")
    verb = "follows" if valid else "does not follow"
    return line(sequent.conclusion, f" {verb} from ", enumerated(sequent.premises), f" in {logic}.")


def _designated(sequent: Sequent) -> Line:
    names = [sequent.algebra.element(value) for value in sequent.designated]
    if not names:
        return line("No value is designated.")
    if len(names) == 1:
        return line(f"The designated value is {names[0]}.")
    return line(f"The designated values are {listed(names)}.")


def valid(sequent: Sequent, used: Sequence[int] | None) -> Answer:
    """`used` has the places of some premises that suffice, if those were sought."""
    blocks: list[Block] = [_claim(sequent, valid=True)]
    if not sequent.logic:
        blocks.append(_designated(sequent))
    if used is not None and len(used) < len(sequent.premises):
        if used:
            needed = enumerated(sequent.premises[place] for place in used)
            blocks.append(line("It follows from ", needed, " alone."))
        else:
            blocks.append(line("It is a tautology, so it needs no premise."))
    return Answer("Valid", tuple(blocks))


def invalid(
    sequent: Sequent, valuation: Mapping[str, int], values: Sequence[int], wanted: TablesWanted
) -> Answer:
    """`values` are those of the premises and then of the conclusion, under the valuation."""
    algebra = sequent.algebra
    *of_premises, of_conclusion = map(algebra.element, values)
    items = [
        line("the premise ", premise, f" has the value {value}, which is designated;")
        for premise, value in zip(sequent.premises, of_premises, strict=True)
    ]
    ending = f" has the value {of_conclusion}, which is not designated."
    named = [(name, algebra.element(value)) for name, value in valuation.items()]
    where = line("At ", values_of(named)) if named else line("There")
    blocks: list[Block] = [_claim(sequent, valid=False)]
    if items:
        items.append(line("the conclusion ", sequent.conclusion, ending))
        blocks += [line(where, ":"), Items(tuple(items))]
    else:
        blocks.append(line(where, ", it", ending))
    blocks.append(_designated(sequent))
    if sequent.logic == "classical":  # Everybody knows those tables.
        return Answer("Not valid", tuple(blocks))
    return with_tables("Not valid", blocks, algebra, wanted, how_to_show_tables(algebra))
