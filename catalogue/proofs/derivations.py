"""Finding a direct derivation of a goal, by natural deduction from the material of a refutation.

The prover has refuted the assumptions together with the negation of the goal. The *material* of
that refutation (`material.py`) is the terms that it put for universal variables, the names that it
gave to witnesses, and the valid rules that it used. We search among these only.

1. Take the goal apart, as a textbook does. Fix its universal variables, under the names of the
   refutation's witnesses, and suppose its premises. Prove a conjunction or an equivalence part by
   part. For an existential goal, try each term that the refutation put into its negation.
2. What is left is a list of *targets*, of which one has to be shown. Reason forward (`branches.py`)
   until a target is established, or the facts are contradictory.
3. Only if that stops short, split a disjunction into cases and go on with step 2 in each. A split
   that one of its cases does not use is dropped again.
4. Only if that fails too, suppose that the conclusion is false, and derive a contradiction. A
   conclusion "not p" is proved in this way from the start, by supposing p.

Each step is a rule of natural deduction, so a derivation is sound whatever the material is. One is
nearly always found: if step 4 stopped on a branch, then making just its known atoms true would
satisfy every line of the refutation, which the checker has shown to be impossible. The exception is
a refutation that gives one name to two witnesses that meet on a branch: `derive` then returns None.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from catalogue.proofs.branches import Branch, Fact, FactOrigin
from catalogue.proofs.normal_forms import directions, negations_pushed_in, operands
from catalogue.proofs.written import Terms
from catalogue.syntax.nodes import TRUE, Node, combined, negated, opposite, variable


@dataclass
class Derivation:
    """A tree whose inner nodes change the goal or split it, and whose leaves close it."""

    cited: Sequence[Fact]
    """The facts that this node itself rests on."""
    children: Sequence["Derivation"]

    @cached_property
    def facts(self) -> dict[Fact, None]:
        """All the facts that the tree rests on, each after those that it rests on itself.

        A fact rests on its premises, and on its *introducers*: the facts that bring in its names.
        """
        found: dict[Fact, None] = {}

        def visit(fact: Fact) -> None:
            if fact not in found:
                for earlier in (*fact.introducers, *fact.premises):
                    visit(earlier)
                found[fact] = None

        for fact in self.cited:
            visit(fact)
        for child in self.children:
            found.update(child.facts)
        return found


@dataclass
class Introduction(Derivation):
    """Fix the variables of a goal and suppose its premises. The one child shows what is left."""

    variables: dict[str, str]
    """For each name that is introduced, the variable of the goal that it stands for."""
    hypotheses: list[Fact]
    for_contradiction: bool
    """Whether the last hypothesis denies the conclusion, so that the child is a contradiction."""


@dataclass
class ByParts(Derivation):
    """One child for each part of a conjunction, or for each direction of an equivalence."""

    parts: Sequence[Node]
    are_directions: bool


@dataclass
class ByWitness(Derivation):
    """The child shows an instance of an existential goal. It cites the terms' introducers."""

    terms: Terms
    """Each existential variable, with the term that is taken for it."""


@dataclass
class ByCases(Derivation):
    """One child for each case, which shows the same targets with that case as a further fact."""

    cases: list[Fact]
    disjunction: Fact | None
    """None if the cases are an atom and its negation."""


@dataclass
class Reached(Derivation):
    formulas: list[tuple[Node, Fact | None]]
    """Together they establish a target. Each is evident, or is a rearrangement of its fact."""
    terms: Terms
    """The witnesses, if the target is existential."""


@dataclass
class Absurd(Derivation):
    """The first fact that it cites is refuted by the others."""


class _Established(NamedTuple):
    formulas: list[Node]
    terms: Terms = ()


def derive(goal: Node, branch: Branch) -> Derivation | None:
    """A derivation of a goal from the facts of a branch, which is left as it is."""
    branch = branch.fork()
    variables, premises, conclusions = _taken_apart(goal, branch)
    denial = None  # What to suppose for a contradiction.
    if len(conclusions) == 1 and conclusions[0].kind == "not" and conclusions[0] != negated(TRUE):
        denial = conclusions.pop().parts[0]
    hypotheses = [Fact(premise, FactOrigin.GIVEN) for premise in premises]
    for hypothesis in hypotheses:
        branch.add(hypothesis)
    if denial is None:
        if directly := _conclude(conclusions, branch):
            return Introduction((), [directly], variables, hypotheses, for_contradiction=False)
        denial = negated(combined("or", *conclusions))
    hypotheses.append(Fact(denial, FactOrigin.GIVEN))
    branch.add(hypotheses[-1])
    contradiction = _reach([], branch)  # With no target, only a contradiction ends the search.
    if contradiction is None:
        return None
    return Introduction((), [contradiction], variables, hypotheses, for_contradiction=True)


def _taken_apart(goal: Node, branch: Branch) -> tuple[dict[str, str], list[Node], list[Node]]:
    """The goal's variables, its premises, and the alternatives of its conclusion.

    The names for the variables are introduced on the branch.

    "p implies q" is stored as "not p, or q". So a negated disjunct is taken for a premise, unless
    it is the last disjunct (`is_last`) and there would be no conclusion without it.
    """
    variables: dict[str, str] = {}
    premises: list[Node] = []
    conclusions: list[Node] = []

    def take(formula: Node, is_last: bool) -> None:
        if formula.kind == "all":
            name = _name_for(formula, branch)
            branch.introduce(name)
            variables[name] = formula.name
            take(formula.parts[0].replace({formula.name: variable(name)}), is_last)
        elif formula.kind == "or":
            for position, part in enumerate(formula.parts, 1):
                take(part, is_last and position == len(formula.parts))
        elif formula.kind == "not" and formula.parts[0].kind == "not":
            inner = formula.parts[0]
            if is_last:  # The conclusion "not not p" is p.
                take(inner.parts[0], is_last)
            else:  # The premise is a negation, and stays in one piece.
                premises.append(inner)
        elif formula.kind == "not" and (conclusions or not is_last):
            premise = formula.parts[0]
            premises.extend(premise.parts if premise.kind == "and" else [premise])
        else:
            conclusions.append(formula)

    take(goal, True)
    return variables, premises, conclusions


def _name_for(universal: Node, branch: Branch) -> str:
    """The refutation's witness against a universal goal or, if it needed none, any new name."""
    for witness in branch.material.terms_for(negations_pushed_in(universal, truth=False)):
        if not branch.is_introduced(witness.name):
            return witness.name
    name = f"{universal.name}#"
    while branch.is_introduced(name) or name in branch.material.names:
        name += "#"
    return name


def _conclude(conclusions: list[Node], branch: Branch) -> Derivation | None:
    """A derivation of one of the conclusions that does not suppose them false."""
    if len(conclusions) == 1:
        (goal,) = conclusions
        is_compound = not all(map(_is_atom, operands(goal, "and")))
        if goal.kind in ("iff", "and") and is_compound:
            return _by_parts(goal, branch)
        if goal.kind == "exists" and (witnessed := _by_witness(goal, branch)):
            return witnessed
    return _reach([negations_pushed_in(goal) for goal in conclusions], branch.fork())


def _is_atom(formula: Node) -> bool:
    return formula.kind in ("equal", "relation", "true")


def _by_parts(goal: Node, branch: Branch) -> Derivation | None:
    parts = directions(goal) if goal.kind == "iff" else goal.parts
    branch.saturate()  # The parts then share these facts, which are written only once.
    children = []
    for part in parts:
        if (child := derive(part, branch)) is None:
            return None
        children.append(child)
    return ByParts((), children, parts, are_directions=goal.kind == "iff")


def _by_witness(existential: Node, branch: Branch) -> Derivation | None:
    """A derivation in which one choice of terms serves in every case."""
    branch.saturate()
    for terms, instance in _candidates(existential, branch):
        if child := derive(instance, branch):
            return ByWitness(branch.introducers(term for _, term in terms), [child], terms)
    return None


def _candidates(existential: Node, branch: Branch) -> Iterator[tuple[Terms, Node]]:
    """The terms that may witness a goal, each choice with what is then left to show."""
    for terms, _ in branch.material.openings(negations_pushed_in(existential, truth=False)):
        if branch.can_mention(term for _, term in terms):
            instance = existential
            for _, term in terms:
                # The goal may write a further "exists" as "not all". We skip such a choice.
                if instance.kind != "exists":
                    break
                instance = instance.parts[0].replace({instance.name: term})
            else:
                yield terms, instance


def _reach(targets: list[Node], branch: Branch) -> Derivation | None:
    """Show one of the targets, or a contradiction. This adds facts to the branch."""
    while True:
        if closed := _without_cases(targets, branch):
            return closed
        if disjunctions := branch.open_disjunctions():
            best = min(disjunctions, key=lambda split: _cost_of_split(split, targets, branch))
            return _by_cases(best, best.formula.parts, targets, branch)
        if atom := _undecided_atom(targets, branch):
            return _by_cases(None, (atom, negated(atom)), targets, branch)
        # A new name may allow further instances.
        if not branch.introduce_arbitrary_element():
            return None


def _without_cases(targets: list[Node], branch: Branch) -> Derivation | None:
    while True:
        if found := _one_established(targets, branch):
            shown = [(formula, branch.fact(formula)) for formula in found.formulas]
            facts = [fact for _, fact in shown if fact]
            mentioned = [*found.formulas, *(term for _, term in found.terms)]
            return Reached([*facts, *branch.introducers(mentioned)], (), shown, found.terms)
        if branch.conflict:
            return Absurd(branch.conflict, ())
        if not branch.advance():
            return None


def _one_established(targets: Sequence[Node], branch: Branch) -> _Established | None:
    for target in targets:
        if found := _established(target, branch):
            return found
    return None


def _established(target: Node, branch: Branch) -> _Established | None:
    """The known formulas that make a target true, if there are such."""
    if branch.knows(target):
        return _Established([target])
    if target.kind == "or":
        return _one_established(target.parts, branch)
    if target.kind == "exists":
        for terms, instance in _candidates(target, branch):
            if found := _established(instance, branch):
                return _Established(found.formulas, terms + found.terms)
    if target.kind == "and":
        formulas: list[Node] = []
        all_terms: Terms = ()
        for part in target.parts:
            if (found := _established(part, branch)) is None:
                return None
            formulas += found.formulas
            all_terms += found.terms
        return _Established(formulas, all_terms)
    return None


def _undecided_atom(formulas: Sequence[Node], branch: Branch) -> Node | None:
    """An atom that a target denies, and that is neither known nor known to be false.

    Forward reasoning does not look for negations. To show "not p" we therefore split into p and
    "not p", and hope to close the first case.
    """
    for formula in formulas:
        inner: Sequence[Node] = ()
        if formula.kind == "not" and not (branch.knows(formula) or branch.knows(opposite(formula))):
            return opposite(formula)
        if formula.kind in ("and", "or"):
            inner = formula.parts
        elif formula.kind == "exists":
            inner = [instance for _, instance in _candidates(formula, branch)]
        if atom := _undecided_atom(inner, branch):
            return atom
    return None


def _cost_of_split(disjunction: Fact, targets: list[Node], branch: Branch) -> tuple[int, int, Node]:
    """How many cases of a disjunction would need further cases, and how many there are.

    Between equals the formula decides, so that the cases for x come before those for y.
    """
    still_open = 0
    for case in disjunction.formula.parts:
        trial = branch.fork()
        trial.add(Fact(case, FactOrigin.GIVEN))
        if _without_cases(targets, trial) is None:
            still_open += 1
    return still_open, len(disjunction.formula.parts), disjunction.formula


def _by_cases(
    disjunction: Fact | None, formulas: Sequence[Node], targets: list[Node], branch: Branch
) -> Derivation | None:
    cases = [Fact(formula, FactOrigin.GIVEN) for formula in formulas]
    children = []
    for case in cases:
        inside = branch.fork()
        inside.add(case)
        child = _reach(targets, inside)
        if child is None:
            return None
        if case not in child.facts:
            return child  # It does not use its case, so it needs no split at all.
        children.append(child)
    cited = [disjunction] if disjunction else branch.introducers(formulas)
    return ByCases(cited, children, cases, disjunction)
