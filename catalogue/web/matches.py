"""One page of the algebras that the filters leave, and exactly how far that list is known.

Some lists can be counted and indexed directly, by a formula or from an index. The others need a
scan, which tries the algebras one by one and has only some seconds. A list that was cut short must
never look complete, so a `Matches` is in one of three states, which the template tells apart:

- `total` is set: the length of the whole list is known.
- `more` is true and there is no total: the page is full, and the rest was not counted.
- `stop` is set: the scan ended before the page was full, and the list may be incomplete.
"""

import shlex
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from catalogue import limits
from catalogue.errors import LimitError, NotBuiltError
from catalogue.progress import StoppedError
from catalogue.sets.algebras import Algebras
from catalogue.sets.filters import FILTERS
from catalogue.sets.scanning import Scan, ScanPlace
from catalogue.sets.selection import Resources, Selection, request
from catalogue.sets.sources import GeneratedPart
from catalogue.web.paging import Pager
from catalogue.web.replies import field_name, lines
from catalogue.workbench.algebra import Algebra

PAGE_ALGEBRAS = 24


@dataclass
class Matches:
    """A page of the list of the algebras that have these sizes and are as asked."""

    pager: Pager
    sizes: range
    asked: Selection
    found: list[Algebra] = field(default_factory=list)
    """The algebras on this page."""
    more: bool = False
    """Whether the next page is known to have any."""
    total: int | None = None
    stop: ScanPlace | None = None
    """Where the scan ended. It covered every earlier size."""
    refusal: str = ""
    """Why the scan stopped. Empty if it was for lack of time."""

    @property
    def command(self) -> str:
        """A command that finishes the size at which the time ran out. Empty if `list` cannot."""
        fields, first = self.pager.fields, self.sizes[0]
        last = self.stop.size if self.stop else self.sizes[-1]
        out_of_reach = self.asked.all and not self.asked.prunes and last > limits.INDEXED_SIZE
        if out_of_reach or "axiom" in fields:
            return ""
        words = ["catalogue", "list", f"{first}..{last}" if last > first else str(first)]
        for keyword, declared in FILTERS.items():
            name = field_name(keyword)
            for value in lines(fields, name):
                words.append(f"--{name}")
                if not declared.is_flag:
                    words.append(value.strip())
        return " ".join(map(_quoted_for_shell, words))


def _quoted_for_shell(word: str) -> str:
    """Prefer double quotes where they are safe, since escaped primes make a formula unreadable."""
    special_in_double_quotes = set(word.replace("!=", "")) & set('"$`\\!')
    if "'" in word and not special_in_double_quotes:
        return f'"{word}"'
    return shlex.quote(word)


def _scan(asked: Selection, resources: Resources, seconds: float) -> Scan:
    """A scan that tries every algebra, and so can be stopped anywhere when its time is up."""
    from catalogue.questions.portfolio import Portfolio  # It loads the solver.

    portfolio = Portfolio(asked, resources, None, seconds)
    return portfolio.scan(portfolio.budget(limits.PROOF_STEPS, "seeking tables"), try_each=True)


def _fill_by_scanning(page: Matches, resources: Resources, seconds: float) -> None:
    """Find the algebras of the page, and leave it in one of the three states."""
    scan, pager = None, page.pager
    try:
        with _scan(page.asked, resources, seconds) as scan:
            for algebra in scan.matches(page.sizes, pager.before):
                if len(page.found) == pager.length:
                    page.more = True
                    return
                page.found.append(algebra)
    except (StoppedError, LimitError, NotBuiltError) as error:
        page.stop = scan.place if scan and scan.place else ScanPlace(page.sizes[0], 0)
        page.refusal = str(error)
        return
    if not page.found and pager.before:
        raise pager.past_the_end()
    page.total = pager.before + len(page.found)


def _fill_by_index(page: Matches, algebras: Algebras) -> None:
    pager = page.pager
    page.total = algebras.count()
    pager.check(page.total)
    if page.total:
        page.found = algebras[pager.before : pager.before + pager.length]
    page.more = pager.before + pager.length < page.total


def _needs_scan(n: int, asked: Selection, resources: Resources) -> bool:
    """Whether algebras have to be tested or generated one by one to know the list."""
    parts = Scan(asked, resources).parts(n)
    if asked.impossible:
        return False
    return asked.evaluates or any(isinstance(part, GeneratedPart) for part in parts)


def of_size(n: int, fields: dict[str, str], filters: dict[str, Any]) -> Matches:
    """A page of a gallery. It has the total, unless counting takes more than a moment longer."""
    asked, resources = request(filters)
    page = Matches(Pager.of(fields, PAGE_ALGEBRAS), range(n, n + 1), asked)
    algebras = Algebras(page.sizes, asked, resources)
    if not _needs_scan(n, asked, resources):
        _fill_by_index(page, algebras)
        return page
    _fill_by_scanning(page, resources, limits.WEB_SEARCH_SECONDS)
    if page.more:
        with (
            suppress(StoppedError, LimitError),
            _scan(asked, resources, limits.WEB_GLANCE_SECONDS) as scan,
        ):
            page.total = scan.count(n)
    return page


def between(first: int, last: int, fields: dict[str, str], filters: dict[str, Any]) -> Matches:
    """A page of the matches of a search, from the size `first` to the size `last`."""
    asked, resources = request(filters, axiom=lines(fields, "axiom"))
    if asked.shape:
        last = sum(asked.shape)
    page = Matches(Pager.of(fields, PAGE_ALGEBRAS), range(first, last + 1), asked)
    # The list must not hold up the search's answer, so it gets its full time only on request.
    seconds = limits.WEB_SEARCH_SECONDS if "page" in fields else limits.WEB_GLANCE_SECONDS
    _fill_by_scanning(page, resources, seconds)
    return page
