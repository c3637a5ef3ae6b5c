"""Forward reasoning: all that follows, without cases, from the facts on one branch of a proof.

This is the rule of a hyper tableau. Take every atom that is not known to be false for now. A
disjunction that is false on that reading needs attention. Strike out its disjuncts that the facts
refute. If one is left it is a new fact, if none is left the branch is contradictory, and if several
are left they are the cases of a possible split. So an implication is only ever used from its
premises to its conclusion, as a reader expects.

Quantifiers are opened only at the terms of the `Material`, so there are finitely many facts.

Invariants:
- Each fact follows from its `premises`, in the way that its `origin` says.
- A name is used only after it is introduced, and a witness is chosen only under a name that is not
  yet introduced. So a chosen name is new, as the rule for existential formulas requires.
"""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from catalogue.limits import Budget
from catalogue.proofs.material import Material
from catalogue.proofs.normal_forms import is_evident, negations_pushed_in, rearranged
from catalogue.proofs.written import Laws, Terms
from catalogue.syntax.nodes import TRUE, Node, combined, negated


class FactOrigin(Enum):
    GIVEN = auto()
    """An assumption, a lemma, a hypothesis or a case."""
    PART = auto()
    """A conjunct of its one premise, or that premise with its negations pushed in."""
    INSTANCE = auto()
    """Its one premise, with terms for the leading universal variables."""
    CHOICE = auto()
    """Its one premise, with new names for the leading existential variables."""
    ARBITRARY = auto()
    """It says nothing, and introduces a name for any element."""
    DETACHMENT = auto()
    """What is left of its first premise, when the other premises refute some disjuncts."""
    VALID = auto()
    """It follows from its premises by the `laws`, or by congruence if there are none."""


@dataclass(eq=False)
class Fact:
    formula: Node
    origin: FactOrigin
    premises: tuple["Fact", ...] = ()
    terms: Terms = ()
    laws: Laws = Laws.NONE
    new_names: tuple[str, ...] = ()
    introducers: list["Fact"] = field(default_factory=list)
    """The facts that introduce the names which this one mentions. `Branch.add` finds them."""


class Remainder(NamedTuple):
    """What is left of a formula when its refuted disjuncts are struck out."""

    formula: Node | None
    """None if the whole formula is refuted."""
    refuters: tuple[Fact, ...]


class Branch:
    """The facts that hold at one place of a proof. Facts are added, and never removed."""

    def __init__(self, material: Material, constants: Iterable[str], budget: Budget) -> None:
        self.material, self.budget = material, budget
        self.conflict: tuple[Fact, ...] | None = None
        """Once the branch is contradictory: a fact, and then the facts that refute it."""
        self._facts: dict[Node, Fact] = {}
        """Each under its rearranged formula."""
        self._introduced: dict[str, Fact | None] = dict.fromkeys(constants)
        """The names in use, each with its introducer. Constants and the goal's names have none."""
        self._unopened: list[tuple[Fact, Terms, Node]] = []
        """The openings of quantified facts that have not been made yet."""

    def fork(self) -> "Branch":
        """A branch with the same facts, to which more can be added without changing this one."""
        forked = copy(self)
        forked._facts = dict(self._facts)
        forked._introduced = dict(self._introduced)
        forked._unopened = list(self._unopened)
        return forked

    def is_introduced(self, name: str) -> bool:
        return name in self._introduced

    def introduce(self, name: str) -> None:
        self._introduced[name] = None

    def can_mention(self, nodes: Iterable[Node]) -> bool:
        return all(name in self._introduced for node in nodes for name in node.free())

    def introducers(self, nodes: Iterable[Node]) -> list[Fact]:
        found = (self._introduced.get(name) for node in nodes for name in node.free())
        return [fact for fact in dict.fromkeys(found) if fact]

    def fact(self, formula: Node) -> Fact | None:
        return self._facts.get(rearranged(formula))

    def knows(self, formula: Node) -> bool:
        return is_evident(formula) or rearranged(formula) in self._facts

    def add(self, fact: Fact) -> None:
        fact.introducers = self.introducers([fact.formula, *(term for _, term in fact.terms)])
        self._introduced.update(dict.fromkeys(fact.new_names, fact))
        formula = negations_pushed_in(fact.formula)
        if formula != fact.formula:
            self.add(Fact(formula, FactOrigin.PART, (fact,)))
        elif not self.knows(formula):
            self._facts[rearranged(formula)] = fact
            if formula.kind == "and":
                for part in formula.parts:
                    self.add(Fact(part, FactOrigin.PART, (fact,)))
            elif formula.kind in ("all", "exists"):
                self._unopened += [(fact, *way) for way in self.material.openings(formula)]

    def advance(self) -> bool:
        """Add what follows in one step. Returns whether anything changed.

        Going in rounds gives each fact one of its shallowest derivations.
        """
        if self.conflict:
            return False
        self.budget.spend(len(self._facts) + len(self.material.rules))
        opened = self._open_quantifiers()
        new = self._detachments() + self._consequences_of_rules()
        if self.conflict:
            return True
        for fact in new:
            self.add(fact)
        return opened or bool(new)

    def saturate(self) -> None:
        while self.advance():
            pass

    def open_disjunctions(self) -> list[Fact]:
        """On a saturated branch, the disjunctions that a proof by cases could split."""
        disjunctions = []
        for fact, (left, refuters) in self._needing_attention():
            if left and left.kind == "or":
                disjunction = Fact(left, FactOrigin.DETACHMENT, (fact, *refuters))
                disjunction.introducers = self.introducers([left])
                disjunctions.append(disjunction)
        return disjunctions

    def introduce_arbitrary_element(self) -> bool:
        """Let the first name that is not yet in use stand for any element, if there is one.

        A refutation may use a witness from one case as a mere element in another case.
        """
        for name in self.material.names:
            if name not in self._introduced:
                self.let_be_arbitrary(name)
                return True
        return False

    def let_be_arbitrary(self, name: str) -> None:
        self.add(Fact(TRUE, FactOrigin.ARBITRARY, new_names=(name,)))

    def _open_quantifiers(self) -> bool:
        """Make the openings whose names allow it. Returns whether there were any."""
        waiting, self._unopened = self._unopened, []
        opened = False
        for fact, terms, body in waiting:
            if fact.formula.kind == "exists":
                names = tuple(term.name for _, term in terms)
                if not any(map(self.is_introduced, names)):
                    self.add(Fact(body, FactOrigin.CHOICE, (fact,), new_names=names))
                    opened = True
            elif self.can_mention(term for _, term in terms):
                self.add(Fact(body, FactOrigin.INSTANCE, (fact,), terms))
                opened = True
            else:
                self._unopened.append((fact, terms, body))
        return opened

    def _detachments(self) -> list[Fact]:
        """The disjunctions of which one disjunct is left. If none is left, sets `conflict`."""
        found = []
        for fact, (left, refuters) in self._needing_attention():
            if left is None:
                # It is plainer to draw a conclusion first, and then to see that it is denied.
                plainer = self._remainder(fact.formula, using_denials=False)
                if plainer.formula and plainer.formula.kind in ("equal", "relation"):
                    left, refuters = plainer
            if left is None:
                self.conflict = self.conflict or (fact, *refuters)
            elif left.kind != "or" and not self.knows(left):
                found.append(Fact(left, FactOrigin.DETACHMENT, (fact, *refuters)))
        return found

    def _consequences_of_rules(self) -> list[Fact]:
        found = []
        for premises, conclusion, laws in self.material.rules:
            is_new = not self.knows(conclusion) and self.can_mention([conclusion])
            if is_new and all(map(self.knows, premises)):
                facts = [self.fact(atom) for atom in premises]
                cited = tuple(dict.fromkeys(fact for fact in facts if fact))
                found.append(Fact(conclusion, FactOrigin.VALID, cited, laws=laws))
        return found

    def _needing_attention(self) -> list[tuple[Fact, Remainder]]:
        return [
            (fact, self._remainder(fact.formula))
            for fact in self._facts.values()
            if fact.formula.kind in ("or", "not") and not self._holds_for_now(fact.formula)
        ]

    def _holds_for_now(self, formula: Node) -> bool:
        """Whether a formula is true if every atom or quantified formula not known is false."""
        if formula.kind == "and":
            return all(map(self._holds_for_now, formula.parts))
        if formula.kind == "or":
            return any(map(self._holds_for_now, formula.parts))
        if formula.kind == "not":
            return not self.knows(formula.parts[0])
        return self.knows(formula)

    def _remainder(self, formula: Node, using_denials: bool = True) -> Remainder:
        """With `using_denials`, an atom is struck out too if its negation is a fact."""
        if formula.kind == "or":
            remainders = [self._remainder(part, using_denials) for part in formula.parts]
            left = {rearranged(part): part for part, _ in remainders if part}
            refuters = dict.fromkeys(fact for _, facts in remainders for fact in facts)
            return Remainder(combined("or", *left.values()) if left else None, tuple(refuters))
        if formula.kind == "and":
            remainders = [self._remainder(part, using_denials) for part in formula.parts]
            refuted = [remainder for remainder in remainders if remainder.formula is None]
            return refuted[0] if refuted else Remainder(formula, ())
        contrary = formula.parts[0] if formula.kind == "not" else negated(formula)
        if is_evident(contrary):
            return Remainder(None, ())
        refuter = self.fact(contrary) if using_denials or formula.kind == "not" else None
        return Remainder(None, (refuter,)) if refuter else Remainder(formula, ())
