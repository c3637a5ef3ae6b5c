"""Tables in the layouts of papers, notes and programs, on generated algebras."""

import io
import json
import zipfile
from itertools import product
from pathlib import Path
from random import Random

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

import catalogue
from tests.formats.typed.test_tables import STYLES, named_tables, with_names
from tests.support import CASES, relabelled

FOLDER = CASES / "layouts"
EXPECTED = json.loads((FOLDER / "expected.json").read_text())
V = "∨ 0 n 1\n0 0 n 1\nn n n n\n1 1 n 1\n"
NEG = "\nneg 1 n 0\n"


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_the_cases(cli, case):
    args = [FOLDER / each if each == case["file"] else each for each in case["args"]]
    result = cli(*args, "--format", "json")
    assert result.status == case["status"], result.err
    assert result.rows[0][case["column"]] == case["value"]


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


WRITERS = {
    "bare": lambda s: lines([*s.join, ["neg", *s.neg]]),
    "bare, captions": lambda s: lines([["meet"], *s.meet, ["join"], *s.join, ["neg"], s.neg]),
    "bare, no words": lambda s: lines([*s.join, [], s.neg]),
    "bare, commas": lambda s: lines([*s.join, [], ["not", *s.neg]], ","),
    "bare, column": lambda s: lines([["join:"], *s.join, [], *s.column("x", "x'")]),
    "bare, two rows": lambda s: lines([*s.join, [], ["x", *s.names], ["¬x", *s.neg]]),
    "two rows, close": lambda s: lines([*s.grid("v", s.join), ["neg", *s.names], s.neg]),
    "stars": lambda s: text(s) + equations(s, "{}* = {}"),
    "dollars": lambda s: text(s) + equations(s, r"$\neg {} = {}$"),
    "subscripts": lambda s: text(s) + equations(s, "neg[{}] = {}", "\n"),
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
    "truth rows, grouped": lambda s: markdown(
        [
            ["" if i and (i - 1) % s.a.n else row[0], *row[1:]]
            for i, row in enumerate(truth_rows(s, "p", "q", "p∧q", "p∨q", "¬q"))
        ]
    ),
    "stack": lambda s: s.frame(s.meet).stack().rename("meet").to_csv() + "\n" + s.series().to_csv(),
    "savetxt, a column": lambda s: saved(s.join, fmt="%s") + saved(s.neg, fmt="%s"),
    "to_csv, a counter": lambda s: (
        pd.DataFrame(s.join, columns=s.names).to_csv() + "\n" + s.series().to_csv(index=False)
    ),
    "matrices": lambda s: f"$\\wedge = {matrix(s.meet)}, \\quad \\neg = {matrix([s.neg])}$",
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
    "legend": lambda s: markdown(
        [["Symbol", "Meaning"], ["∨", "join"], ["¬", "negation"], ["∧", "meet"]],
        s.grid("∨", s.join),
        [["Author", "Year"], ["Kleene", "1952"]],
        s.column("x", "¬x"),
        [["Value", "Designated"], *[[str(x), "maybe"] for x in s.names]],
    ),
    "other matrices": lambda s: (
        matrix([[7, 8], [8, 7]]) + tex(s) + matrix([["i", "o"], ["o", "o"]]) + tex_neg(s)
    ),
    "a group": lambda s: text(s) + lines([["neg", *s.neg], [], "∘EG", "EEG", "GGE"]),
    "truth rows": lambda s: lines(truth_rows(s, "p", "q", "p ∧ q", "p ∨ q", "¬q")),
    "truth rows, words": lambda s: lines(
        truth_rows(s, "A", "B", "A and B", "A or B", "not B"), ","
    ),
    "truth rows, TeX": lambda s: STYLES["tabular"](
        truth_rows(s, "x", "y", r"x \land_w y", r"x \lor_w y", r"\lnot y")
    ),
    "truth rows, apart": lambda s: markdown(
        [[*row[:3]] for row in truth_rows(s, "p", "q", "p & q")],
        [[*row[:2], row[3]] for row in truth_rows(s, "p", "q", "", "p v q")],
        s.column("p", "~p"),
    ),
    "spanning": lambda s: (
        spanning(s, r"p \land q", s.meet) + spanning(s, r"p \lor q", s.join) + tex_neg(s)
    ),
    "to_csv": lambda s: s.frame(s.join).to_csv() + s.series().to_csv(),
    "to_csv, no name": lambda s: s.frame(s.join).to_csv() + "\n" + s.series(None).to_csv(),
    "to_csv, no index": lambda s: s.frame(s.join).to_csv(index=False) + "\n" + s.series().to_csv(),
    "to_csv, no header": lambda s: (
        s.frame(s.join).to_csv(header=False) + "\n" + s.series().to_csv(header=False)
    ),
    "to_csv, a column": lambda s: s.frame(s.join).assign(neg=s.neg).to_csv(sep=";"),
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
    "numpy": lambda s: f"{np.array(s.join)}\n{np.array(s.neg)}\n",
    "numpy, repr": lambda s: f">>> meet\n{np.array(s.meet)!r}\n>>> neg\n{np.array(s.neg)!r}\n",
    "numpy, wrapped": lambda s: "".join(
        f"{name} = {np.array2string(np.array(table), 9)}\n"
        for name, table in (("neg", s.neg), ("meet", s.meet))
    ),
    "numpy, scalars": lambda s: f"In [1]: join\nOut[1]: {s.join}\nneg: {list(np.array(s.neg))}",
    "savetxt": lambda s: (
        saved(s.meet, fmt="%s", header="meet") + saved([s.neg], fmt="%s", header="neg")
    ),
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


@pytest.mark.parametrize("writer", WRITERS)
def test_generated_files(writer):
    for sample in samples():
        sample.check(WRITERS[writer](sample))


def test_whole_numbers_with_a_point():
    for s in samples(range(6)):
        s.check(saved(s.join) + "\n" + saved([s.neg]))
        s.check(s.frame(s.join).astype(float).assign(neg=s.neg).to_csv())


MEETS = r"""
\wedge_w \land^{wk} \wedge_{\mathrm{WK}} \dot\wedge \tilde{\land} \mathbin{\wedge} \sqcap
\cap \& \curlywedge f_\wedge \textsc{and} x\wedge_{w}y \toprule[1pt]\land
\specialrule{1pt}{0pt}{0pt}\land
\rowcolor[gray]{.9}\land \Xhline{1pt}\land \addlinespace[2pt]\land \wand \op{\wedge} weak\_meet
\multicolumn{1}{c|}{\wedge} \text{Conjunction} \wedge^{\mathbf{A}} \bigwedge
\wedge' \wedge_{\sup} \barwedge \boldsymbol{\wedge}"""


@pytest.mark.parametrize("corner", MEETS.split())
def test_a_decorated_meet_is_a_meet(corner):
    preamble = "\\newcommand{\\wand}{\\mathbin{\\wedge_w}}\\def\\op#1{\\mathbin{#1}}\n"
    for s in samples("abcdef"):
        s.check(preamble + STYLES["array"](s.grid(corner, s.meet)) + tex_neg(s))


CAPTIONS = [
    ("### Conjunction (∧)", "### Disjunction (∨)"),
    ("**Weak conjunction**", "**Weak disjunction**"),
    ("Table 1: the meet of the algebra that we study", "Table 2: its join"),
    ("AND", "OR"),
    ("p and q", "p or q"),
    ("Truth table for $\\land$", "Truth table for $\\lor$"),
    ("# meet", "# join"),
    (">>> print(meet_table)", ">>> print(join_table)"),
    ("Infimum:", "Supremum:"),
    ("(a) ∧", "(b) ∨"),
    ("Operation ^", "Operation v"),
]


@pytest.mark.parametrize(("meet", "join"), CAPTIONS)
@pytest.mark.parametrize("style", ["text", "markdown", "csv", "tabular"])
def test_captions_above_or_below(style, meet, join):
    if style == "tabular":
        meet, join = (f"\\caption{{{each}}}" for each in (meet, join))
    for s in samples("abcdef")[1:3]:
        first, second = (STYLES[style](s.grid("", each)) for each in (s.meet, s.join))
        neg = STYLES[style](s.column("x", "¬x"))
        s.check("\n\n".join([meet, first, join, second, neg]))
        s.check("\n\n".join([first, meet, second, join, neg]))
        s.check("\n\n".join([neg, first, meet]))
        s.check("\n".join(["A title", meet, first, "", neg]))


def test_a_sentence_names_a_table_with_a_note():
    for s in samples("abcdef"):
        intro = "The join is derived. The meet of this algebra is given by the following table.\n"
        s.check(source := intro + STYLES["array"](s.grid("", s.meet)) + tex_neg(s))
        assert "is 'meet', by line 1" in one(source).note
        both = [STYLES["array"](s.grid("", each)) for each in (s.meet, s.join)]
        s.check("The tables of $\\land$ and $\\lor$:" + "".join(both) + tex_neg(s))


@pytest.mark.parametrize("names", ["0 n 1", "F U T", "false nan true", "⊥ e ⊤", "0 2 1", "f b t"])
def test_truth_values_tell_the_meet(names):
    f, u, t = names.split()
    found = one(lines([["", f, u, t], [f, f, u, f], [u] * 4, [t, f, u, t], ["neg", t, u, f]]))
    assert str(found.original.names[found.original.zero]) == f
    assert "for the meet" in found.note
    assert "nothing says" not in found.note


def test_where_nothing_tells_a_note_says_so():
    assert "nothing says which is the join" in one("? a b\na a a\nb a b\nneg b a").note
    assert one("? a b\na a a\nb a b\nneg b a\nzero a").original.zero == 0


def test_the_names_in_a_message_can_be_chosen():
    source = V.replace("∨", "∨_a") + "\n" + V.replace("∨", "∨_b") + NEG
    with pytest.raises(catalogue.InputError, match="'∨_a', '∨_b', 'neg'"):
        one(source)
    assert one(source, join="∨_b").id == one(source, join="'∨_b'").id == "3.1"
    assert (
        "ignored" in one(V + "\n" + V.replace("∨", "¬p∨q").replace("n n n n", "n 1 1 1") + NEG).note
    )


@pytest.mark.parametrize(
    ("cells", "names"),
    [
        (r"\mathfrak{f} \mathscr{U} \mathbb{T}", "f U T"),
        (r"\mathds{0} \sfrac{\mathbf{1}}{\mathbf{2}} \mathbbm{1}", "0 1/2 1"),
        (r"\pmb{0} {1\over2} {\bfseries1}", "0 1/2 1"),
        (r"\emph{a} \nicefrac{a}{b_{1}} \textsl{b}", "a a/b_1 b"),
        (r"\Gamma \vartheta \bar{a}", "Γ θ ā"),
        (r"\mathbf{a} a \mathfrak{a}", "bf.a a frak.a"),
        (r"\zero \half \textcolor{red}{1}", "0 1/2 1"),
    ],
)
def test_alphabets_and_fractions(cells, names):
    f, u, t = cells.split()
    rows = [["v", f, u, t], [f, f, u, t], [u] * 4, [t, t, u, t], ["neg", t, u, f]]
    preamble = "\\newcommand\\zero{\\mathsf{0}}\\newcommand{\\half}{\\tfrac{1}{2}}"
    assert one(preamble + STYLES["tabular"](rows)).names == tuple(names.split())


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (V + "\nNegation swaps 0 and 1, and fixes n.", "line 6: cannot read 'Negation swaps"),
        (V + "\n¬0 = 1, ¬n = n", "line 6: cannot read"),
        (V + "\n¬0 = 1, ¬n = n, ¬1 = 0, ¬1 = 1", "line 6: cannot read"),
        ("x' = x for all x\n" + V, "line 1: cannot read"),
        (V + "\n# neg = (0 1)", "line 6: cannot read"),
        (V + "\nx flip\n0 1\nn ?\n1 0", "line 6: cannot read"),
        (V + "\nx ¬x\n0 1\nn ?\n1 0", r"the entry '\?'"),
        (V + "\nx ¬x\n0 1\nn n\n1 0\n\n¬0 = 0, ¬n = n, ¬1 = 1", "other values above"),
        (V + "neg 1 1 0\n\nkey what\nk1 this\nk2 that", "line 7: .* fail an axiom"),
        (V + NEG + "\n∨ a b c\na a b c\nb b b\n", "no row for 'c'"),
        ("p q p∨q ¬p\nT T T F\nT F T F\nF T T T\n", "no whole row for the pair 'F', 'F'"),
        ("p q p∨q ¬p\nT T T F\nT F T T\nF T T T\nF F F T", "two values for one argument"),
        (
            "x 0 1\n0 0 1\n1 1 1\nneg x 0 1",
            "two ways, with headings, on the elements 0, 1 or with no",
        ),
        ("0 1 2\n1 1 2\n2 2 2\nneg 1 2", "line 4"),
        (pd.DataFrame(np.maximum.outer(range(30), range(30))).to_string(line_width=60), "in full"),
        ("v 0 1 2\n1 1 1 1\n2 2 1 2\nneg 2 1 0", "no row for '0'"),
        ("v 1 2 neg\n1 1 2 1 1\n2 2 2 2 2\n3 1 2 3 3", "line 4: this row fits no heading"),
        ("a b a\nb b b\nb c\n\nx x'\na a\nb b\nc c", "line"),
        (str(np.maximum.outer(range(40), range(40))), "print it in full"),
    ],
)
def test_what_is_not_read_is_refused(source, message):
    with pytest.raises(catalogue.InputError, match=message):
        list(catalogue.identify_text(source))


def test_a_verdict_stands_when_all_was_read():
    assert "no negation" in one("My algebra\n\n" + V).note
    assert one("My algebra\n\n" + V + "neg 1 1 0\n\nIs it one?").axiom == "I4"
    assert (
        "line 8 ('key what') is passed over" in one(V + NEG + "\nkey what\nk1 this\nk2 that").note
    )


def test_several_algebras_in_a_file():
    for writer in ("bare, captions", "equations", "equations first", "truth rows", "numpy, repr"):
        chosen = [Sample(seed, "abcdef") for seed in (1, 6, 3, 0, 2)]
        found = catalogue.identify_text("\n".join(map(WRITERS[writer], chosen)))
        assert [each.id for each in found] == [each.a.id for each in chosen], writer


def book(**sheets):
    workbook = Workbook()
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    workbook.save(out := io.BytesIO())
    return out.getvalue()


def test_workbooks_of_pandas():
    for s in samples(range(6), "abcdef", [0.5, 0, 1, 2, 3, 4])[:12]:
        with pd.ExcelWriter(out := io.BytesIO()) as writer:
            s.frame(s.meet).to_excel(writer, sheet_name="Conjunction", startrow=2, startcol=1)
            s.series(None).to_excel(writer, sheet_name="Negation")
        if 0.5 in s.names:
            assert one(out.getvalue()).id == s.a.id
        else:
            s.check(out.getvalue())


def test_an_empty_row_inside_a_table_of_a_workbook():
    assert one(book(a=[list("vab"), list("aab"), [], list("bbb"), ["neg", "b", "a"]])).id == "2.1"


def test_a_fault_in_a_workbook_names_the_sheet():
    with pytest.raises(catalogue.InputError, match="line 3 of the sheet 'mine': the entry 'c'"):
        one(book(first=[["Hello"]], mine=[list("vab"), list("aab"), list("bbc")]))


def test_workbooks_that_are_refused(refused):
    def changed(name, content):
        with zipfile.ZipFile(
            out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as new:
            old = zipfile.ZipFile(FOLDER / "workbook.xlsx")
            for each in old.namelist():
                new.writestr(each, content if name in each else old.read(each))
        return out.getvalue()

    def sheet(rows):
        space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
        return f'<worksheet xmlns="{space}"><sheetData>{rows}</sheetData></worksheet>'

    wide = "".join(f'<row r="{i}"><c r="XFD{i}"><v>1</v></c></row>' for i in range(1, 700))
    for data, message in [
        (changed("sheet1", b" " * 49 * 2**20), "once it is unpacked"),
        (changed("sheet1", sheet(wide)), "10,000,000 cells"),
        (changed("sheet1", '<!DOCTYPE a [<!ENTITY b "c">]>' + sheet("&b;")), "damaged"),
        (changed("sheet1", "<worksheet"), "damaged"),
        ((FOLDER / "workbook.xlsx").read_bytes()[:900], "damaged"),
        (book(), "no model"),
    ]:
        Path("a.xlsx").write_bytes(data)
        assert message in refused("identify", "a.xlsx")
