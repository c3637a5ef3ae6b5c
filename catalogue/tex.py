r"""TeX files that compile by themselves, and that another document can also \input."""

from collections.abc import Iterable, Iterator

_SPECIAL = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"} | {c: f"\\symbol{{{ord(c)}}}" for c in "\\^~"}
)


def escape(text: str) -> str:
    return text.translate(_SPECIAL)


def document(body: Iterable[str], package: str, preamble: str = "") -> Iterator[str]:
    # LaTeX sets \@nodocument to \relax at \begin{document}.
    yield (
        f"% Compile this file, or \\input it in a document that loads the package {package}.\n"
        "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\n"
        "  \\let\\catalogueend\\relax\\csname @gobble\\expandafter\\endcsname\n"
        "\\else\n"
        "  \\def\\catalogueend{\\end{document}}\\csname @firstofone\\expandafter\\endcsname\n"
        f"\\fi{{\\documentclass{{article}}\\usepackage{{{package}}}{preamble}\\begin{{document}}}}%\n"
    )
    yield from body
    yield "\\catalogueend\n"
