"""The answers of `identify`: which algebra some tables are, or which axiom they break."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import NamedTuple

from catalogue.advice import by_audience, worded
from catalogue.answers.document import Answer, Block, Formula, line
from catalogue.answers.exhibits import Exhibit, added_symbols, how_to_name_it
from catalogue.answers.reasons import both_sides, values_of
from catalogue.ibsl.axioms import AXIOMS, failures
from catalogue.ibsl.labelling import Label, shown_name
from catalogue.ibsl.tables import Operations, dual
from catalogue.semantics.conditions import read_in_algebra
from catalogue.syntax.nodes import Node

_LONGEST_ISOMORPHISM = 64
# What the readers call pasted text and standard input.
_NAMES_OF_NO_FILE = ("input", "<stdin>")


class PlaceInFile(NamedTuple):
    """Where some tables came from."""

    file: str
    line: int
    """It is 0 if they came from no file."""
    title: str
    """What the file calls the algebra, if anything."""
    names: Sequence[Label] | None
    """Those of the elements, unless they are numbered."""
    remarks: Sequence[str]
    """Notes on how the tables were read."""

    @property
    def subject(self) -> str:
        subject = f'The algebra "{self.title}"' if self.title else "The algebra"
        if not self.line:
            return subject
        if self.file in _NAMES_OF_NO_FILE:
            return f"{subject} at line {self.line}"
        return f"{subject} at line {self.line} of {self.file}"

    def shown(self, size: int) -> list[str]:
        return [shown_name(name) for name in self.names or range(size)]


def _as_sentence(remark: str) -> Block:
    return line(worded(f"{remark[:1].upper()}{remark[1:]}."))


def _isomorphism(origin: PlaceInFile, copy: Exhibit, images: Sequence[int]) -> list[Block]:
    if not origin.names and list(images) == sorted(images):
        return [line("Its elements are numbered as those of the catalogue's copy are.")]
    if len(images) > _LONGEST_ISOMORPHISM:
        advice = by_audience(
            command_line="To see an isomorphism onto the catalogue's copy, add --format table.",
            python="The attribute isomorphism maps it onto the catalogue's copy.",
            page="",
        )
        if advice:
            return [line(advice)]
    pairs = zip(origin.shown(len(images)), images, strict=True)
    arrows = ", ".join(f"{name} ↦ {copy.labelling.shown[image]}" for name, image in pairs)
    return [line(f"An isomorphism onto the catalogue's copy is {arrows}."), *_numbering(origin)]


def _numbering(origin: PlaceInFile) -> list[Block]:
    return [] if origin.names else [line("We write e0 for its element number 0, and so on.")]


def identified(origin: PlaceInFile, copy: Exhibit, images: Sequence[int]) -> Answer:
    """`images` has the place in the catalogue's `copy` of each element of the tables."""
    blocks: list[Block] = [
        line(f"{origin.subject} is {copy.introduction}", added_symbols(copy), "."),
        *how_to_name_it(copy),
        *_isomorphism(origin, copy, images),
    ]
    return Answer("", (*blocks, *map(_as_sentence, origin.remarks)))


def incomplete(origin: PlaceInFile, cause: str) -> Answer:
    """The tables lack an operation, so no axiom was tried."""
    blocks = [line(f"{origin.subject} lacks an operation."), _as_sentence(cause)]
    return Answer("Not an IBSL", (*blocks, *map(_as_sentence, origin.remarks)))


def _value(term: Node, tables: Operations, at: Mapping[str, int]) -> int:
    """That of a term without constants, in tables that need not obey any axiom."""
    if term.kind == "variable":
        return at[term.name]
    operands = [_value(part, tables, at) for part in term.parts]
    if term.kind == "neg":
        return tables.neg[operands[0]]
    table = tables.join if term.kind == "join" else tables.meet or dual(tables.join, tables.neg)
    return reduce(lambda left, right: table[left][right], operands)


def refuted(origin: PlaceInFile, tables: Operations) -> Answer:
    """The first axiom that the tables break, and where."""
    names = origin.shown(len(tables.neg))
    failure = next(failures(tables, names))
    axiom, _ = read_in_algebra(AXIOMS[failure.axiom], (), bochvar=False)
    assert axiom.written
    breaks = f"{origin.subject} breaks the axiom {failure.axiom}, "
    blocks: list[Block] = [line(breaks, Formula(axiom.written), ".")]
    values = list(zip("xyz", map(str, failure.elements), strict=False))
    if failure.remark:  # It is about the constants, and says what they were taken to be.
        where = line(" at ", values_of(values)) if values else ()
        blocks.append(line("It fails", where, f"{failure.remark}."))
    else:
        at = {variable: names.index(name) for variable, name in values}
        left, right = (names[_value(side, tables, at)] for side in axiom.written.parts)
        blocks.append(line("At ", values_of(values), f", {both_sides(left, right)}."))
    blocks += _numbering(origin)
    return Answer("Not an IBSL", (*blocks, *map(_as_sentence, origin.remarks)))
