"""Random algebras, and writers of the documents in which people keep their tables."""

import io
import json
from itertools import product
from random import Random

import numpy as np
import pandas as pd

import catalogue
from tests.formats.typed.styles import (
    STYLES,
    named_tables,
    with_names,
)
from tests.support import CASES, relabelled

FOLDER = CASES / "layouts"


V = "∨ 0 n 1\n0 0 n 1\nn n n n\n1 1 n 1\n"


NEG = "\nneg 1 n 0\n"


def one(text, **options):
    (found,) = catalogue.identify_text(text, **options)
    return found


class Sample:
    """An algebra in a random order, whose tables hold the names of its elements."""

    def __init__(self, seed, alphabet):
        self.a = catalogue.algebras(2 + seed % 5, class_="all").random(seed)
        self.tables = relabelled(self.a, Random(seed))
        self.names = list(alphabet[: self.a.n])
        self.neg = [self.names[x] for x in self.tables["neg"]]
        self.join, self.meet = (
            [[self.names[x] for x in row] for row in self.tables[key]] for key in ("join", "meet")
        )

    def grid(self, corner, table):
        rows = [[x, *row] for x, row in zip(self.names, table, strict=True)]
        return [list(map(str, row)) for row in [[corner, *self.names], *rows]]

    def column(self, *header):
        return [
            list(header),
            *[[str(x), str(y)] for x, y in zip(self.names, self.neg, strict=True)],
        ]

    def frame(self, table):
        return pd.DataFrame(table, self.names, self.names)

    def series(self, name="neg"):
        return pd.Series(self.neg, self.names, name=name)

    def check(self, text):
        found = one(text)
        assert found.id == self.a.id, text
        expected = with_names(self.tables, list(map(str, self.names)))
        assert named_tables(found.original) == named_tables(expected), text


def samples(*alphabets):
    alphabets = alphabets or (range(6), range(1, 7), "abcdef")
    return [Sample(seed + 5 * i, each) for i, each in enumerate(alphabets) for seed in range(5)]


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def matrix(rows):
    return "\\begin{pmatrix}" + lines(rows, " & ").replace("\n", "\\\\\n") + "\\end{pmatrix}\n"


def saved(array, **options):
    np.savetxt(out := io.StringIO(), np.array(array), **options)
    return out.getvalue()


def truth_rows(s, *header):
    pairs = product(range(s.a.n), repeat=2)
    rows = [[s.names[x], s.names[y], s.meet[x][y], s.join[x][y], s.neg[y]] for x, y in pairs]
    return [list(header), *[list(map(str, row)) for row in rows]]


def spanning(s, heading, table):
    top, *body = s.grid("", table)
    rows = [[r"\multirow{3}{*}{$p$}" if i == 1 else "", *row] for i, row in enumerate(body)]
    first = [rf"\multicolumn{{2}}{{c|}}{{${heading}$}}", r"\multicolumn{3}{c}{$q$}"]
    return STYLES["array"]([first, ["", *top], *rows]) + "\n"


def equations(s, form, separator=", "):
    return separator.join(form.format(x, y) for x, y in zip(s.names, s.neg, strict=True)) + "\n"


def text(s):
    return lines(s.grid("∨", s.join)) + "\n"


def tex(s):
    return STYLES["array"](s.grid("v", s.join)) + "\n"


def tex_neg(s):
    return STYLES["array"](s.column("", "neg")) + "\n"


def markdown(*tables):
    return "\n\n".join(t if isinstance(t, str) else STYLES["markdown"](t) for t in tables) + "\n"


# Each writer makes a document from a sample. They are grouped by the module that they test most.
EQUATIONS = {
    "stars": lambda s: text(s) + equations(s, "{}* = {}"),
    "dollars": lambda s: text(s) + equations(s, r"$\neg {} = {}$"),
    "subscripts": lambda s: text(s) + equations(s, "neg[{}] = {}", "\n"),
    "equations": lambda s: text(s) + equations(s, "¬{} = {}"),
    "equations first": lambda s: equations(s, "~{}={}", "; ") + text(s),
    "primes": lambda s: text(s) + equations(s, "{}' = {}", "\n"),
    "primes in a row": lambda s: text(s) + equations(s, "{}' = {}", "   "),
    "calls": lambda s: text(s) + "where " + equations(s, "neg({}) = {}", " and "),
    "arrows": lambda s: text(s) + "Negation: " + equations(s, "{} -> {}"),
    "arrows, down": lambda s: text(s) + "neg\n" + equations(s, "{} ↦ {}", "\n"),
    "dictionary": lambda s: f"{text(s)}neg = {dict(zip(s.names, s.neg, strict=True))}",
    "restated": lambda s: text(s) + lines(s.column("x", "¬x")) + "\nSo " + equations(s, "¬{} = {}"),
    "inline": lambda s: tex(s) + "Here " + equations(s, r"$\neg {} = {}$"),
    "bars": lambda s: tex(s) + equations(s, r"\overline{{{}}} = {}", r" \qquad "),
    "align": lambda s: tex(s) + "\\begin{align*}\n" + equations(s, r"\lnot {} &= {}", " \\\\\n"),
}
PRINTED_LISTS = {
    "numpy": lambda s: f"{np.array(s.join)}\n{np.array(s.neg)}\n",
    "numpy, repr": lambda s: f">>> meet\n{np.array(s.meet)!r}\n>>> neg\n{np.array(s.neg)!r}\n",
    "numpy, wrapped": lambda s: "".join(
        f"{name} = {np.array2string(np.array(table), 9)}\n"
        for name, table in (("neg", s.neg), ("meet", s.meet))
    ),
    "numpy, scalars": lambda s: f"In [1]: join\nOut[1]: {s.join}\nneg: {list(np.array(s.neg))}",
    "lists": lambda s: f"{s.join}\n{s.neg}\n",
    "lists, indented": lambda s: f"{json.dumps(s.join, indent=1)}\n{json.dumps(s.neg)}\n",
    "gap": lambda s: f"gap> m := {json.dumps(s.meet)};;\ngap> neg := {json.dumps(s.neg)};;\n",
    "sage": lambda s: (
        "sage: A.operation_table(meet)\n"
        + lines(s.grid("*", s.meet))
        + f"sage: [neg(x) for x in A]\n{s.neg}\n"
    ),
    "sage, matrix": lambda s: (
        ("sage: L.meet_matrix()\n" + "".join(f"[{lines([row]).strip()}]\n" for row in s.meet))
        + f"sage: neg\n{s.neg}"
    ),
    "matlab": lambda s: f"J = [{lines(s.join).strip().replace(chr(10), '; ')}];\nN = {s.neg};",
}
LATEX = {
    "matrices": lambda s: f"$\\wedge = {matrix(s.meet)}, \\quad \\neg = {matrix([s.neg])}$",
    "other matrices": lambda s: (
        matrix([[7, 8], [8, 7]]) + tex(s) + matrix([["i", "o"], ["o", "o"]]) + tex_neg(s)
    ),
    "truth rows, TeX": lambda s: STYLES["tabular"](
        truth_rows(s, "x", "y", r"x \land_w y", r"x \lor_w y", r"\lnot y")
    ),
    "spanning": lambda s: (
        spanning(s, r"p \land q", s.meet) + spanning(s, r"p \lor q", s.join) + tex_neg(s)
    ),
}
DELIMITED = {
    "bare, commas": lambda s: lines([*s.join, [], ["not", *s.neg]], ","),
    "truth rows, grouped": lambda s: markdown(
        [
            ["" if i and (i - 1) % s.a.n else row[0], *row[1:]]
            for i, row in enumerate(truth_rows(s, "p", "q", "p∧q", "p∨q", "¬q"))
        ]
    ),
    "stack": lambda s: s.frame(s.meet).stack().rename("meet").to_csv() + "\n" + s.series().to_csv(),
    "to_csv, a counter": lambda s: (
        pd.DataFrame(s.join, columns=s.names).to_csv() + "\n" + s.series().to_csv(index=False)
    ),
    "legend": lambda s: markdown(
        [["Symbol", "Meaning"], ["∨", "join"], ["¬", "negation"], ["∧", "meet"]],
        s.grid("∨", s.join),
        [["Author", "Year"], ["Kleene", "1952"]],
        s.column("x", "¬x"),
        [["Value", "Designated"], *[[str(x), "maybe"] for x in s.names]],
    ),
    "truth rows, words": lambda s: lines(
        truth_rows(s, "A", "B", "A and B", "A or B", "not B"), ","
    ),
    "truth rows, apart": lambda s: markdown(
        [[*row[:3]] for row in truth_rows(s, "p", "q", "p & q")],
        [[*row[:2], row[3]] for row in truth_rows(s, "p", "q", "", "p v q")],
        s.column("p", "~p"),
    ),
    "to_csv": lambda s: s.frame(s.join).to_csv() + s.series().to_csv(),
    "to_csv, no name": lambda s: s.frame(s.join).to_csv() + "\n" + s.series(None).to_csv(),
    "to_csv, no index": lambda s: s.frame(s.join).to_csv(index=False) + "\n" + s.series().to_csv(),
    "to_csv, no header": lambda s: (
        s.frame(s.join).to_csv(header=False) + "\n" + s.series().to_csv(header=False)
    ),
    "to_csv, a column": lambda s: s.frame(s.join).assign(neg=s.neg).to_csv(sep=";"),
}
PLAIN_TEXT = {
    "bare": lambda s: lines([*s.join, ["neg", *s.neg]]),
    "bare, captions": lambda s: lines([["meet"], *s.meet, ["join"], *s.join, ["neg"], s.neg]),
    "bare, no words": lambda s: lines([*s.join, [], s.neg]),
    "bare, column": lambda s: lines([["join:"], *s.join, [], *s.column("x", "x'")]),
    "bare, two rows": lambda s: lines([*s.join, [], ["x", *s.names], ["¬x", *s.neg]]),
    "two rows, close": lambda s: lines([*s.grid("v", s.join), ["neg", *s.names], s.neg]),
    "a long name": lambda s: text(s) + lines([["Negation (in order):", *s.neg]]),
    "one side": lambda s: (
        lines(
            [
                ["∧", "∨"],
                *[a + b[1:] for a, b in zip(s.grid("", s.meet), s.grid("", s.join), strict=True)],
            ]
        )
        + lines(s.column("x", "¬x"))
    ),
    "savetxt, a column": lambda s: saved(s.join, fmt="%s") + saved(s.neg, fmt="%s"),
    "a group": lambda s: text(s) + lines([["neg", *s.neg], [], "∘EG", "EEG", "GGE"]),
    "truth rows": lambda s: lines(truth_rows(s, "p", "q", "p ∧ q", "p ∨ q", "¬q")),
    "print": lambda s: f"{s.frame(s.join)}\n{s.series()}\n",
    "print, no name": lambda s: f"{s.frame(s.join)}\n\n{s.series(None)}\n",
    "print, axes": lambda s: (
        f"{s.frame(s.meet).rename_axis(index='x', columns='meet')}\n\n"
        f"{s.series().rename_axis('x').to_frame()}"
    ),
    "print, both axes": lambda s: (
        f">>> meet\n{s.frame(s.meet).rename_axis(index='x', columns='y')}\n"
        f">>> neg\n{s.series(None).rename_axis('x')}"
    ),
    "print, truth rows": lambda s: pd.DataFrame(
        truth_rows(s)[1:], columns=["p", "q", "and", "or", "not_q"]
    ).to_string(),
    "savetxt": lambda s: (
        saved(s.meet, fmt="%s", header="meet") + saved([s.neg], fmt="%s", header="neg")
    ),
}
WRITERS = EQUATIONS | PRINTED_LISTS | LATEX | DELIMITED | PLAIN_TEXT
