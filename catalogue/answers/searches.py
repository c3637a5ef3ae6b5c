"""The answers of `search`. Each says which algebras it covers, and which it leaves out."""

from collections.abc import Sequence
from typing import NamedTuple

from catalogue.advice import worded
from catalogue.answers.document import Answer, Block, counted, line
from catalogue.answers.exhibits import (
    Exhibit,
    TablesWanted,
    added_symbols,
    how_to_name_it,
    with_tables,
)
from catalogue.answers.reasons import Explainer, Stated, Witness, broken_conditions
from catalogue.answers.scopes import MOST_RESTATED, Scope, conditions, how_to_get_tables

_SMALLEST_NON_LINEAR_SIZE = 4


class Search(NamedTuple):
    """What was searched."""

    scope: Scope
    up_to: int | None
    leaves_out_non_linear: bool
    least_size: int
    any_size_member: str
    """A member of the class as `scope` calls it, but with no word of `least_size`."""


def _also(member: str, link: str, phrase: str) -> str:
    """A member of the class with one more property. The class may have a "with" already."""
    return f"{member} {'and' if ' with ' in member else link} {phrase}"


def _others(search: Search, non_linear: Exhibit | None = None) -> list[Block]:
    """What is known of the non-linear algebras, if the search left them out."""
    advice = worded("Add --all to search those too.")
    if non_linear:
        return [line(f"A non-linear one does: {non_linear.name}. {advice}")]
    if search.leaves_out_non_linear:
        return [line(f"This leaves out the non-linear IBSLs. {advice}")]
    return []


def _why_it_matches(scope: Scope, exhibit: Exhibit, witness: Witness) -> list[Block]:
    explainer = Explainer(exhibit, witness)
    blocks: list[Block] = []
    if len(scope.holding) > MOST_RESTATED:
        blocks.append(line(f"It satisfies the {len(scope.holding):,} sentences that have to hold."))
    else:
        for stated in scope.holding:
            blocks.append(line(stated.formula, " holds in it."))
            blocks += explainer.why_it_holds(stated)
    for stated in scope.failing:
        blocks.append(line(stated.formula, " fails in it."))
        blocks += explainer.why_it_fails(stated)
        blocks += broken_conditions(stated)
    return blocks


def match(
    search: Search, exhibit: Exhibit, witness: Witness, doubts: Sequence[str], wanted: TablesWanted
) -> Answer:
    """`doubts` say why a better match may exist. There are none if the search was complete."""
    member = search.scope.member
    blocks: list[Block] = [line("A match is ", exhibit.introduction, added_symbols(exhibit), ".")]
    blocks += _why_it_matches(search.scope, exhibit, witness)
    if doubts:
        better = _also(member, "with", "an earlier ID") if search.up_to else f"smaller {member}"
        blocks += [line(f"Some {better} may match too."), *map(line, doubts)]
    elif search.up_to and exhibit.id:
        blocks.append(line(f"No {_also(member, 'with', 'an earlier ID')} matches."))
    else:
        blocks.append(line(f"No smaller {member} matches."))
    if exhibit.size > _SMALLEST_NON_LINEAR_SIZE:
        blocks += _others(search)
    blocks += how_to_name_it(exhibit)
    return with_tables("Found", blocks, exhibit, wanted, how_to_get_tables())


def law_cannot_fail(search: Search, law: Stated, reason: str) -> Answer:
    """A law was asked to fail. The `reason` says where it holds, and why."""
    none = line(f"No {search.scope.member} matches, of any size.")
    return Answer("", (none, line(law.formula, f" cannot fail: it {reason}.")))


def impossible(search: Search, inspection: str, non_linear: Exhibit | None) -> Answer:
    """It is proved that no size has a match, or else `inspection` says that all were tried."""
    ending = "." if search.scope.has_one_size else ", of any size."
    if inspection:
        ending = f": {inspection}."
    blocks = [line(f"No {search.scope.member} matches{ending}"), *_others(search, non_linear)]
    return Answer("", (*blocks, *conditions(search.scope, "condition")))


def none_so_far(search: Search, size: int, non_linear: Exhibit | None) -> Answer:
    """Every algebra from the least size up to this one was covered."""
    sizes, left_out = counted(size, "element"), "Other"
    if search.least_size == 1:
        sizes, left_out = f"at most {sizes}", "Larger"
    elif search.least_size < size:
        sizes = f"{search.least_size:,} to {sizes}"
    none = f"No {_also(search.any_size_member, 'of', sizes)} matches."
    others = _others(search, non_linear) if size >= _SMALLEST_NON_LINEAR_SIZE else []
    blocks = [line(none), *others, line(f"{left_out} sizes are not settled.")]
    return Answer("", (*blocks, *conditions(search.scope, "condition")))


def unknown(search: Search, account: Sequence[str], non_linear: Exhibit | None) -> Answer:
    """The `account` says what was tried, what stopped it, and what may help."""
    question = line(f"We could not settle whether any {search.scope.member} matches.")
    blocks = [question, *_others(search, non_linear), *conditions(search.scope, "condition")]
    return Answer("Unknown", (*blocks, *map(line, account)))
