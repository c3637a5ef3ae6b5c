"""A written proof as a value: its steps, their formulas, and what each of them cites.

This is what a reader is shown, before it is put into words. `prose.py` makes it from a checked
proof, and `wording.py` words it. Steps cite one another by identity, and get their numbers only
when they are worded.

A *body* is a sequence of steps that proves a goal. `Let` and `Take` change the goal, as they do in
a textbook. The last step states the goal, or is a `Contradiction`, `Cases` or `Parts`.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, Flag, auto

from catalogue.ibsl.added import Symbol
from catalogue.syntax.nodes import Node

Terms = tuple[tuple[str, Node], ...]
"""Bound variables, each with the term that stands for it."""


class Laws(Flag):
    """The algebras whose quasi-identities a step uses, besides what it cites."""

    NONE = 0
    IBSLS = auto()
    BOCHVAR_ALGEBRAS = auto()
    QUASIVARIETY = auto()


@dataclass(frozen=True, eq=False)
class Labelled:
    """A sentence that is known by its label: the goal, an assumption, or a lemma."""

    label: str
    formula: Node
    typed: Node | None = None
    """The formula with the abbreviations and constants that the user typed, if a user did."""


@dataclass(frozen=True, eq=False)
class Hypothesis:
    """What is supposed for a while: a premise of the goal, or the formula of a case."""

    formula: Node


@dataclass(frozen=True)
class Citation:
    source: "Source"
    terms: Terms = ()
    """The terms that stand for the universal variables of the source. The others stay."""


@dataclass(frozen=True)
class Reason:
    """Replacing equals by equals, and rearranging joins and meets, need no reason."""

    citations: tuple[Citation, ...] = ()
    laws: Laws = Laws.NONE


@dataclass(frozen=True, eq=False)
class Let:
    """Fix arbitrary elements, and suppose some formulas about them."""

    variables: tuple[str, ...]
    hypotheses: tuple[Hypothesis, ...] = ()
    for_contradiction: bool = False
    """Whether the last hypothesis denies the goal, so that a contradiction is to be shown."""


@dataclass(frozen=True, eq=False)
class Take:
    """Name the terms that witness an existential goal."""

    terms: Terms
    shown: bool = False
    """Whether the steps before have shown that the terms will do. If not, the next steps do."""


@dataclass(frozen=True, eq=False)
class Deduction:
    formula: Node
    reason: Reason
    chosen: tuple[str, ...] = ()
    """New names. The step says that there are such elements, and chooses them."""


@dataclass(frozen=True)
class Link:
    """The next term of a chain, and why it equals the term before it."""

    term: Node
    reason: Reason


@dataclass(eq=False)
class Chain:
    """A proof of an equation that goes from its left side to its right side.

    `splicing.py` may lengthen its links, so that the steps which cite it need not change.
    """

    formula: Node
    links: tuple[Link, ...]


@dataclass(frozen=True, eq=False)
class Contradiction:
    """What the reason cites shows that the denied formula is false."""

    denied: Citation
    reason: Reason


@dataclass(frozen=True, eq=False)
class Cases:
    reason: Reason
    """Why one of the cases holds. It cites nothing if they are a formula and its negation."""
    cases: tuple[tuple[Hypothesis, "Body"], ...]


@dataclass(frozen=True, eq=False)
class Parts:
    """The conjuncts of the goal, or the two directions of an equivalence, each with its proof."""

    parts: tuple[tuple[Node, "Body"], ...]
    are_directions: bool


class Form(Enum):
    IDENTITY = auto()
    QUASI_IDENTITY = auto()


@dataclass(frozen=True, eq=False)
class ByTruthTables:
    """The whole proof of a goal that needs no assumption, and whose form lets tables decide it."""

    form: Form
    several: bool
    """Whether the goal is a conjunction of sentences of that form."""
    laws: Laws


@dataclass(frozen=True, eq=False)
class ByInspection:
    """The whole proof of a goal about a finite class: it was evaluated in each of the members."""

    algebras: tuple[str, ...]


Step = Let | Take | Deduction | Chain | Contradiction | Cases | Parts | ByTruthTables | ByInspection
Body = tuple[Step, ...]
Source = Labelled | Hypothesis | Deduction | Chain
"""What a step can cite."""


@dataclass(frozen=True)
class Abbreviation:
    """A defined symbol. The formulas of a proof have its body, and the reader sees its head."""

    head: Node
    """The symbol on distinct variables, as an added operation or relation."""
    body: Node
    conventional: bool = False
    """Whether the definition is ours, as that of <= is, and not the user's."""


@dataclass(frozen=True)
class Theorem:
    """All that a proof claims. Its sentences are as they were read, and not in a normal form."""

    goal: Labelled
    among: str = "IBSLs"
    """The class, as a plural noun."""
    assumptions: tuple[Labelled, ...] = ()
    class_sentences: tuple[Labelled, ...] = ()
    """Sentences that hold throughout the class, because of its filters."""
    symbols: tuple[Symbol, ...] = ()
    """The added constants, operations and relations."""
    abbreviations: tuple[Abbreviation, ...] = ()
    """Each comes after those that its body uses."""
    fixed: Mapping[str, Node] = field(default_factory=dict)
    """The constants whose values the assumptions give. The proof has those values instead."""
    bochvar: bool = False
    generators: tuple[str, ...] = ()
    """The names of the algebras that generate the quasivariety, if the class lies in one."""

    @property
    def constants(self) -> list[str]:
        return [symbol.name for symbol in self.symbols if not symbol.arity]

    @property
    def constants_in_use(self) -> list[str]:
        """A refutation does not know the fixed constants, and may give a witness their name."""
        return [name for name in self.constants if name not in self.fixed]


@dataclass(frozen=True)
class WrittenProof:
    theorem: Theorem
    lemmas: tuple[tuple[Labelled, Body], ...]
    body: Body

    def steps(self) -> Iterator[Step]:
        """The steps of the lemmas and of the theorem, with those in cases and parts."""
        for _, body in self.lemmas:
            yield from steps_in(body)
        yield from steps_in(self.body)

    def length(self) -> int:
        """The number of inferences that a reader has to check. Each link of a chain is one."""
        return sum(len(reasons_of(step)) for step in self.steps())


def steps_in(body: Body) -> Iterator[Step]:
    for step in body:
        yield step
        if isinstance(step, Cases):
            for _, inner in step.cases:
                yield from steps_in(inner)
        elif isinstance(step, Parts):
            for _, inner in step.parts:
                yield from steps_in(inner)


def reasons_of(step: Step) -> list[Reason]:
    """One reason for each inference of a step, without those of its cases or parts."""
    match step:
        case Deduction() | Cases():
            return [step.reason]
        case Chain():
            return [link.reason for link in step.links]
        case Contradiction():
            return [Reason((*step.reason.citations, step.denied), step.reason.laws)]
        case ByTruthTables():
            return [Reason(laws=step.laws)]
    return []


def cited_in(steps: Iterable[Step]) -> set[Source]:
    """All that these steps cite themselves."""
    reasons = (reason for step in steps for reason in reasons_of(step))
    return {citation.source for reason in reasons for citation in reason.citations}
