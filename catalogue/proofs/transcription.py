"""A checked refutation, written out line by line as a proof by contradiction.

This is the last resort, for a refutation from which no direct proof is found within the limit. It
involves no search, so every checked proof can be written. The refutation's lines come first, in
their order, which keeps each chosen name new. Its argument follows, where each claim that is shown
`otherwise` becomes two cases.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from catalogue.proofs.checker import decoded, term_of
from catalogue.proofs.material import laws_of_line, unchosen_names
from catalogue.proofs.written import (
    Body,
    Cases,
    Citation,
    Contradiction,
    Deduction,
    Hypothesis,
    Labelled,
    Let,
    Reason,
    Step,
    Theorem,
)
from catalogue.syntax.nodes import Node, negated, opposite, variable

_Known = Mapping[Node, Deduction | Hypothesis]
"""The literals that an argument has established, each with the place that states it."""


def transcribed(
    goal: Node,
    given: Mapping[str, Labelled],
    refutation: Mapping[str, Any],
    lines: Mapping[int, Node],
    theorem: Theorem,
) -> Body:
    # The refutation knows nothing of the constants that were replaced by their values.
    renamed = {name: variable(f"{name}_0") for name in theorem.fixed}
    denial = Hypothesis(negated(goal))
    written: dict[int, Deduction] = {}
    for number, step in enumerate(refutation["lines"], 1):
        laws = laws_of_line(step, theorem.bochvar)
        if laws is not None:
            reason = Reason(laws=laws)
        elif "given" in step:
            reason = Reason(
                (Citation(denial if step["given"] == "goal" else given[step["given"]]),)
            )
        else:
            terms = tuple(
                (name, term_of(term).replace(renamed)) for name, term in step.get("at", {}).items()
            )
            reason = Reason((Citation(written[step["from"]], terms),))
        picked = dict.fromkeys(step.get("pick", {}).values())
        chosen = tuple(variable(name).replace(renamed).name for name in picked)
        written[number] = Deduction(lines[number].replace(renamed), reason, chosen)
    unchosen = unchosen_names(refutation["lines"], theorem.constants_in_use)
    arbitrary = tuple(variable(name).replace(renamed).name for name in unchosen)
    opening = Let(arbitrary, (denial,), for_contradiction=True)
    return (opening, *written.values(), *_argued(refutation["argument"], written, {}, renamed))


def _argued(
    claims: Sequence[Mapping[str, Any]],
    lines: Mapping[int, Deduction],
    known: _Known,
    renamed: Mapping[str, Node],
) -> Body:
    known = dict(known)
    steps: list[Step] = []
    for position, claim in enumerate(claims):
        if "by" in claim:
            line = lines[claim["by"]]
            contraries = dict.fromkeys(map(opposite, _literals(line.formula)))
            support = tuple(Citation(known[literal]) for literal in contraries if literal in known)
            if "claim" not in claim:
                return (*steps, Contradiction(Citation(line), Reason(support)))
            deduction = Deduction(
                decoded(claim["claim"]).replace(renamed), Reason((*support, Citation(line)))
            )
            known[deduction.formula] = deduction
            steps.append(deduction)
        elif "claim" not in claim:
            return (*steps, *_argued(claim["otherwise"], lines, known, renamed))
        else:
            holds = Hypothesis(decoded(claim["claim"]).replace(renamed))
            fails = Hypothesis(opposite(holds.formula))
            cases = (
                (
                    fails,
                    _argued(claim["otherwise"], lines, {**known, fails.formula: fails}, renamed),
                ),
                (
                    holds,
                    _argued(
                        claims[position + 1 :], lines, {**known, holds.formula: holds}, renamed
                    ),
                ),
            )
            return (*steps, Cases(Reason(), cases))
    return tuple(steps)


def _literals(formula: Node) -> list[Node]:
    if formula.kind in ("and", "or"):
        return [literal for part in formula.parts for literal in _literals(part)]
    return [formula]
