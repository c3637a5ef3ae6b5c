"""What a proof proves, as a value that stands by itself.

A claim needs no input file and no convention to be understood. Its sentences are in the notation of
the command line, and giving them to `prove` asks the same question again.
`catalogue.questions.claiming` makes the claim of a question.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from catalogue.ibsl.added import Symbol

Role = Literal["assume", "satisfies", "axiom", "fails"]


class Assumption(NamedTuple):
    label: str
    """How the lines of the proof cite it: A1, A2, and F1 for a sentence that has to fail."""
    role: Role
    """The option of `prove` that takes it. An axiom is an assumption that has new symbols."""
    text: str


@dataclass(frozen=True)
class Claim:
    """In every algebra of a class that meets the assumptions, the goal holds."""

    class_: str
    """The class with all its filters, in words, such as "the IBSLs with 0 trivial components"."""
    definitions: tuple[str, ...]
    """As `--define` takes them. A reading such as `x + y = x v y` is one of them."""
    assumptions: tuple[Assumption, ...]
    goal: str
    symbols: tuple[Symbol, ...] = ()
    """The new constants, operations and relations. The claim holds whatever they stand for."""
    renamed: Mapping[str, str] = field(default_factory=dict)
    """For a new symbol whose name would be misread here, its name in the lines of the proof."""
    declarations: tuple[str, ...] = ()
    """Axioms that say nothing, such as `a = a`, for the new symbols that no assumption has."""

    def setting(self) -> str:
        """All but the goal, on one line. Each part starts with the option of `prove` for it."""
        parts = [f"in {self.class_}"]
        parts += [f"{assumption.role} {assumption.text}" for assumption in self.assumptions]
        parts += [f"axiom {declaration}" for declaration in self.declarations]
        parts += [f"define {definition}" for definition in self.definitions]
        return "; ".join(parts)
