"""`prove`: settle a conjecture with a theorem, a smallest counterexample, or `unknown`.

A conjecture goes through these steps, each of which has a module:

1. `conjectures.py` reads the goal, the assumptions and the filters.
2. `premises.py` negates the goal, which gives the sentences that a counterexample must satisfy.
3. `portfolio.py` searches for a model of those premises, and for a refutation of them.
4. A model is evaluated again by `confirmation.py`, and becomes a counterexample.
5. A refutation is written out by the search that found it, and checked by way of `saved_proofs.py`.
   Only then is the goal called a theorem. In a finite class, `inspection.py` gives another proof.

This module runs the steps, and words the verdict.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, BinaryIO, Unpack

from catalogue.answers.base import Answering, with_background
from catalogue.arguments.sizes import Formulas
from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError, LimitError
from catalogue.files import PathLike
from catalogue.limits import PROOF_STEPS
from catalogue.pickling import public
from catalogue.progress import Progress, StoppedError
from catalogue.proofs.checker import InvalidProofError, cited_premises
from catalogue.questions.attempts import (
    Attempt,
    Obstacle,
    advice,
    full_account,
    how_far,
    what_stopped_it,
)
from catalogue.questions.confirmation import confirmed
from catalogue.questions.conjectures import Conjecture, conjectures, conjectures_of_file
from catalogue.questions.inspection import how_many_were_checked
from catalogue.questions.portfolio import Portfolio
from catalogue.questions.premises import Origin, ambiguous_symbols
from catalogue.questions.saved_proofs import Proof, already_checked, checked
from catalogue.results.frames import row_for_asdict
from catalogue.results.results import Results
from catalogue.semantics.conditions import on_our_reading
from catalogue.sets.filters import Keywords, takes_filters
from catalogue.sets.selection import Resources, Selection, request
from catalogue.workbench.algebra import Algebra
from catalogue.workbench.elements import Value
from catalogue.workbench.shown_tables import picture_html

if TYPE_CHECKING:
    from catalogue.answers.document import Answer


@public
@row_for_asdict
@dataclass(frozen=True, kw_only=True)
class Verdict(
    Answering,
    columns=(
        "verdict",
        "size",
        "id",
        "form",
        "witness",
        "smallest",
        "goal",
        "operations",
        "conclusion",
    ),
):
    """The result of `prove`. It is true if the goal is a theorem.

    >>> prove("x <= y").witness
    {'x': 1, 'y': 0}

    A verdict that is not true may be `unknown`, so read the field `verdict` before you conclude
    that the goal fails.
    """

    verdict: str
    """One of `theorem`, `counterexample` and `unknown`."""
    goal: str
    """The sentence that was to be proved."""
    algebra: Algebra | None = None
    """The counterexample, or None if none was found."""
    witness: dict[str, Value] = field(default_factory=dict)
    """The values of the variables at which the goal fails in the counterexample."""
    smallest: bool | None = None
    """Whether it is proved that no counterexample is smaller, or None if none was found.

    It is False only if a limit stopped the search for a smaller counterexample.
    """
    proof: Proof | None = field(default=None, repr=False, compare=False)
    """The checked proof if the goal is a theorem, and otherwise None."""
    conclusion: str = field(default="", repr=False)
    """Sentences that say exactly what was shown, and for which class of algebras."""
    notes: tuple[str, ...] = field(default=(), repr=False, compare=False)
    """Remarks on the question, such as how an ambiguous symbol was read."""
    attempt: Attempt | None = field(default=None, repr=False, compare=False)
    """What was tried, if the verdict is `unknown` or a smaller counterexample may exist."""

    @property
    def size(self) -> int | None:
        """The number of elements of the counterexample, or None if none was found.

        >>> prove("x' = x").size
        2
        """
        return self.algebra.n if self.algebra else None

    @property
    def id(self) -> str | None:
        """The ID of the counterexample, or None if none was found or it has no ID.

        >>> prove("x' = x").id
        '2.1'
        """
        return self.algebra.id if self.algebra else None

    @property
    def form(self) -> str | None:
        """The form of the counterexample, or None if none was found. See `Algebra.form`.

        >>> prove("x' = x").form
        'ibsl_2'
        """
        return self.algebra.form if self.algebra else None

    @property
    def operations(self) -> dict[str, Any] | None:
        """The tables of the new symbols in the counterexample, or None if none was found.

        >>> prove("f(x) = x", axiom="f(x) = 0").operations
        {'f': (0, 0)}
        """
        return self.algebra.operations if self.algebra else None

    def __bool__(self) -> bool:
        return self.verdict == "theorem"

    def _answer(self, background: Selection, table_size: int) -> "Answer":
        from catalogue.questions.answering import answer_of_verdict  # Few programs need it.

        return answer_of_verdict(self, background, table_size)

    def _brief_answer(self) -> tuple[str, str]:
        return self.verdict.capitalize(), f"The goal is {self.goal}. {self.conclusion}"

    def _illustration(self) -> str:
        if self.proof:
            return f"<details><summary>Proof</summary>{self.proof.as_html()}</details>"
        return picture_html(self.algebra)


class _NoProofError(Exception):
    """There is no counterexample, and yet we have no theorem. The message says why."""

    def __init__(self, obstacle: Obstacle, message: str = "") -> None:
        super().__init__(message)
        self.obstacle = obstacle


def _settle_each(
    found: Sequence[Conjecture], resources: Resources, seconds: float | None
) -> list[Verdict]:
    """With several goals, the reports of progress say which one is under way."""
    verdicts = Results[Verdict]()
    for number, conjecture in enumerate(found, 1):
        progress = resources.progress
        if len(found) > 1:
            progress = _with_prefix(f"goal {number} of {len(found)}", progress)
        verdicts.append(_settle(conjecture, resources._replace(progress=progress), seconds))
    return verdicts


def _with_prefix(prefix: str, progress: Progress) -> Progress:
    return lambda label, done, total: progress(f"{prefix}, {label}", done, total)


def _settle(conjecture: Conjecture, resources: Resources, seconds: float | None) -> Verdict:
    return with_background(_verdict(conjecture, resources, seconds), conjecture.asked)


def _verdict(conjecture: Conjecture, resources: Resources, seconds: float | None) -> Verdict:
    portfolio = Portfolio(conjecture.asked, resources, None, seconds)
    try:
        portfolio.run()
        if portfolio.is_settled and not portfolio.match:
            verdict = _without_counterexample(conjecture, portfolio)
            return replace(verdict, notes=verdict.notes + _notes_on_empty_assumptions(portfolio))
        attempt = portfolio.attempt()
    except StoppedError:
        attempt = portfolio.attempt("time")
    if portfolio.match:
        return _counterexample(conjecture, portfolio, attempt)
    conclusion = f"No proof and no counterexample was found. {full_account(attempt)}"
    return _unknown(conjecture, attempt, conclusion)


def _without_counterexample(conjecture: Conjecture, portfolio: Portfolio) -> Verdict:
    try:
        proof = _checked_proof(conjecture, portfolio)
    except _NoProofError as error:
        attempt = portfolio.attempt(error.obstacle)
        cause = str(error) or what_stopped_it(attempt)
        return _unknown(conjecture, attempt, f"{cause} {advice(attempt)}")
    conclusion = f"The goal holds in all {_algebras_in_question(portfolio)}"
    if portfolio.inspected is None:
        conclusion += ", finite or not."
    else:
        conclusion += f": {how_many_were_checked(portfolio.inspected)}."
    return Verdict(
        verdict="theorem",
        goal=conjecture.heading["goal"],
        proof=proof,
        conclusion=conclusion,
        notes=conjecture.asked.notes,
    )


def _checked_proof(conjecture: Conjecture, portfolio: Portfolio) -> Proof:
    """Write out the prover's refutation, and have the checker accept it. Or list a finite class."""
    if portfolio.inspected is not None:
        # An inspection does not tell which assumptions matter, so they are no evidence.
        _refuse_ambiguous_symbols(conjecture, proof_uses_assumptions=False)
        return already_checked(conjecture.heading | {"algebras": portfolio.inspected})
    try:
        steps = portfolio.refutation(portfolio.budget(PROOF_STEPS, "writing the proof"))
    except LimitError:
        raise _NoProofError("proof_length") from None
    cited = cited_premises(steps)
    uses_assumptions = any(
        premise.origin is Origin.ASSUMPTION and label in cited
        for label, premise in portfolio.premises.items()
    )
    _refuse_ambiguous_symbols(conjecture, proof_uses_assumptions=uses_assumptions)
    try:
        return checked(conjecture.heading | steps, conjecture.asked)
    except InvalidProofError as error:
        raise _NoProofError(
            "rejected_proof", f"A proof was found that the checker does not accept ({error})."
        ) from None


def _refuse_ambiguous_symbols(conjecture: Conjecture, *, proof_uses_assumptions: bool) -> None:
    symbols = ambiguous_symbols(conjecture.asked, proof_uses_assumptions=proof_uses_assumptions)
    if symbols:
        raise _NoProofError("ambiguous_symbols", on_our_reading(symbols, "the goal follows"))


def _counterexample(conjecture: Conjecture, portfolio: Portfolio, attempt: Attempt) -> Verdict:
    found = confirmed(portfolio)
    among = _algebras_in_question(portfolio)
    if portfolio.is_settled:
        conclusion = f"{found.title} is a smallest counterexample among the {among}."
    else:
        conclusion = (
            f"{found.title} is a counterexample among the {among}. "
            f"It may not be a smallest. {how_far(attempt)}"
        )
    notes = conjecture.asked.notes
    if found.algebra.n == 1:
        notes += _notes_on_empty_assumptions(portfolio)
    return Verdict(
        verdict="counterexample",
        goal=conjecture.heading["goal"],
        algebra=found.algebra,
        witness=found.witness,
        smallest=portfolio.is_settled,
        conclusion=conclusion,
        notes=notes + found.notes,
        attempt=None if portfolio.is_settled else attempt,
    )


def _unknown(conjecture: Conjecture, attempt: Attempt, conclusion: str) -> Verdict:
    return Verdict(
        verdict="unknown",
        goal=conjecture.heading["goal"],
        conclusion=conclusion,
        notes=conjecture.asked.notes,
        attempt=attempt,
    )


def _algebras_in_question(portfolio: Portfolio) -> str:
    """Such as "IBSLs that satisfy the assumptions"."""
    algebras = portfolio.asked.describe().removeprefix("the ")
    origins = {premise.origin for premise in portfolio.premises.values()}
    if origins & {Origin.ASSUMPTION, Origin.FAILURE}:
        return f"{algebras} that satisfy the assumptions"
    return algebras


def _notes_on_empty_assumptions(portfolio: Portfolio) -> tuple[str, ...]:
    """A warning if the assumptions leave no algebra with two elements, so that little was shown."""
    if all(premise.origin is Origin.GOAL for premise in portfolio.premises.values()):
        return ()
    with suppress(StoppedError):
        if portfolio.quickly_refutes("exists x exists y x != y", with_goal=False):
            leaves_none = portfolio.quickly_refutes(with_goal=False)
            which = "no algebra" if leaves_none else "only the algebra of one element"
            return (f"{which} satisfies the assumptions in this class, which is usually a slip",)
    return ()


@takes_filters(class_="all")
def prove(
    goal: str,
    assume: Formulas = (),
    *,
    axiom: Formulas = (),
    seconds: float | None = None,
    **filters: Unpack[Keywords],
) -> Verdict:
    """Prove a sentence for all IBSLs or find a smallest counterexample, and return a `Verdict`.

    >>> prove("x <= x v y").verdict
    'theorem'
    >>> prove("x v (x ^ y) = x").algebra
    <Algebra 2.2: 1-1>

    A theorem holds in every IBSL, finite or not, that satisfies the assumptions and passes the
    filters. If neither a proof nor a counterexample is found, the verdict is `unknown`.

    - `goal` is a first-order sentence. It writes the join as `v`, the meet as `^` and the negation
      as `'`. Its free variables are read as universally quantified.
    - `assume` is a sentence to assume, or a list of them.
    - `axiom` is like `assume`, but its sentences may introduce new constants, operations and
      relations. The goal may then use those symbols.
    - `seconds` is the longest time to work. After that time, the verdict is what is known by then.

    Raises `InputError` if a sentence cannot be read.
    """
    if not isinstance(goal, str):
        raise InputError(
            "a goal is the text of a formula: give a file to prove_file, "
            "and several goals to prove_each"
        )
    (conjecture,), resources = conjectures(
        request, {"class_": "all", **filters}, goal, as_list(assume), axiom=as_list(axiom)
    )
    return _settle(conjecture, resources, seconds)


@takes_filters(class_="all")
def prove_each(
    goals: Formulas,
    assume: Formulas = (),
    *,
    axiom: Formulas = (),
    seconds: float | None = None,
    **filters: Unpack[Keywords],
) -> list[Verdict]:
    """Run `prove` on each of a list of goals, and return the list of the verdicts.

    >>> [verdict.verdict for verdict in prove_each(["x <= x v y", "x <= y"])]
    ['theorem', 'counterexample']

    The other arguments are those of `prove`, and apply to every goal. Each goal may take the whole
    of `seconds`.

    All the goals are read before any is tried, so a typing error in the last goal raises
    `InputError` at once.
    """
    if not (texts := as_list(goals)):
        raise InputError("there is nothing to prove: give at least one goal")
    keywords, assumptions, axioms = {"class_": "all", **filters}, as_list(assume), as_list(axiom)
    found = []
    for goal in texts:
        of_goal, resources = conjectures(request, keywords, goal, assumptions, axiom=axioms)
        found += of_goal
    return _settle_each(found, resources, seconds)


@takes_filters(class_="all")
def prove_file(
    file: PathLike | BinaryIO,
    assume: Formulas = (),
    *,
    axiom: Formulas = (),
    seconds: float | None = None,
    **filters: Unpack[Keywords],
) -> list[Verdict]:
    """Run `prove` on each goal of an input file for Prover9 or Mace4, and return the verdicts.

    >>> from io import BytesIO
    >>> prove_file(BytesIO(b"formulas(goals). x v x = x. end_of_list."))[0].verdict
    'theorem'

    `file` is a path, or a file that is open in binary mode. The axioms of IBSLs are added to its
    assumptions. The other arguments are those of `prove`, and apply to every goal.

    A file with no goal is taken to claim that its assumptions contradict one another.
    """
    keywords = {"class_": "all", **filters}
    found, resources = conjectures_of_file(request, keywords, file, as_list(assume), as_list(axiom))
    return _settle_each(found, resources, seconds)
