"""From a derivation to the steps that are worth writing.

A derivation has a fact for every small inference. We start from the facts that close the goal, and
write a fact only when a step has to cite it.

How a fact is written depends on its origin (`branches.FactOrigin`). A `VALID` fact follows from its
premises by the *laws*, which are the quasi-identities of IBSLs or of a smaller class, or else by
*congruence*, which is replacing equals by equals. A `PART` is a conjunct, an `INSTANCE` puts terms
for universal variables, and a `CHOICE` names witnesses. A `DETACHMENT` is what is left of a
disjunction when other facts refute some of its disjuncts, as in modus ponens.

These facts get no line of their own:

- a conjunct, or an instance that one step applies: that step cites the whole, with the terms;
- a step of congruence, and an identity that only serves as a premise for the laws;
- a consequence of the laws that only one further consequence of the laws uses. Quasi-identities
  compose, so the two are one step, as long as it cites few things.

An equation that rests on other equations is written as a chain, if `chains.py` finds one.
If not, `elimination.py` joins its premises into a few, which may have chains themselves.
Last, `splicing.py` puts a chain that only one link cites in the place of that link.

Each written step follows from what it cites, because it is a fact of the derivation, and a premise
that it leaves out is replaced by the premises of that premise, and by the laws which they use.
"""

from collections import Counter
from collections.abc import Iterable, Mapping

from catalogue.proofs.branches import Fact, FactOrigin
from catalogue.proofs.chains import shortest_chain
from catalogue.proofs.derivations import (
    Absurd,
    ByCases,
    ByParts,
    ByWitness,
    Derivation,
    Introduction,
    Reached,
)
from catalogue.proofs.elimination import without_stepping_stones
from catalogue.proofs.normal_forms import rearranged
from catalogue.proofs.splicing import spliced
from catalogue.proofs.written import (
    Body,
    Cases,
    Chain,
    Citation,
    Contradiction,
    Deduction,
    Hypothesis,
    Labelled,
    Laws,
    Let,
    Link,
    Parts,
    Reason,
    Source,
    Step,
    Take,
    Terms,
)
from catalogue.syntax.nodes import Node, combined, has_added, variable

_MOST_CITATIONS = 4
"""Merging two steps may not raise the number of citations beyond this."""
_MOST_EQUATIONS_OF_A_CHAIN = 8
"""We look for a chain only among this many equations or fewer."""


def condensed(
    derivation: Derivation, given: Mapping[Fact, Labelled], constants: Iterable[str]
) -> Body:
    """The steps to write for a derivation.

    `given` has the assumptions and the lemmas, which are cited by their labels. The names that the
    steps introduce avoid the `constants`.
    """
    uses = Counter(premise for fact in derivation.facts for premise in fact.premises)
    pending = [derivation]
    while pending:
        node = pending.pop()
        uses.update(node.cited)
        pending += node.children
    return _BodyWriter(uses, dict(given), frozenset(constants), {}).body(derivation)


class _BodyWriter:
    """Writes one body. Each case and each part gets a writer of its own.

    `_line` writes a fact and asks `_reason` why it holds. The reason cites other facts, and citing
    a fact writes it if need be. So each line comes after those that it cites. The methods that
    return a `Citation` or a `Reason` may write lines; those that return facts never do.
    """

    def __init__(
        self,
        uses: Counter[Fact],
        sources: dict[Fact, Source],
        constants: frozenset[str],
        names: dict[str, Node],
    ) -> None:
        self._uses = uses
        """How often the derivation uses each fact."""
        self._sources = sources
        """The facts that can be cited here, each as the reader knows it."""
        self._constants = constants
        self._names = names
        """For each name of the refutation that is introduced here, the one that the reader sees."""
        self._steps: list[Step] = []

    def body(self, derivation: Derivation) -> Body:
        self._write(derivation)
        return spliced(self._steps)

    def _inner(self) -> "_BodyWriter":
        return _BodyWriter(self._uses, dict(self._sources), self._constants, dict(self._names))

    # The structure of the derivation.

    def _write(self, node: Derivation) -> None:
        match node:
            case Introduction():
                self._let(node)
                self._write(node.children[0])
            case ByWitness():
                self._introduce(node.cited)
                self._steps.append(Take(self._shown_terms(node.terms)))
                self._write(node.children[0])
            case ByParts():
                self._write_shared_facts(node)
                parts = zip(node.parts, node.children, strict=True)
                bodies = [(self._shown(part), self._inner().body(child)) for part, child in parts]
                self._steps.append(Parts(tuple(bodies), node.are_directions))
            case ByCases():
                self._cases(node)
            case Reached():
                self._reached(node)
            case Absurd():
                denied, *refuters = node.cited
                reason = self._reason_for_premises(refuters)
                self._steps.append(Contradiction(self._citation(denied), reason))

    def _let(self, node: Introduction) -> None:
        variables = tuple(self._name(name, wish) for name, wish in node.variables.items())
        hypotheses = tuple(map(self._suppose, node.hypotheses))
        if variables or hypotheses:
            self._steps.append(Let(variables, hypotheses, node.for_contradiction))

    def _suppose(self, fact: Fact) -> Hypothesis:
        hypothesis = Hypothesis(self._shown(fact.formula))
        self._sources[fact] = hypothesis
        return hypothesis

    def _cases(self, node: ByCases) -> None:
        self._write_shared_facts(node)
        if node.disjunction:
            self._introduce(node.disjunction.introducers)
            reason = self._reason(node.disjunction)
        else:
            self._introduce(node.cited)
            reason = Reason()
        cases = []
        for case, child in zip(node.cases, node.children, strict=True):
            writer = self._inner()
            cases.append((writer._suppose(case), writer.body(child)))
        self._steps.append(Cases(reason, tuple(cases)))

    def _write_shared_facts(self, node: Derivation) -> None:
        """Write before the cases or parts what would otherwise be written in several of them."""
        children_using = Counter(fact for child in node.children for fact in child.facts)
        for fact, children in children_using.items():
            is_consequence = fact.origin is FactOrigin.VALID and not self._is_passed_over(fact)
            if children == 1:
                continue  # The one child that uses it will write it.
            if fact.new_names:
                self._introduce([fact])
            elif fact.origin is FactOrigin.DETACHMENT or is_consequence:
                self._line(fact)

    def _reached(self, node: Reached) -> None:
        """End with a step that states the target, in the words of the goal."""
        self._introduce(fact for fact in node.cited if fact.new_names)
        (formula, fact), *others = node.formulas
        only_fact = None if others else fact
        if only_fact and not self._is_written(only_fact):
            self._line(only_fact, formula)
        elif only_fact and node.terms:
            pass  # It is written already, and "So we may take ..." will end the proof.
        else:
            # The target is a conjunction, or is evident, or repeats something written earlier.
            whole = combined("and", *(formula for formula, _ in node.formulas))
            facts = [fact for _, fact in node.formulas if fact]
            reason = self._reason_from(facts, Laws.NONE if facts else Laws.IBSLS)
            self._steps.append(Deduction(self._shown(whole), reason))
        if node.terms:
            self._steps.append(Take(self._shown_terms(node.terms), shown=True))

    # Names.

    def _name(self, name: str, wish: str) -> str:
        """Show a new name as `wish`, with a number if the reader already knows that name."""
        in_use = self._constants | {shown.name for shown in self._names.values()}
        stem = shown_as = wish.rstrip("′")  # Such a prime is from our renaming, not from the user.
        number = 0
        while shown_as in in_use:
            number += 1
            shown_as = f"{stem}{number}"
        self._names[name] = variable(shown_as)
        return shown_as

    def _shown(self, node: Node) -> Node:
        return node.replace(self._names)

    def _shown_terms(self, terms: Terms) -> Terms:
        return tuple((name, self._shown(term)) for name, term in terms)

    def _introduce(self, introducers: Iterable[Fact]) -> None:
        """Write the steps that bring in some names, unless they are written."""
        for fact in introducers:
            if fact.origin is not FactOrigin.ARBITRARY:
                self._line(fact)
            elif (name := fact.new_names[0]) not in self._names:
                self._steps.append(Let((self._name(name, name),)))

    # Lines and citations.

    def _line(self, fact: Fact, formula: Node | None = None) -> Source:
        """Write a fact, unless it is written. `formula` is a rearrangement to write instead."""
        if not self._is_written(fact):
            self._introduce(fact.introducers)
            formula = formula or fact.formula
            step = self._equation(fact, formula) or self._deduction(fact, formula)
            self._sources[fact] = step
            self._steps.append(step)
        return self._sources[fact]

    def _is_written(self, fact: Fact) -> bool:
        """Whether a fact can be cited. A line that says the same by another route will do.

        If there is such a line, it is recorded as the source of this fact too.
        """
        if fact.origin is FactOrigin.VALID and fact not in self._sources:
            for other, source in self._sources.items():
                if rearranged(other.formula) == rearranged(fact.formula):
                    self._sources[fact] = source
                    break
        return fact in self._sources

    def _deduction(self, fact: Fact, formula: Node) -> Deduction:
        reason = self._reason(fact)
        chosen = tuple(self._name(name, name) for name in fact.new_names)
        return Deduction(self._shown(formula), reason, chosen)

    def _reason(self, fact: Fact) -> Reason:
        """Why a fact holds. Whatever the reason cites is written first."""
        if fact.origin is FactOrigin.VALID:
            return self._reason_from(fact.premises, fact.laws)
        if fact.origin in (FactOrigin.PART, FactOrigin.INSTANCE):
            return Reason((self._citation(fact),))
        # A detachment has a disjunction, and the facts that refute some of its disjuncts.
        # A choice has an existential formula, and no refuters.
        applied, *refuters = fact.premises
        if (
            applied.origin is FactOrigin.DETACHMENT
            and not refuters
            and applied not in self._sources
        ):
            # Write "By (1), choose x such that ...", with no line "there is an x" before it.
            return self._reason(applied)
        support = self._reason_for_premises(refuters)
        return Reason((*support.citations, self._citation(applied)), support.laws)

    def _citation(self, fact: Fact) -> Citation:
        """Cite a conjunct or an instance through the whole, and write any other fact first."""
        if fact in self._sources or fact.origin not in (FactOrigin.PART, FactOrigin.INSTANCE):
            return Citation(self._line(fact))
        self._introduce(fact.introducers)
        whole = self._citation(fact.premises[0])
        if dict(whole.terms).keys() & dict(fact.terms).keys():  # Two quantifiers share a name.
            whole = Citation(self._line(fact.premises[0]))
        terms = self._shown_terms(fact.terms)
        changed = tuple((name, term) for name, term in terms if term != variable(name))
        return Citation(whole.source, whole.terms + changed)

    def _citations(self, facts: Iterable[Fact]) -> tuple[Citation, ...]:
        """Cite several facts. Unlike `_citation`, this gives each instance a line of its own.

        The reader then need not work out several instances in one step.
        """
        found = []
        for fact in facts:
            citation = self._citation(fact)
            found.append(Citation(self._line(fact)) if citation.terms else citation)
        return tuple(dict.fromkeys(found))

    def _reason_for_premises(self, facts: Iterable[Fact]) -> Reason:
        """The reason for the premises of an implication. Only congruence goes without a line."""
        cited: list[Fact] = []
        laws = Laws.NONE
        for fact in facts:
            if _is_congruence(fact) and fact not in self._sources:
                grounds, used = self._grounds([fact], Laws.NONE)
                cited += grounds
                laws |= used
            else:
                cited.append(fact)
        return Reason(self._citations(cited), laws)

    def _reason_from(self, premises: Iterable[Fact], laws: Laws) -> Reason:
        """The reason for what follows from some premises by the laws or by congruence."""
        grounds, laws = self._grounds(premises, laws)
        return Reason(self._citations(grounds), laws)

    def _grounds(self, premises: Iterable[Fact], laws: Laws) -> tuple[list[Fact], Laws]:
        """What a consequence of some premises has to cite, and all the laws that it then uses.

        A premise that may be passed over is replaced by its own grounds, unless that would make
        too many citations. A step of congruence is replaced in any case.
        """
        grounds = list(premises)
        for premise in filter(self._is_passed_over, list(grounds)):
            if _is_congruence(premise):
                inner, inner_laws = self._grounds_of_congruence(premise)
            else:
                inner, inner_laws = self._grounds(premise.premises, premise.laws)
            others = [fact for fact in grounds if fact is not premise]
            merged = list(dict.fromkeys(inner + others))
            if _is_congruence(premise) or len(merged) <= max(_MOST_CITATIONS, len(grounds)):
                grounds, laws = merged, laws | inner_laws
        return grounds, laws

    def _grounds_of_congruence(self, fact: Fact) -> tuple[list[Fact], Laws]:
        """The reader has to be shown that the arguments are equal, unless that is an identity."""
        grounds: list[Fact] = []
        laws = Laws.NONE
        for premise in fact.premises:
            if _is_congruence(premise) or self._is_identity(premise):
                inner, laws = self._grounds([premise], laws)
                grounds += inner
            else:
                grounds.append(premise)
        return grounds, laws

    def _is_identity(self, fact: Fact) -> bool:
        """Whether a fact rests on the laws alone."""
        return fact.origin is FactOrigin.VALID and all(map(self._is_identity, fact.premises))

    def _is_passed_over(self, fact: Fact) -> bool:
        """Whether a step that uses a fact may cite the premises of that fact instead."""
        if fact.origin is not FactOrigin.VALID or fact in self._sources:
            return False
        return _is_congruence(fact) or self._is_identity(fact) or self._uses[fact] == 1

    # Equations about added operations.

    def _equation(self, fact: Fact, formula: Node) -> Chain | Deduction | None:
        """An equation that needs congruence or instances, in the clearest way that we find.

        That is a chain from the equations at its roots, or a chain from nearer ones, or else one
        quasi-identity whose premises are equations that have chains of their own.
        """
        if fact.origin is not FactOrigin.VALID or formula.kind != "equal":
            return None
        roots, needs_congruence = self._roots(fact)
        instances = [root for root in roots if root.origin is FactOrigin.INSTANCE]
        if not (needs_congruence or any(has_added(instance.formula) for instance in instances)):
            return None  # A plain quasi-identity needs no more than one line.
        if chain := self._chain(formula, roots):
            return chain
        nearer, _ = self._grounds(fact.premises, fact.laws)
        if set(nearer) != set(roots) and (chain := self._chain(formula, nearer)):
            return chain
        if _is_congruence(fact):
            return None
        premises, laws = self._explicit_premises(fact)
        simpler = without_stepping_stones(premises, formula)
        # Each premise gets a line, so that the step hides no replacing of equals by equals.
        return Deduction(self._shown(formula), Reason(self._citations(simpler), laws))

    def _chain(self, formula: Node, equations: list[Fact]) -> Chain | Deduction | None:
        """A chain of one link is an ordinary step."""
        if len(equations) > _MOST_EQUATIONS_OF_A_CHAIN:
            return None
        left, right = formula.parts
        moves = shortest_chain(left, right, [equation.formula for equation in equations])
        if not moves:
            return None
        links = []
        for term, position in moves:
            if position is None:  # The link is an identity, and uses none of the equations.
                reason = Reason(laws=Laws.IBSLS)
            else:
                reason = Reason((self._citation(equations[position]),))
            links.append(Link(self._shown(term), reason))
        if len(links) == 1:
            return Deduction(self._shown(formula), links[0].reason)
        return Chain(self._shown(formula), tuple(links))

    def _roots(self, fact: Fact) -> tuple[list[Fact], bool]:
        """The roots of a fact, and whether the way from them to the fact uses congruence.

        We go back through the premises. A root is one that is written already, or is not `VALID`.
        """
        roots: dict[Fact, None] = {}
        between = {fact}
        pending = list(fact.premises)
        while pending:
            premise = pending.pop()
            if premise.origin is not FactOrigin.VALID or premise in self._sources:
                roots[premise] = None
            elif premise not in between:
                between.add(premise)
                pending += premise.premises
        return list(roots), any(map(_is_congruence, between))

    def _explicit_premises(self, fact: Fact) -> tuple[list[Fact], Laws]:
        """Facts from which a fact follows by laws alone, with no congruence, and those laws."""
        premises, laws = [], fact.laws
        for premise in fact.premises:
            if self._is_passed_over(premise) and not _is_congruence(premise):
                inner, inner_laws = self._explicit_premises(premise)
                premises += inner
                laws |= inner_laws
            else:
                premises.append(premise)
        return list(dict.fromkeys(premises)), laws


def _is_congruence(fact: Fact) -> bool:
    """Whether a fact only replaces equals by equals."""
    return fact.origin is FactOrigin.VALID and fact.laws is Laws.NONE
