"""The pages that take a question: which algebra is this, and which ones match."""

from contextlib import suppress

import catalogue
from catalogue import limits
from catalogue.arguments.sizes import parse_sizes
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.web import matches
from catalogue.web.replies import Reply, Visit, lines, page


def identify(visit: Visit) -> Reply:
    text, join, neg = (visit.fields.get(name, "") for name in ("text", "join", "neg"))
    results: list[catalogue.Identification] = []
    problem = ""
    warnings: list[str] = []
    found = catalogue.identify_text(
        text,
        join=join.strip() or None,
        neg=neg.strip() or None,
        db=visit.catalogue,
        warn=warnings.append,
    )
    try:
        for each in found if visit.fields else ():
            if len(results) == limits.WEB_PASTE_ALGEBRAS:
                raise LimitError(
                    f"this page stops after {len(results)} algebras, and there are more: "
                    "run catalogue identify on the file"
                )
            results.append(each)
    except InputError as error:
        problem = str(error).removeprefix("input, ").removeprefix("input: ")
    notice = problem or "; ".join(each.removeprefix("input, ") for each in warnings)
    context = {"text": text, "join": join, "neg": neg, "results": results, "problem": notice}
    return page("identify.html", 400 if problem else 200, **context)


def _first(visit: Visit, fields: dict[str, str], up_to: int | None) -> "catalogue.SearchResult":
    """The match with the least ID or, where that takes too long, any smallest one."""
    options = {"axiom": lines(fields, "axiom"), **visit.filters(fields)}
    result = catalogue.search(up_to, seconds=limits.WEB_SEARCH_SECONDS, **options)
    if result.algebra and result.complete and not up_to:
        with suppress(LimitError, NotBuiltError):
            least = catalogue.search(result.algebra.n, seconds=limits.WEB_GLANCE_SECONDS, **options)
            return least or result
    return result


def search(visit: Visit) -> Reply:
    fields, result, problem, up_to = {"class": "all"} | visit.filled, None, "", None
    found = None
    try:
        if "up_to" in fields:
            up_to = parse_sizes(fields["up_to"], limits.ALGEBRA_SIZE, "searching")[-1]
        result = _first(visit, fields, up_to) if visit.fields else None
        if result and result.algebra and result.complete:
            last = up_to or limits.ALGEBRA_SIZE
            found = matches.between(result.algebra.n, last, fields, visit.filters(fields))
    except (InputError, NotBuiltError) as error:
        problem = str(error)
    status = 400 if problem else 200
    return page("search.html", status, fields=fields, result=result, matches=found, problem=problem)
