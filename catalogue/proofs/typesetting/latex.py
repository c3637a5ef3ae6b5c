r"""A proof in LaTeX, as an author would type it, with the environments of amsthm and amsmath.

Cases are paragraphs and lists are never nested, so that no depth of cases passes LaTeX's limit.
Labels are written out, and not made by \label, so that several proofs can go into one paper.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from catalogue.proofs.passages import AlgebraName, Article, Assignment, Passage, Quoted, Words
from catalogue.syntax.printing import LATEX, printed
from catalogue.tex.documents import document, escape

# A paper that inputs the file may lack the packages, or the two kinds of theorem.
_STAND_INS = r"""% These lines supply only what the document lacks.
\ifdefined\theorem\else\newtheorem{theorem}{Theorem}\fi
\ifdefined\lemma\else\newtheorem{lemma}{Lemma}\fi
\ifdefined\proof\else\newenvironment{proof}[1][Proof]{\par\noindent\emph{#1.} }{\par\medskip}\fi
\ifdefined\align\else\newenvironment{align*}{\[\begin{array}{r@{\;}lll}}{\end{array}\]}\fi
\providecommand{\text}{\mbox}\providecommand{\qedhere}{}\providecommand{\operatorname}{\mathrm}
\providecommand{\nleq}{\not\leq}\providecommand{\ngeq}{\not\geq}
\providecommand{\nless}{\not<}\providecommand{\ngtr}{\not>}
"""
# About this many characters fit beside the reason of a link, on a page of the class `article`.
_TERM_WIDTH = 48
_NEXT_ROW = " \\\\\n  "


def latex_document(proofs: Iterable[str]) -> str:
    r"""A file of what `as_latex` gives, which compiles by itself, and which a paper can \input."""
    body = [_STAND_INS, *(f"\n{proof}" for proof in proofs), "\n"]
    return "".join(
        document(body, "amsmath,amssymb,amsthm", r"\allowdisplaybreaks\sloppy\binoppenalty=9000")
    )


def as_latex(article: Article) -> str:
    """The environments alone."""
    blocks = [_environment("theorem", "", _passages(article.statement))]
    if article.lemmas:
        blocks.append(_passages(article.before_lemmas))
    for lemma in article.lemmas:
        blocks.append(_environment("lemma", lemma.label, _words(lemma.statement) + "\n"))
        blocks.append(_environment("proof", "", _passages(lemma.proof, ends_proof=True)))
    title = "Proof of the theorem" if article.lemmas else ""
    blocks.append(_environment("proof", title, _passages(article.proof, ends_proof=True)))
    if article.remarks:
        blocks.append(_words(article.remarks).rstrip() + "\n")
    return "\n".join(blocks)


def _environment(name: str, title: str, body: str) -> str:
    option = f"[{title}]" if title else ""
    if body.startswith("\\begin{itemize}"):
        body = f"\\leavevmode\n{body}"  # Or the first item would stand beside the heading.
    body = body.removeprefix("\\smallskip\\noindent")  # The first part runs on from the heading.
    return f"\\begin{{{name}}}{option}\n{body}\\end{{{name}}}\n"


def _passages(passages: Sequence[Passage], ends_proof: bool = False) -> str:
    lines: list[str] = []
    for is_list, run in groupby(passages, lambda passage: bool(passage.label)):
        if is_list:
            lines.append(r"\begin{itemize}")
        for position, passage in enumerate(run):
            if lines and not is_list and (position or passage.heading):
                lines.append("")
            lines += _passage(passage, ends_proof and passage is passages[-1])
        if is_list:
            lines.append(r"\end{itemize}")
    return "".join(f"{line}\n" for line in lines)


def _passage(passage: Passage, ends_proof: bool) -> Iterator[str]:
    r"""After a list or a display, \qedhere keeps the box from having a line to itself."""
    text = _words(passage.words)
    if passage.label:
        text = rf"\item[\textup{{({escape(passage.label)})}}] {text}"
    if passage.heading:
        text = rf"\smallskip\noindent\emph{{{_plain(passage.heading)}}} {text}"
    end = r" \qedhere" if ends_proof else ""
    if not passage.chain:
        yield text + (end if passage.label else "")
        return
    yield text
    yield from _chain(passage, "" if passage.after_chain else end)
    if passage.after_chain:
        yield _words(passage.after_chain) + (end if passage.label else "")


def _chain(passage: Passage, end: str) -> Iterator[str]:
    """The first term has a line to itself if it leaves no room for the others."""
    assert passage.chain_start
    start = printed(passage.chain_start, LATEX)
    terms = [printed(row.term, LATEX) for row in passage.chain]
    rows = []
    if _width(start) + max(map(_width, terms)) > _TERM_WIDTH:
        rows.append(f"& {_broken(start)}")
        start, equals = "", r"&\quad ="
    else:
        equals = "&="
    for term, row in zip(terms, passage.chain, strict=True):
        reason = _words(row.reason) + ("." if row is passage.chain[-1] else "")
        rows.append(rf"{start} {equals} {_broken(term)} && \text{{{reason}}}".lstrip())
        start = ""
    yield r"\begin{align*}"
    yield "  " + _NEXT_ROW.join(rows) + end
    yield r"\end{align*}"


def _width(latex: str) -> int:
    """In characters, where a command counts as one."""
    return len(re.sub(r"\\[a-zA-Z]+", "o", latex))


def _broken(term: str) -> str:
    """A term that is too wide goes on in further rows, each of which begins with ∨ or ∧."""
    first, *pieces = re.split(r" (?=\\(?:vee|wedge) )", term)
    rows = [first]
    for piece in pieces:
        if _width(f"{rows[-1]} {piece}") > _TERM_WIDTH:
            rows.append(rf"&\qquad {piece}")
        else:
            rows[-1] += f" {piece}"
    return _NEXT_ROW.join(rows)


def _words(words: Words) -> str:
    pieces = []
    for word in words:
        match word:
            case str():
                pieces.append(_plain(word))
            case AlgebraName():
                index = f"_{word.subscript}" if word.subscript else ""
                pieces.append(rf"$\mathbf{{{word.letters}}}{index}$")
            case Quoted():
                pieces.append(f"``{escape(word.text)}''")
            case Assignment():
                pieces.append(f"${printed(word.variable, LATEX)} := {printed(word.term, LATEX)}$")
            case _:
                pieces.append(f"${printed(word, LATEX)}$")
    # A hypothesis stays with its label.
    return re.sub(r"(\(H[0-9]+\)) \$", r"\1~$", "".join(pieces))


def _plain(text: str) -> str:
    return escape(text).replace("Case ", "Case~")
