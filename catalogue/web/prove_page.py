"""The page that settles a conjecture, or each goal of a pasted file.

The work is that of `catalogue.prove` and `catalogue.prove_file`. This module reads the form, and
sets limits so that one visitor cannot keep the server busy for long.
"""

import json
from base64 import b64encode
from io import BytesIO
from typing import Any

import catalogue
from catalogue import limits
from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.formats.text import problem_text
from catalogue.progress import Deadline
from catalogue.proofs.typesetting.latex import latex_document
from catalogue.sets.selection import as_read
from catalogue.web.replies import Reply, Visit, about_paste, lines, page


def _data_address(media_type: str, text: str) -> str:
    return f"data:{media_type};charset=utf-8;base64,{b64encode(text.encode()).decode()}"


def _proof_downloads(proof: "catalogue.Proof | None") -> dict[str, str]:
    """Addresses that hold the files themselves, since proving again could run out of time."""
    if proof is None:
        return {}
    as_json = json.dumps(proof.data, ensure_ascii=False) + "\n"
    return {
        "text": _data_address("text/plain", proof.text),
        "latex": _data_address("application/x-tex", latex_document([proof.as_latex()])),
        "json": _data_address("application/json", as_json),
    }


def _check_number_of_goals(file: bytes, filters: dict[str, Any], axioms: list[str]) -> None:
    asked, _ = as_read(filters, problem_text(BytesIO(file)), axioms)
    if not asked.conditions:
        return
    # The file's goals are read as formulas that must fail, beside those of the field `fails`.
    goals = len(asked.conditions.failing) - len(filters.get("fails", ()))
    if goals > limits.WEB_GOALS:
        raise LimitError(
            f"this page stops at {limits.WEB_GOALS} goals, and the file has {goals:,}: "
            "run catalogue prove on it"
        )


def _verdicts(visit: Visit, fields: dict[str, str]) -> "list[catalogue.Verdict]":
    """Each goal has its own limit of time, and the goals of a file share a further one."""
    if "goal" in fields and "text" in fields:
        raise InputError("give a goal or a pasted file, not both")
    if "goal" not in fields and "text" not in fields:
        raise InputError("give a goal or a pasted file")
    filters, assume, axiom = visit.filters(fields), lines(fields, "assume"), lines(fields, "axiom")
    options: dict[str, Any] = {"axiom": axiom, "seconds": limits.WEB_SEARCH_SECONDS, **filters}
    if "goal" in fields:
        return [catalogue.prove(fields["goal"], assume, **options)]
    file = fields["text"].encode()
    _check_number_of_goals(file, filters, axiom)
    progress = Deadline(limits.WEB_FILE_SECONDS).as_progress
    return catalogue.prove_file(BytesIO(file), assume, progress=progress, **options)


def prove(visit: Visit) -> Reply:
    """The view of /prove. With no fields, it is the empty form."""
    fields = {"class": "all"} | visit.filled
    verdicts, problem = [], ""
    if visit.fields:
        try:
            verdicts = _verdicts(visit, fields)
        except (InputError, NotBuiltError) as error:
            problem = about_paste(str(error))
    return page(
        "prove.html",
        400 if problem else 200,
        fields=fields,
        problem=problem,
        verdicts=[(verdict, _proof_downloads(verdict.proof)) for verdict in verdicts],
    )
