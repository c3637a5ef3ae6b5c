"""The page that settles a conjecture, or each goal of a pasted file."""

import json
from base64 import b64encode
from io import BytesIO
from typing import Any

import catalogue
from catalogue import limits
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.formats.text import problem_text
from catalogue.progress import Deadline
from catalogue.sets.selection import as_read
from catalogue.web.replies import Reply, Visit, lines, page


def _files(proof: "catalogue.Proof | None") -> dict[str, str]:
    """The links hold the files themselves, since a second run could run out of time."""
    if proof is None:
        return {}
    data = json.dumps(proof.data, ensure_ascii=False) + "\n"
    return {
        name: f"data:{kind};charset=utf-8;base64,{b64encode(text.encode()).decode()}"
        for name, kind, text in (
            ("text", "text/plain", proof.text),
            ("json", "application/json", data),
        )
    }


def _verdicts(visit: Visit, fields: dict[str, str]) -> "list[catalogue.Verdict]":
    if ("goal" in fields) == ("text" in fields):
        raise InputError("give a goal or a pasted file" + ", not both" * ("goal" in fields))
    filters, assume, axiom = visit.filters(fields), lines(fields, "assume"), lines(fields, "axiom")
    options: dict[str, Any] = {"axiom": axiom, "seconds": limits.WEB_SEARCH_SECONDS, **filters}
    if "goal" in fields:
        return [catalogue.prove(fields["goal"], assume, **options)]
    file = fields["text"].encode()
    read = as_read(filters, problem_text(BytesIO(file)), axiom)[0].conditions
    if read and (goals := len(read.failing) - len(filters.get("fails", ()))) > limits.WEB_GOALS:
        raise LimitError(
            f"this page stops at {limits.WEB_GOALS} goals, and the file has {goals:,}: "
            "run catalogue prove on it"
        )
    progress = Deadline(limits.WEB_FILE_SECONDS).as_progress
    return catalogue.prove_file(BytesIO(file), assume, progress=progress, **options)


def prove(visit: Visit) -> Reply:
    fields, verdicts, problem = {"class": "all"} | visit.filled, [], ""
    try:
        verdicts = _verdicts(visit, fields) if visit.fields else []
    except (InputError, NotBuiltError) as error:
        problem = str(error).removeprefix("input, ").removeprefix("input: ")
    return page(
        "prove.html",
        400 if problem else 200,
        fields=fields,
        problem=problem,
        verdicts=[(each, _files(each.proof)) for each in verdicts],
    )
