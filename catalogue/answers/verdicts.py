"""The answers of `prove`: a theorem, a counterexample, or an open question."""

from collections.abc import Sequence

from catalogue.answers.document import Answer, Block, line
from catalogue.answers.exhibits import (
    Exhibit,
    TablesWanted,
    added_symbols,
    how_to_name_it,
    with_tables,
)
from catalogue.answers.reasons import Explainer, Stated, Witness, broken_conditions
from catalogue.answers.scopes import Scope, conditions, how_to_get_tables
from catalogue.syntax.nodes import TRUE, negated


def _claims_contradiction(goal: Stated) -> bool:
    """Whether the goal is the false formula, as that of a file with no goal is."""
    return goal.node == negated(TRUE)


def _member(scope: Scope) -> str:
    """Such as "IBSL that satisfies the assumptions"."""
    if not scope.condition_count:
        return scope.member
    noun = "assumption" if scope.condition_count == 1 else "assumptions"
    return f"{scope.member} that satisfies the {noun}"


def theorem(goal: Stated, scope: Scope, inspection: str) -> Answer:
    """If the class is finite and was gone through, `inspection` is a clause that says so."""
    ending = "." if scope.has_one_size else ", finite or not."
    if inspection:
        ending = f": {inspection}."
    if _claims_contradiction(goal):
        claim = line(f"There is no {_member(scope)}{ending}")
    else:
        claim = line(goal.formula, f" holds in every {_member(scope)}{ending}")
    return Answer("Theorem", (claim, *conditions(scope, "assumption")))


def counterexample(
    goal: Stated,
    scope: Scope,
    exhibit: Exhibit,
    witness: Witness,
    doubts: Sequence[str],
    wanted: TablesWanted,
) -> Answer:
    """`doubts` say why the algebra may not be a smallest. There are none if it is one."""
    algebra = line(exhibit.introduction, added_symbols(exhibit), ".")
    blocks: list[Block]
    if _claims_contradiction(goal):
        blocks = [line("The assumptions do not contradict one another: they hold in ", algebra)]
        least = f"No smaller {scope.member} satisfies them."
    else:
        blocks = [line(goal.formula, " fails in ", algebra)]
        blocks += Explainer(exhibit, witness).why_it_fails(goal)
        blocks += broken_conditions(goal)
        least = f"No smaller {_member(scope)} refutes it."
    if doubts:
        blocks.append(line(f"A smaller {_member(scope)} may be a counterexample too."))
        blocks += [line(doubt) for doubt in doubts]
    else:
        blocks.append(line(least))
    blocks += conditions(scope, "assumption")
    blocks += how_to_name_it(exhibit)
    return with_tables("Counterexample", blocks, exhibit, wanted, how_to_get_tables())


def unknown(goal: Stated, scope: Scope, account: Sequence[str]) -> Answer:
    """The `account` says what was tried, what stopped it, and what may help."""
    if _claims_contradiction(goal):
        question = line(f"there is any {_member(scope)}.")
    else:
        question = line(goal.formula, f" holds in every {_member(scope)}.")
    blocks = [line("We could not settle whether ", question), *conditions(scope, "assumption")]
    return Answer("Unknown", (*blocks, *map(line, account)))
