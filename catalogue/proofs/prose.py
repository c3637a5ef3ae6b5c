"""A proof as text to read."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Any

from catalogue.proofs.checker import decoded, term_of
from catalogue.proofs.claims import Claim
from catalogue.syntax.nodes import Node, opposite
from catalogue.syntax.printing import text_of
from catalogue.tex.documents import document, escape

_SIGNS = {
    "v": r"\vee", "^": r"\wedge", "'": "'", "<=": r"\le", "!=": r"\ne", "->": r"\to", "-": r"\neg",
    "<->": r"\leftrightarrow", "&": r"\&", "|": r"\mathrm{or}",
    "all": r"\forall", "exists": r"\exists",
}  # fmt: skip
_SIGN = re.compile(r"(<->|->|<=|!=|[\^'&|]|-(?=\()|\bv\b|\b(?:all|exists)(?= \w\w?\b| \w+_\d))")


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def _reason(step: Mapping[str, Any], lemmas: str, laws: str) -> str:
    if "given" in step:
        return "Suppose that the claim fails" if step["given"] == "goal" else f"By {step['given']}"
    if "part" in step:
        return f"Part of ({step['from']})"
    if "from" not in step:
        reasons = {"lemma": f"Lemma, by {lemmas}", "law": f"By a law of {laws}"}
        return next((reasons[key] for key in reasons if key in step), "By substitution")
    at = [f"{name} = {text_of(term_of(each))}" for name, each in step["at"].items()]
    picks = [f"{each} for {name}" for name, each in step["pick"].items()]
    reason = f"By ({step['from']})" + (f" at {', '.join(at)}" if at else "")
    return reason + (f", choose {_listed(picks)} so that" if picks else "")


def _argued(steps: list[dict[str, Any]], order: bool, indent: str) -> Iterator[str]:
    for line, run in groupby(steps, lambda step: step.get("by", id(step))):
        claims = list(run)
        if "otherwise" in claims[0]:
            claim = decoded(claims[0]["claim"])
            yield f"{indent}Suppose {text_of(opposite(claim), order)}."
            yield from _argued(claims[0]["otherwise"], order, indent + "    ")
            yield f"{indent}So {text_of(claim, order)}."
            continue
        if shown := [text_of(decoded(each["claim"]), order) for each in claims if "claim" in each]:
            yield f"{indent}By ({line}), {_listed(shown)}."
        if "claim" not in claims[-1]:
            yield f"{indent}Then ({line}) cannot hold: a contradiction."


def theorem(claim: Claim, of_class: Mapping[str, str]) -> list[str]:
    """The lines that state a claim. `of_class` are the sentences about its class, by label."""
    given = {
        label: f"not: {text}" if role == "fails" else text
        for label, role, text in claim.assumptions
    }
    given |= of_class
    lines = [f"Theorem. In all {claim.class_.removeprefix('the ')},"]
    if given:
        lines[0] += " if"
        lines += [f"{label:>5} {text}" for label, text in given.items()]
        lines.append("then")
    lines.append(f"{'':6}{claim.goal}")
    if claim.symbols:
        lines.append(f"for every choice of {_listed(list(map(str, claim.symbols)))}")
    if claim.definitions:
        lines.append("with these definitions, which the proof writes out:")
        lines += [f"{'':6}{definition}" for definition in claim.definitions]
    lines += [f"The proof writes {old} for {new}." for new, old in claim.renamed.items()]
    return lines


def prose(
    heading: list[str],
    proof: Mapping[str, Any],
    lines: Mapping[int, Node],
    order: bool,
    bochvar: bool,
    within: str,
) -> str:
    """`lines` are those that the checker gives. With `order`, x v y = y is written x <= y."""
    lemmas = "the truth tables of WK" + (" with J2" if bochvar else " and S2")
    text = [*heading, "", "Proof."]
    for (number, formula), step in zip(lines.items(), proof["lines"], strict=True):
        text += [
            f"{f'({number})':>5} {_reason(step, lemmas, within)}:",
            f"{'':8}{text_of(formula, order)}",
        ]
    text += ["", *_argued(proof["argument"], order, ""), "This proves the claim.", ""]
    if order:
        text.append("Here x <= y means x v y = y.")
    if any("lemma" in step for step in proof["lines"]):
        embeds = (
            "Bochvar algebra embeds in a power of WK"
            if bochvar
            else "IBSL embeds in a product of copies of WK and S2"
        )
        text.append(f"A lemma is a quasi-identity, so its truth tables suffice: every {embeds}.")
    return "\n".join(text).rstrip() + "\n"


def typeset(text: str) -> str:
    """The text of proofs for LaTeX, with the signs of mathematics."""

    def line(plain: str) -> str:
        pieces = _SIGN.split(plain.strip())
        body = "".join(f"${_SIGNS[x]}$" if i % 2 else escape(x) for i, x in enumerate(pieces))
        indent = (len(plain) - len(plain.lstrip())) / 3
        return f"\\noindent\\hangindent{indent + 2:.1f}em\\hspace*{{{indent:.1f}em}}{body}\\par\n"

    lines = [line(each) if each else "\\medskip\n" for each in text.splitlines()]
    return "".join(document(["{\\raggedright\n", *lines, "}\n"], "graphicx"))
