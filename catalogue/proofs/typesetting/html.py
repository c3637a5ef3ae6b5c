"""A proof in HTML, with its formulas in MathML. It needs no script, and loads nothing.

The site's policy forbids styles in a page, and a notebook has no style sheet of ours. So each
element has a class, `STYLES` says how the classes look, and the caller chooses how that gets there.
"""

from collections.abc import Sequence
from html import escape

from catalogue.proofs.passages import AlgebraName, Article, Assignment, Passage, Quoted, Words
from catalogue.syntax.printing import MATHML, printed

_EQUALS = '<math><mo form="infix">=</mo></math>'
_GETS = '<math><mo form="infix">:=</mo></math>'
_CELL = "border:0;background:none;padding:0.1em 0.15em;white-space:nowrap;"
STYLES = {
    "proof": "max-width:46em;overflow-x:auto;line-height:1.6",
    "proof-statement": "margin-bottom:0.8em",
    "proof-paragraph": "margin:0.3em 0",
    "proof-item": "display:flex;gap:0.6em;margin:0.2em 0 0.2em 1em",
    "proof-label": "flex:none;min-width:1.6em",
    "proof-case": "margin:0.3em 0 0.3em 0.2em;padding-left:0.8em;border-left:1px solid #bbb",
    "proof-chain": "width:auto;margin:0.3em 0 0.3em 1.5em;border:0;font-size:1em",
    "proof-row": "background:none;border:0",
    "proof-left": f"{_CELL}text-align:right",
    "proof-right": f"{_CELL}text-align:left",
    "proof-reason": f"{_CELL}text-align:left;padding-left:1.5em",
    "proof-remarks": "margin:0.8em 0;font-size:0.9em",
}


def style_sheet() -> str:
    """The rules for a page that shows `as_html(article, inline_styles=False)`."""
    # The class is doubled to outweigh a page's general rules for tables and paragraphs.
    rules = [f".{name}.{name} {{ {style} }}\n" for name, style in STYLES.items()]
    # Fonts for mathematics have smaller letters than most fonts for the screen.
    return "".join([*rules, ".proof math { font-size: 1.15em }\n"])


def as_html(article: Article, inline_styles: bool) -> str:
    return _Page(inline_styles).article(article)


class _Page:
    def __init__(self, inline_styles: bool) -> None:
        self._inline_styles = inline_styles

    def _element(self, tag: str, name: str, content: str) -> str:
        style = f' style="{STYLES[name]}"' if self._inline_styles else ""
        # A wide formula scrolls, and a keyboard has to be able to reach it.
        focus = ' tabindex="0"' if name == "proof" else ""
        return f'<{tag} class="{name}"{style}{focus}>{content}</{tag}>'

    def article(self, article: Article) -> str:
        blocks = [self._statement("Theorem.", article.statement)]
        if article.lemmas:
            blocks.append(self._passages("", article.before_lemmas, ""))
        for lemma in article.lemmas:
            blocks.append(self._statement(f"Lemma {lemma.label}.", [Passage(lemma.statement)]))
            blocks.append(
                self._element("div", "proof-statement", self._proof("Proof.", lemma.proof))
            )
        title = "Proof of the theorem." if article.lemmas else "Proof."
        blocks.append(self._proof(title, article.proof))
        if article.remarks:
            blocks.append(self._element("p", "proof-remarks", _words(article.remarks)))
        return self._element("div", "proof", "\n".join(blocks))

    def _statement(self, title: str, passages: Sequence[Passage]) -> str:
        content = self._passages(f"<strong>{title}</strong> ", passages, "")
        return self._element("div", "proof-statement", content)

    def _proof(self, title: str, passages: Sequence[Passage]) -> str:
        return self._passages(f"<em>{title}</em> ", passages, " ∎")

    def _passages(self, title: str, passages: Sequence[Passage], end: str) -> str:
        # `open_cases[d]` collects what stands in the case or part that is open at depth d.
        open_cases: list[list[str]] = [[]]

        def close_down_to(depth: int) -> None:
            while len(open_cases) > depth + 1:
                content = "\n".join(open_cases.pop())
                open_cases[-1].append(self._element("div", "proof-case", content))

        if title and (passages[0].label or passages[0].heading):
            open_cases[0].append(self._element("p", "proof-paragraph", title))
            title = ""
        for passage in passages:
            if passage.heading:
                close_down_to(passage.depth - 1)
                open_cases.append([])
                title = f"<em>{escape(passage.heading)}</em> "
            open_cases[-1].append(
                self._passage(title, passage, end if passage is passages[-1] else "")
            )
            title = ""
        close_down_to(0)
        return "\n".join(open_cases[0])

    def _passage(self, title: str, passage: Passage, end: str) -> str:
        content = title + _words(passage.words)
        if not passage.chain:
            content += end
        elif passage.after_chain:
            content += self._chain(passage, "") + _words(passage.after_chain) + end
        else:
            content += self._chain(passage, end)
        if not passage.label:
            return self._element("div", "proof-paragraph", content)
        label = self._element("span", "proof-label", f"({escape(passage.label)})")
        return self._element("div", "proof-item", f"{label} <div>{content}</div>")

    def _chain(self, passage: Passage, end: str) -> str:
        assert passage.chain_start
        start = _words([passage.chain_start])
        rows = []
        for row in passage.chain:
            term = _EQUALS + printed(row.term, MATHML)
            reason = _words(row.reason) + (f".{end}" if row is passage.chain[-1] else "")
            cells = {"proof-left": start, "proof-right": term, "proof-reason": reason}
            content = " ".join(self._element("td", name, cell) for name, cell in cells.items())
            rows.append(self._element("tr", "proof-row", content))
            start = ""
        return self._element("table", "proof-chain", "\n".join(rows))


def _words(words: Words) -> str:
    pieces = []
    for word in words:
        match word:
            case str():
                pieces.append(escape(word))
            case AlgebraName():
                index = f"<sub>{word.subscript}</sub>" if word.subscript else ""
                pieces.append(f"<b>{word.letters}</b>{index}")
            case Quoted():
                pieces.append(f"“{escape(word.text)}”")
            case Assignment():
                pieces.append(_GETS.join(printed(side, MATHML) for side in word))
            case _:
                pieces.append(printed(word, MATHML))
    return "".join(pieces)
