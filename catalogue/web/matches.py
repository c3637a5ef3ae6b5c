"""One page of the algebras that the filters leave, and exactly how far that list is known."""

import shlex
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from catalogue import limits
from catalogue.errors import LimitError, NotBuiltError
from catalogue.progress import StoppedError
from catalogue.sets.algebras import Algebras
from catalogue.sets.filters import FILTERS
from catalogue.sets.scanning import Scan
from catalogue.sets.selection import Resources, Selection, request
from catalogue.sets.sources import GeneratedPart
from catalogue.web.paging import NoPageError, Pager
from catalogue.web.replies import lines
from catalogue.workbench.algebra import Algebra

PAGE_ALGEBRAS = 24


@dataclass
class Matches:
    pager: Pager
    sizes: range
    asked: Selection
    found: list[Algebra] = field(default_factory=list)
    more: bool = False
    """Whether the next page is known to have any."""
    total: int | None = None
    stop: tuple[int, int] | None = None
    """Where the pass ended before the page was full: a size, and the hundredths done of it."""
    refusal: str = ""
    """Why, unless it was for lack of time."""

    @property
    def command(self) -> str:
        """One that finishes the size at which the time ran out. Empty if `list` cannot."""
        fields, first, last = self.pager.fields, self.sizes[0], (self.stop or self.sizes[-1:])[0]
        unlisted = self.asked.all and not self.asked.prunes and last > limits.INDEXED_SIZE
        if unlisted or "axiom" in fields:
            return ""
        words = ["catalogue", "list", f"{first}..{last}" if last > first else str(first)]
        for key, each in FILTERS.items():
            for value in lines(fields, name := key.rstrip("_")):
                words += [f"--{name}"] if each.is_flag else [f"--{name}", value.strip()]
        return " ".join(f'"{x}"' if _plain_primes(x) else shlex.quote(x) for x in words)


def _plain_primes(word: str) -> bool:
    """In single quotes, a formula with negations could not be read."""
    return "'" in word and not set(word.replace("!=", "")) & set('"$`\\!')


def _scan(asked: Selection, resources: Resources, seconds: float) -> Scan:
    """One that tries every algebra, and so can be stopped anywhere."""
    from catalogue.questions.portfolio import Portfolio  # It loads the solver.

    portfolio = Portfolio(asked, resources, None, seconds)
    return portfolio.scan(portfolio.budget(limits.PROOF_STEPS, "seeking tables"), try_each=True)


def _fill(page: Matches, resources: Resources, seconds: float) -> None:
    scan, pager = None, page.pager
    try:
        with _scan(page.asked, resources, seconds) as scan:
            for each in scan.matches(page.sizes, pager.before):
                if len(page.found) == pager.length:
                    page.more = True
                    return
                page.found.append(each)
    except (StoppedError, LimitError, NotBuiltError) as error:
        page.stop, page.refusal = (scan and scan.place) or (page.sizes[0], 0), str(error)
        return
    if not page.found and pager.before:
        raise NoPageError(f"there is no page {pager.number}: the list ends before it")
    page.total = pager.before + len(page.found)


def of_size(n: int, fields: dict[str, str], filters: dict[str, Any]) -> Matches:
    """With their number, unless that takes more than a moment longer."""
    asked, resources = request(filters)
    page = Matches(pager := Pager.of(fields, PAGE_ALGEBRAS), range(n, n + 1), asked)
    every = Algebras(page.sizes, asked, resources)
    parts = Scan(asked, resources).parts(n)
    if asked.impossible or not (
        asked.evaluates or any(isinstance(x, GeneratedPart) for x in parts)
    ):
        page.total = every.count()
        pager.check(page.total)
        page.found = every[pager.before : pager.before + pager.length] if page.total else []
        page.more = pager.before + pager.length < page.total
        return page
    _fill(page, resources, limits.WEB_SEARCH_SECONDS)
    if page.more:
        with (
            suppress(StoppedError, LimitError),
            _scan(asked, resources, limits.WEB_GLANCE_SECONDS) as scan,
        ):
            page.total = scan.count(n)
    return page


def between(first: int, last: int, fields: dict[str, str], filters: dict[str, Any]) -> Matches:
    """A search shows its answer soon, so the list has its full time only when a page is named."""
    asked, resources = request(filters, axiom=lines(fields, "axiom"))
    sizes = range(first, (sum(asked.shape) if asked.shape else last) + 1)
    page = Matches(Pager.of(fields, PAGE_ALGEBRAS), sizes, asked)
    _fill(
        page,
        resources,
        limits.WEB_SEARCH_SECONDS if "page" in fields else limits.WEB_GLANCE_SECONDS,
    )
    return page
