"""Two pages that take a question: which algebra is this, and which algebras match.

Each shows an empty form when it is visited with no fields. Bad input gives the status 400 and the
same form again, with the input kept and the problem stated above it.
"""

from contextlib import suppress

import catalogue
from catalogue import limits
from catalogue.arguments.sizes import parse_sizes
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.web import matches
from catalogue.web.replies import Reply, Visit, about_paste, lines, page


def identify(visit: Visit) -> Reply:
    """The view of /identify. The algebras that were read before an error are still shown."""
    text, join, neg = (visit.fields.get(name, "") for name in ("text", "join", "neg"))
    results: list[catalogue.Identification] = []
    warnings: list[str] = []
    problem = ""
    identifications = catalogue.identify_text(
        text,
        join=join.strip() or None,
        neg=neg.strip() or None,
        db=visit.catalogue,
        warn=warnings.append,
    )
    if visit.fields:
        try:
            for identification in identifications:
                if len(results) == limits.WEB_PASTE_ALGEBRAS:
                    raise LimitError(
                        f"this page stops after {len(results)} algebras, and there are more: "
                        "run catalogue identify on the file"
                    )
                results.append(identification)
        except InputError as error:
            problem = about_paste(str(error))
    return page(
        "identify.html",
        400 if problem else 200,
        text=text,
        join=join,
        neg=neg,
        results=results,
        problem=problem or "; ".join(map(about_paste, warnings)),
    )


def _first_match(
    visit: Visit, fields: dict[str, str], up_to: int | None
) -> "catalogue.SearchResult":
    """The match with the least ID or, where that takes too long, any smallest match."""
    options = {"axiom": lines(fields, "axiom"), **visit.filters(fields)}
    result = catalogue.search(up_to, seconds=limits.WEB_SEARCH_SECONDS, **options)
    if result.algebra and result.complete and not up_to:
        # A search with no bound may return any algebra of the least size. One with a bound goes
        # in the order of the IDs, as the list under the answer does.
        with suppress(LimitError, NotBuiltError):
            least = catalogue.search(result.algebra.n, seconds=limits.WEB_GLANCE_SECONDS, **options)
            return least or result
    return result


def search(visit: Visit) -> Reply:
    """The view of /search: the smallest match, and then a page of all the matches."""
    fields = {"class": "all"} | visit.filled
    result, listed, up_to, problem = None, None, None, ""
    try:
        if "up_to" in fields:
            up_to = parse_sizes(fields["up_to"], limits.ALGEBRA_SIZE, "searching")[-1]
        if visit.fields:
            result = _first_match(visit, fields, up_to)
        if result and result.algebra and result.complete:
            last = up_to or limits.ALGEBRA_SIZE
            listed = matches.between(result.algebra.n, last, fields, visit.filters(fields))
    except (InputError, NotBuiltError) as error:
        problem = str(error)
    status = 400 if problem else 200
    return page(
        "search.html", status, fields=fields, result=result, matches=listed, problem=problem
    )
