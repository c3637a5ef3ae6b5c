"""The base class of the results that can answer in sentences."""

from typing import TYPE_CHECKING, Any, TypeVar

from catalogue.limits import DISPLAY_SIZE, TEXT_TABLE_SIZE
from catalogue.pickling import State
from catalogue.results import display
from catalogue.results.base import Result

if TYPE_CHECKING:
    from catalogue.answers.document import Answer


class Answering(Result):
    """A result that words itself, when it is asked to and no earlier.

    Its fields are too few for that: they have neither the parsed question nor, often, the algebra.
    So whoever makes the result adds those as its background, with `with_background`. That is no
    part of its value. A pickle or a copy goes without, and answers briefly from its fields.
    """

    # A slot keeps the background out of `vars(result)`.
    __slots__ = ("_background",)

    def as_text(self, ascii_only: bool = False) -> str:
        """Return the answer in sentences, as the command line prints it at a terminal.

        >>> print(algebra("WK").check("x v y = y v x").as_text())
        True. x ∨ y = y ∨ x holds in WK (ID 3.1), the weak Kleene algebra.

        With `ascii_only=True`, the text has `v`, `^` and `'` in the place of ∨, ∧ and ¬. A result
        that was pickled or copied gives a shorter answer.
        """
        from catalogue.answers.text import as_text

        return as_text([answer_of(self)], ascii_only)

    def as_html(self) -> str:
        """Return the answer in sentences as HTML, with the formulas in MathML.

        >>> "<strong>Counterexample.</strong>" in prove("x = y").as_html()
        True
        """
        from catalogue.answers.html import as_html

        return as_html(answer_of(self, DISPLAY_SIZE))

    def _answer(self, background: Any, table_size: int) -> "Answer":
        """The full answer, with the tables of an algebra that has at most so many elements."""
        raise NotImplementedError

    def _brief_answer(self) -> tuple[str, str]:
        """A label and a sentence, from the fields alone."""
        raise NotImplementedError

    def _illustration(self) -> str:
        """What a notebook shows under the answer, as HTML."""
        return ""

    def _repr_html_(self) -> str:
        return display.block(self.as_html(), display.remarks(self), self._illustration())

    def __getstate__(self) -> State:
        return vars(self)


AnyAnswering = TypeVar("AnyAnswering", bound=Answering)


def with_background(result: AnyAnswering, background: object) -> AnyAnswering:
    """Give a new result what its `_answer` needs, and return that result."""
    object.__setattr__(result, "_background", background)  # Its class is frozen.
    return result


def answer_of(result: Answering, table_size: int = TEXT_TABLE_SIZE) -> "Answer":
    """The answer as a value, with the tables of an algebra that has at most so many elements."""
    from catalogue.answers.document import Answer

    background = getattr(result, "_background", None)
    if background is None:
        label, sentence = result._brief_answer()
        return Answer(label, ((sentence,),))
    return result._answer(background, table_size)
