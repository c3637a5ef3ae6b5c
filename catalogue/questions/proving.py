"""Conjectures about all IBSLs: a theorem with its proof, a smallest counterexample, or unknown."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, BinaryIO, Unpack

from catalogue.arguments.sizes import Formulas
from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError, LimitError
from catalogue.files import PathLike, opened
from catalogue.formats.text import problem_text
from catalogue.limits import PROOF_STEPS
from catalogue.progress import StoppedError
from catalogue.proofs.checker import InvalidProofError, cited_premises
from catalogue.prover.extraction import proof_of
from catalogue.questions.conjectures import Conjecture, conjectures
from catalogue.questions.portfolio import Settling
from catalogue.questions.premises import ambiguous_symbols
from catalogue.questions.saved_proofs import Proof, checked
from catalogue.results.results import Results, row
from catalogue.semantics.conditions import on_our_reading
from catalogue.sets.filters import Keywords, takes_filters
from catalogue.sets.selection import Resources, request
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.elements import Value
from catalogue.workbench.shown_tables import answer_html


@row("verdict", "size", "id", "form", "witness", "smallest", "goal", "operations", "conclusion")
@dataclass(frozen=True, kw_only=True)
class Verdict:
    """What became of a conjecture. True if it is a theorem.

    >>> prove("x <= y").witness
    {'x': 1, 'y': 0}
    """

    verdict: str
    """`theorem`, `counterexample` or `unknown`."""
    goal: str
    algebra: Algebra | None = None
    """The counterexample."""
    witness: dict[str, Value] = field(default_factory=dict)
    smallest: bool | None = None
    """Whether no counterexample is smaller. It is False only where a limit stopped the search."""
    proof: Proof | None = field(default=None, repr=False, compare=False)
    conclusion: str = field(default="", repr=False)
    """Exactly what was shown, in words."""
    notes: tuple[str, ...] = field(default=(), repr=False, compare=False)

    @property
    def size(self) -> int | None:
        """The size of the counterexample, or None.

        >>> prove("x' = x").size
        2
        """
        return self.algebra.n if self.algebra else None

    @property
    def id(self) -> str | None:
        """The ID of the counterexample, or None.

        >>> prove("x' = x").id
        '2.1'
        """
        return self.algebra.id if self.algebra else None

    @property
    def form(self) -> str | None:
        """The form of the counterexample, or None.

        >>> prove("x' = x").form
        'ibsl_2'
        """
        return self.algebra.form if self.algebra else None

    @property
    def operations(self) -> dict[str, Any] | None:
        """The added symbols of the counterexample, or None.

        >>> prove("f(x) = x", axiom="f(x) = 0").operations
        {'f': (0, 0)}
        """
        return self.algebra.operations if self.algebra else None

    def __bool__(self) -> bool:
        return self.verdict == "theorem"

    def _repr_html_(self) -> str:
        return answer_html(self, self.conclusion, self.algebra, str(self.proof or ""))


def _slips(settling: Settling) -> tuple[str, ...]:
    if len(settling.premises) == 1 or not settling.refutes("exists x exists y x != y", goal=False):
        return ()
    which = "no algebra" if settling.refutes(goal=False) else "only the algebra of one element"
    return (f"{which} satisfies the assumptions in this class, which is usually a slip",)


def _theorem(conjecture: Conjecture, settling: Settling, among: str) -> dict[str, Any]:
    try:
        steps = proof_of(settling.prover, settling.work(PROOF_STEPS, "writing the proof"))
    except LimitError:
        why = f"writing out its proof is past the limit of {PROOF_STEPS:.0e} steps"
        return {"conclusion": f"The solver finds no counterexample, but {why}."}
    assumes = any(label.startswith("A") for label in cited_premises(steps))
    if doubtful := ambiguous_symbols(settling.asked, proof_uses_assumptions=assumes):
        claim = on_our_reading(doubtful, "the goal follows")
        return {"conclusion": f"{claim} Define each such symbol, or write v, ^ and ' for ours."}
    try:
        proof = checked(conjecture.heading | steps, settling.asked)
    except InvalidProofError as error:
        return {"conclusion": f"A proof was found that the checker does not accept ({error})."}
    return {
        "verdict": "theorem",
        "proof": proof,
        "conclusion": f"The goal holds in all {among}, finite or not.",
    }


def _settled(conjecture: Conjecture, resources: Resources, seconds: float | None) -> Verdict:
    asked = conjecture.asked
    settling, notes = Settling(asked, resources, None, seconds), asked.notes
    assumed = any(label[0] in "AF" for label in settling.premises)
    among = asked.describe().removeprefix("the ") + " that satisfy the assumptions" * assumed
    found: dict[str, Any] = {}
    try:
        settling.run()
        if settling.prover.refuted:
            found = _theorem(conjecture, settling, among)
        if settling.prover.refuted or (settling.match and settling.match.algebra.n == 1):
            with suppress(StoppedError):
                notes += _slips(settling)
        how_far = settling.how_far()
    except StoppedError:
        how_far = f"The time ran out. None has fewer than {settling.lower} elements."
    if settling.match:
        algebra, witness = settling.confirmed(settling.match)
        notes += settling.notes
        found = {
            "verdict": "counterexample",
            "algebra": algebra,
            "witness": witness,
            "smallest": settling.done,
        }
        rank = "a smallest" if settling.done else "a"
        found["conclusion"] = (
            f"{settling.title(algebra)} is {rank} counterexample among the {among}."
        )
        found["conclusion"] += "" if settling.done else f" It may not be a smallest. {how_far}"
    unknown: dict[str, Any] = {
        "verdict": "unknown",
        "conclusion": f"No proof and no counterexample was found. {how_far}",
    }
    return Verdict(goal=conjecture.heading["goal"], notes=notes, **unknown | found)


@takes_filters(class_="all")
def prove(
    goal: str,
    assume: Formulas = (),
    *,
    axiom: Formulas = (),
    seconds: float | None = None,
    **filters: Unpack[Keywords],
) -> Verdict:
    """Whether a goal holds in all the IBSLs, finite or not, that satisfy the assumptions.

    An `axiom` may bring new symbols. After `seconds`, the verdict is what is known by then.

    >>> prove("x <= x v y").verdict
    'theorem'
    """
    if not isinstance(goal, str):
        raise InputError("a goal is the text of a formula: give a file to prove_file")
    (conjecture,), resources = conjectures(
        request, {"class_": "all", **filters}, goal, as_list(assume), axiom=as_list(axiom)
    )
    return _settled(conjecture, resources, seconds)


@takes_filters(class_="all")
def prove_file(
    file: PathLike | BinaryIO,
    assume: Formulas = (),
    *,
    axiom: Formulas = (),
    seconds: float | None = None,
    **filters: Unpack[Keywords],
) -> list[Verdict]:
    """A verdict for each goal of an input file for Prover9 or Mace4.

    With no goal, the file claims that its assumptions contradict one another.

    >>> from io import BytesIO
    >>> prove_file(BytesIO(b"formulas(goals). x v x = x. end_of_list."))[0].verdict
    'theorem'
    """
    keywords = {
        "class_": "all",
        **filters,
        "satisfies": [*as_list(assume), *as_list(filters.get("satisfies", ()))],
    }
    with opened(file) as (stream, _):
        found, resources = conjectures(
            request, keywords, problem=problem_text(stream), axiom=as_list(axiom)
        )
    return Results(_settled(each, resources, seconds) for each in found)
