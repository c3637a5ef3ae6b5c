"""What was tried on a question that stayed open, what stood in the way, and what may help.

The facts are fields, with plain strings as their values, so that Python, the pages and the command
line can each word them. The functions below give the wording of a result's `conclusion`.
"""

from dataclasses import dataclass, field
from typing import Literal

from catalogue.advice import by_audience
from catalogue.arguments.spelling import listed
from catalogue.limits import ALGEBRA_SIZE, PROOF_STEPS, PROOF_WITNESSES
from catalogue.pickling import public
from catalogue.results.base import Result

Method = Literal["prover", "smallest_model", "scan", "inspection"]
Obstacle = Literal[
    "time", "steps", "size", "quantifiers", "added_symbols", "witnesses", "filter", "class_size",
    "proof_length", "ambiguous_symbols", "rejected_proof",
]  # fmt: skip
NextStep = Literal[
    "allow_more_time", "add_lemmas", "search_further", "fix_shape", "define_symbols", "export",
    "report",
]  # fmt: skip

_METHODS: dict[Method, str] = {
    "prover": "a search for a proof",
    "smallest_model": "a search for a smallest model",
    "scan": "a scan of the small algebras",
    "inspection": "a check of every algebra of the shape",
}
_LIMIT = f"the limit of {PROOF_STEPS:.0e} steps"
_OBSTACLES: dict[Obstacle, str] = {
    "time": "The time ran out.",
    "steps": f"The search reached {_LIMIT}.",
    "size": f"None has at most {ALGEBRA_SIZE:,} elements, the limit for one algebra.",
    "quantifiers": "This is outside the decidable fragment.",
    "added_symbols": "With its added symbols, this is outside the decidable fragment.",
    "witnesses": f"This has more than the limit of {PROOF_WITNESSES} witnesses.",
    "filter": "A filter has no sentence that says all of it.",
    "class_size": f"The search finds none of that shape, but checking this is past {_LIMIT}.",
    "proof_length": (
        f"The solver finds no counterexample, but writing out its proof is past {_LIMIT}."
    ),
    "ambiguous_symbols": "A symbol may not mean what we take it for.",
    "rejected_proof": "A proof was found that the checker does not accept.",
}
_NEXT_STEPS: dict[Obstacle, tuple[NextStep, ...]] = {
    "time": ("allow_more_time", "export"),
    "steps": ("search_further", "export"),
    "size": ("export",),
    "quantifiers": ("search_further", "fix_shape", "export"),
    "added_symbols": ("add_lemmas", "search_further", "export"),
    "witnesses": ("search_further", "export"),
    "filter": ("search_further", "export"),
    "class_size": ("export",),
    "proof_length": ("add_lemmas", "export"),
    "ambiguous_symbols": ("define_symbols",),
    "rejected_proof": ("report", "export"),
}
# Only a conjecture can be exported, or helped by lemmas.
_STEPS_OF_A_SEARCH = ("allow_more_time", "search_further", "define_symbols", "report")


@public
@dataclass(frozen=True, kw_only=True)
class Attempt(Result):
    """An account of why `prove` or `search` left a question open, and of what you can do next.

    >>> attempt = prove("exists x all y (y <= x)", seconds=0).attempt
    >>> attempt.obstacle, attempt.next_steps
    ('time', ('allow_more_time', 'export'))
    """

    methods: tuple[Method, ...]
    """The methods that were tried.

    `prover` is the search for a proof, and `smallest_model` is the search for a smallest model.
    `scan` goes through the small algebras, and `inspection` goes through all algebras of a shape.
    """
    obstacle: Obstacle
    """What stopped the work, such as `time`. The manual's page on proving explains each value."""
    lower_bound: int
    """No counterexample or match has a size that is below this and at least `least_size`."""
    next_steps: tuple[NextStep, ...]
    """The steps that may settle the question, with the most promising step first."""
    least_size: int = field(default=1, repr=False)
    """The size at which the search was asked to begin. It says nothing about smaller algebras."""


def next_steps(obstacle: Obstacle, *, has_goal: bool, has_shape: bool) -> tuple[NextStep, ...]:
    """What may help against an obstacle, as far as it applies to the question."""
    steps = _NEXT_STEPS[obstacle]
    if not has_goal:
        steps = tuple(step for step in steps if step in _STEPS_OF_A_SEARCH)
    return tuple(step for step in steps if not (has_shape and step == "fix_shape"))


def what_stopped_it(attempt: Attempt) -> str:
    return _OBSTACLES[attempt.obstacle]


def how_far(attempt: Attempt, sought: str = "") -> str:
    """What stopped the search, and the sizes it ruled out. `sought` is a noun, such as "match"."""
    if attempt.obstacle in ("size", "class_size") or attempt.lower_bound == attempt.least_size:
        return what_stopped_it(attempt)
    none = f"No {sought}" if sought else "None"
    if attempt.least_size > 1:
        none += f" with at least {attempt.least_size} elements"
    return f"{what_stopped_it(attempt)} {none} has fewer than {attempt.lower_bound} elements."


def what_was_tried(attempt: Attempt) -> str:
    return f"We tried {listed(_METHODS[method] for method in attempt.methods)}."


def _how_to(step: NextStep) -> str:
    """A phrase that follows "You can". Some steps take another command, function or page."""
    match step:
        case "allow_more_time":
            return by_audience(
                command_line="allow more time with --seconds",
                python="allow more time with seconds=...",
                page="ask at the command line, which has no limit of time",
            )
        case "search_further":
            return by_audience(
                command_line="try larger sizes with catalogue search --up-to",
                python="try larger sizes with search(up_to=...)",
                page="try larger sizes with the field “Up to size” of the page Search",
            )
        case "fix_shape":
            return by_audience(
                command_line="settle it for one shape with catalogue prove --shape",
                python="settle it for one shape with shape=...",
                page="settle it for one shape with the field “Shape”",
            )
        case "export":
            means = by_audience(
                command_line="catalogue prove --export",
                python="export_question",
                page="the command catalogue prove --export",
            )
            return f"write the question for another prover with {means}"
        case "add_lemmas":
            return "prove a simpler law first and assume it"
        case "define_symbols":
            return "define each such symbol, or write v, ^ and ' for ours"
        case "report":
            return "report this as a fault of the program"


def advice(attempt: Attempt) -> str:
    """A sentence, or nothing if we know of no next step."""
    phrases = [_how_to(step) for step in attempt.next_steps]
    if len(phrases) > 1:
        phrases[-1] = f"or {phrases[-1]}"
    return f"You can {', '.join(phrases)}." if phrases else ""


def full_account(attempt: Attempt) -> str:
    return f"{what_was_tried(attempt)} {how_far(attempt)} {advice(attempt)}".rstrip()
