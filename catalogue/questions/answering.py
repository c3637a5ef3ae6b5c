"""Gather what `prove` and `search` found, and choose the answer in sentences that says it.

The wording is in the package `answers`, which knows nothing of selections and portfolios.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

from catalogue.answers import searches, verdicts
from catalogue.answers.definitions import with_definitions
from catalogue.answers.document import Answer
from catalogue.answers.exhibits import TablesWanted
from catalogue.answers.reasons import Stated
from catalogue.answers.scopes import Scope
from catalogue.questions.attempts import Attempt, advice, how_far, what_was_tried
from catalogue.questions.inspection import how_many_were_checked
from catalogue.semantics.validity import why_valid
from catalogue.sets.selection import Selection
from catalogue.workbench.exhibiting import exhibit_of, inner_values

if TYPE_CHECKING:
    from catalogue.questions.proving import Verdict
    from catalogue.questions.searching import Searched, SearchResult


def _class_name(asked: Selection) -> str:
    return asked.describe().removeprefix("the ")


def _scope(asked: Selection) -> Scope:
    algebras = _class_name(asked)
    if not asked.conditions:
        return Scope(algebras, [], [], bool(asked.shape))
    vocabulary = asked.conditions.vocabulary
    holding = [Stated.of(sentence, vocabulary) for sentence in asked.conditions.holding]
    failing = [Stated.of(sentence, vocabulary) for sentence in asked.conditions.failing]
    return Scope(algebras, holding, failing, bool(asked.shape))


def _account(attempt: Attempt, sought: str) -> list[str]:
    """What was tried, how far it came and what may help, in a line each."""
    return list(filter(None, [what_was_tried(attempt), how_far(attempt, sought), advice(attempt)]))


def answer_of_verdict(verdict: "Verdict", asked: Selection, table_size: int) -> Answer:
    """In `asked`, the goal is the first of the sentences that have to fail."""
    return _with_definitions(_of_verdict(verdict, asked, table_size), asked)


def answer_of_search(result: "SearchResult", searched: "Searched", table_size: int) -> Answer:
    return _with_definitions(_of_search(result, searched, table_size), searched.asked)


def _with_definitions(answer: Answer, asked: Selection) -> Answer:
    return with_definitions(answer, asked.conditions.vocabulary if asked.conditions else None)


def _of_verdict(verdict: "Verdict", asked: Selection, table_size: int) -> Answer:
    scope = _scope(asked)
    goal, *also_failing = scope.failing
    scope = scope._replace(failing=also_failing)
    attempt = verdict.attempt
    if verdict.proof:
        inspected = verdict.proof.data.get("algebras")
        inspection = "" if inspected is None else how_many_were_checked(inspected)
        return verdicts.theorem(goal, scope, inspection)
    if algebra := verdict.algebra:
        witness = inner_values(algebra, verdict.witness)
        doubts = [how_far(attempt, "counterexample")] if attempt else []
        wanted = TablesWanted(table_size, asked.bochvar)
        return verdicts.counterexample(goal, scope, exhibit_of(algebra), witness, doubts, wanted)
    assert attempt
    if attempt.obstacle in ("ambiguous_symbols", "rejected_proof"):
        # Only the conclusion says which symbol is in doubt, or what the checker objects to.
        return verdicts.unknown(goal, scope, [verdict.conclusion])
    return verdicts.unknown(goal, scope, _account(attempt, "counterexample"))


def _of_search(result: "SearchResult", searched: "Searched", table_size: int) -> Answer:
    asked, attempt = searched.asked, result.attempt
    # A law fails in no IBSL, so nothing is gained by searching the non-linear ones.
    leaves_out = asked.narrowed_by_default and not asked.impossible
    scope = _scope(asked)
    any_size = scope._replace(algebras=_class_name(replace(asked, least_size=1)))
    search = searches.Search(scope, searched.up_to, leaves_out, asked.least_size, any_size.member)
    if algebra := result.algebra:
        witness = inner_values(algebra, result.witness)
        doubts = [how_far(attempt, "match")] if attempt else []
        wanted = TablesWanted(table_size, asked.bochvar)
        return searches.match(search, exhibit_of(algebra), witness, doubts, wanted)
    non_linear = exhibit_of(result.non_linear) if result.non_linear else None
    if result.valid:
        law, reason = _law_and_reason(asked)
        return searches.law_cannot_fail(search, law, reason)
    if result.impossible:
        inspected = searched.inspected
        inspection = "" if inspected is None else how_many_were_checked(inspected)
        return searches.impossible(search, inspection, non_linear)
    if attempt:
        return searches.unknown(search, _account(attempt, "match"), non_linear)
    if searched.doubt:
        return searches.unknown(search, [searched.doubt], non_linear)
    assert searched.up_to
    return searches.none_so_far(search, searched.up_to, non_linear)


def _law_and_reason(asked: Selection) -> tuple[Stated, str]:
    """A sentence that was asked to fail and cannot, with a clause that says where it holds."""
    conditions = asked.conditions
    assert conditions
    law = conditions.certain_laws[0]
    bochvar = conditions.laws[law.node]
    algebras = "Bochvar algebra" if bochvar else "IBSL"
    reason = f"holds in every {algebras}, since {why_valid(law.node, bochvar)}"
    return Stated.of(law, conditions.vocabulary), reason
