"""The pages that take a question: which algebra is this, and which is the smallest such one."""

import catalogue
from catalogue import limits
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.text.arguments import parse_sizes
from catalogue.web.downloads import inline
from catalogue.web.replies import Reply, Visit, page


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


def search(visit: Visit) -> Reply:
    fields = {"up_to": "12", "class": "all"}
    fields |= {name: value.strip() for name, value in visit.fields.items() if value.strip()}
    result, problem = None, ""
    try:
        if visit.fields:
            up_to = parse_sizes(fields["up_to"], limits.ALGEBRA_SIZE, "searching")[-1]
            seconds = limits.WEB_SEARCH_SECONDS
            result = catalogue.search(up_to, seconds=seconds, **visit.filters(fields))
    except (InputError, NotBuiltError) as error:
        problem = str(error)
    found = result.algebra if result is not None else None
    drawn = found and found.n <= limits.WEB_DRAWING_SIZE
    picture = (
        inline(found, "plonka" if found.n <= limits.WEB_TABLE_SIZE else "dual", True)
        if found and drawn
        else None
    )
    return page(
        "search.html",
        400 if problem else 200,
        fields=fields,
        result=result,
        problem=problem,
        picture=picture,
    )
