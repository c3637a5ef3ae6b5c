"""What a checked refutation offers to a direct proof: terms, witnesses, and valid rules.

Finding these is the hard part of proving, and the prover has done it. The order of the
refutation's lines, and its argument, are left behind.

A line that instantiates another may open several quantifiers at once, also under a disjunction. We
record each quantifier by itself: which terms were put into which quantified formula. So a direct
proof can open a quantifier at the moment when it has established the quantified formula.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from catalogue.proofs.checker import term_of
from catalogue.proofs.normal_forms import rearranged
from catalogue.proofs.written import Laws, Terms
from catalogue.syntax.nodes import QUANTIFIERS, Node


class ValidRule(NamedTuple):
    """Atoms that imply another atom, whatever the assumptions are."""

    premises: tuple[Node, ...]
    conclusion: Node
    laws: Laws
    """`NONE` for an instance of congruence."""


def laws_of_line(step: Mapping[str, Any], bochvar: bool) -> Laws | None:
    """What makes a line of a refutation valid. None if the line comes from a premise."""
    if "lemma" in step:
        return Laws.BOCHVAR_ALGEBRAS if bochvar else Laws.IBSLS
    if "law" in step:
        return Laws.QUASIVARIETY
    return Laws.NONE if "congruence" in step else None


def unchosen_names(steps: Sequence[Mapping[str, Any]], constants: Collection[str]) -> list[str]:
    """The names that a refutation puts into instances, and that stand for any elements.

    Such a name was a witness during the search, and the line that chose it was not needed.
    """
    chosen = {name for step in steps for name in step.get("pick", {}).values()}
    terms = [term_of(term) for step in steps for term in step.get("at", {}).values()]
    names = dict.fromkeys(name for term in terms for name in term.free())
    return [name for name in names if name not in chosen and name not in constants]


class Material:
    """`steps` are the lines as JSON, and `lines` are their formulas, as the checker gives them."""

    def __init__(
        self, steps: Sequence[Mapping[str, Any]], lines: Mapping[int, Node], bochvar: bool
    ) -> None:
        self.rules: list[ValidRule] = []
        self.names = list(dict.fromkeys(name for line in lines.values() for name in line.free()))
        """The constants and the witnesses, in the order in which the refutation brings them in."""
        self._terms: dict[Node, list[Node]] = defaultdict(list)
        for number, step in enumerate(steps, 1):
            laws = laws_of_line(step, bochvar)
            if laws is not None:
                self.rules.append(_rule(lines[number], laws))
            elif "pick" in step:
                self._record(lines[step["from"]], step)

    def _record(self, formula: Node, step: Mapping[str, Any]) -> None:
        """Open the quantifiers of a formula as the checker does for this step."""
        if formula.kind in ("and", "or"):
            for part in formula.parts:
                self._record(part, step)
        elif formula.kind in QUANTIFIERS:
            given = step["at"] if formula.kind == "all" else step["pick"]
            if formula.name in given:
                term = term_of(given[formula.name])
                self.names += [name for name in term.free() if name not in self.names]
                recorded = self._terms[rearranged(formula)]
                if term not in recorded:
                    recorded.append(term)
                self._record(formula.parts[0].replace({formula.name: term}), step)

    def terms_for(self, quantified: Node) -> list[Node]:
        """The instances of a universal formula, or the witnesses of an existential one.

        The formula has its negations pushed in.
        """
        return self._terms.get(rearranged(quantified), [])

    def openings(self, quantified: Node) -> Iterator[tuple[Terms, Node]]:
        """Each way to open the leading quantifiers of one kind, and the formula that results."""
        for term in self.terms_for(quantified):
            first = ((quantified.name, term),)
            body = quantified.parts[0].replace(dict(first))
            if body.kind != quantified.kind:
                yield first, body
                continue
            # `replace` may have renamed the inner variables. The reader knows the old names.
            names = leading_variables(quantified)
            for others, opened in self.openings(body):
                terms = [term, *(other for _, other in others)]
                yield tuple(zip(names, terms, strict=True)), opened


def leading_variables(quantified: Node) -> list[str]:
    """The variables of the quantifiers of one kind that a formula begins with."""
    body = quantified.parts[0]
    return [quantified.name, *(leading_variables(body) if body.kind == quantified.kind else [])]


def _rule(implication: Node, laws: Laws) -> ValidRule:
    *denied, conclusion = implication.parts if implication.kind == "or" else (implication,)
    return ValidRule(tuple(negation.parts[0] for negation in denied), conclusion, laws)
