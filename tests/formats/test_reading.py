import io
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from tests import oracles
from tests.support import ROOT, tables_of

WK = catalogue.algebra("3.1")
TEXTS = {format: catalogue.export(WK, format) for format in ("mace4", "uacalc", "json")}
TEXTS["portable"] = """[
  [3, [ "=(number,1)" ],
    [ ["function", "\\/", 2, [[0, 1, 2], [1, 1, 2], [2, 2, 2]]],
      ["relation", "<=", 2, [[1, 1, 1], [0, 1, 1], [0, 0, 1]]],
      ["function", "'", 1, [1, 0, 2]],
      ["function", "c1", 0, 2] ]
  ]
]
"""
TEXTS["tabular"] = """% number = 1
% Interpretation of size 3

 c1 : 2

 v :
       | 0 1 2
    ---+------
     0 | 0 1 2
     1 | 1 1 2
     2 | 2 2 2

 - :
         0 1 2
    ----------
         1 0 2
"""
TEXTS["log"] = f"""===== Mace4 =====
%BEGIN interpretation( 9,
END%
formulas(assumptions). x v x = x. end_of_list. % interpretation(2, [
{TEXTS["mace4"]}
Exiting with 1 model.
"""
SAVED_AS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be, no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "those in cp1252": lambda text: text.replace(" ", "\xa0").replace("'", "’").encode("cp1252"),
    "a title": lambda text: f"Models for section 3 (draft)\n\n{text}".encode(),
    "a comment in cp1250": lambda text: f"% Płonka\n{text}".encode("cp1250"),
    "a Markdown fence": lambda text: f"```text\n{text}```\n".encode(),
    "colour codes": lambda text: f"\x1b[1m{text}".replace("\n", "\x1b[0m\n\x1b[32m").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "blank lines and Ctrl-Z": lambda text: f"\n\n{text}\n\n\x1a".encode(),
}


def model(*operations, size=2):
    return (
        f"interpretation({size}, [\n" + ",\n".join(f"function({o})" for o in operations) + "]).\n"
    )


def ids(text, **options):
    return [found.id for found in catalogue.identify_text(text, **options)]


@pytest.mark.parametrize("saved", SAVED_AS)
@pytest.mark.parametrize("format", TEXTS)
def test_files_as_people_save_them(format, saved):
    path = Path("mes modèles (2)")
    path.write_bytes(SAVED_AS[saved](TEXTS[format]))
    assert [(f.id, f.isomorphism) for f in catalogue.identify_files(path)] == [("3.1", (0, 1, 2))]


@pytest.mark.parametrize("saved", SAVED_AS)
def test_mace4_input_as_people_save_it(saved):
    clean = ROOT / "data" / "examples" / "refinement.in"
    result = catalogue.search(8, file=io.BytesIO(SAVED_AS[saved](clean.read_text())))
    assert result
    assert result == catalogue.search(8, file=clean)


@pytest.mark.parametrize("format", ["mace4", "uacalc", "json"])
def test_round_trips(built, format):
    algebras = [*catalogue.algebras("1..6", class_="all", db=built), catalogue.algebra("100.12345")]
    assert ids(catalogue.export(algebras, format), db=built) == [a.id for a in algebras]


@pytest.mark.parametrize("format", ["mace4", "json", "portable", "tabular"])
def test_files_joined_end_to_end(format):
    assert ids((TEXTS[format] + "\ufeff") * 2000) == ["3.1"] * 2000


@pytest.mark.parametrize("format", TEXTS)
def test_a_file_cut_anywhere_gets_an_error(format):
    text = TEXTS[format].rstrip()
    end = text.index("Exiting") if format == "log" else len(text)
    for length in range(end):
        with suppress(catalogue.InputError):
            # The style tabular has no end mark, so a model may just lack its last operations.
            assert (format, ids(text[:length])) == ("tabular", [None])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "f: the file is empty"),
        ("hello\n", "f: there is no model"),
        ("\x00\x01\x02\x03\x00\x00\x00\x07", "binary"),
        (
            model("v(_,_), [0,1,\n1,2]"),
            "f, line 3: the entry '2' of 'v' is out of the range 0 to 1",
        ),
        (model("v(_,_), [0,1,1,-1]"), "line 2: the entry '-1' of 'v' is out of the range"),
        (model("v(_,_), [0,1,1,-]"), "line 2: an entry of 'v' is unassigned"),
        (
            model("v(_,_), [0,1,1,1]", size=3),
            "line 2: 'v' has 4 entries, but the declared size 3 needs 9",
        ),
        (model("v(_,_), [0]", size=0), "not a positive whole number"),
        (model("v(_,_), [0]", size=10**9), "past the limit"),
        (TEXTS["mace4"] + "interpre", "cut off"),
        (TEXTS["mace4"][:70] + TEXTS["mace4"], "cut off"),
        ("list(interpretations).\n" + TEXTS["mace4"], "cut off"),
        (TEXTS["mace4"][50:] + TEXTS["mace4"], "outside any interpretation"),
        ('[\n{"join": [[0,1],[1]], "neg": [0,1]}]', "line 2: ragged table"),
        ('[{"join": [[0,1],[1,1]], "neg": [0,true]}]', "not a whole number"),
        ('[{"join": [[0,1],[1,1]], "neg": [0,null]}]', "unassigned"),
        ('[{"n": 3, "join": [[0,1],[1,1]], "neg": [0,1]}]', "the declared size is 3"),
        ('[{"join": [[0,1],[1,1]], "neg": [0,0.5]}]', "not a whole number"),
        (TEXTS["tabular"][40:] + TEXTS["tabular"], "another format starts here"),
        ('[{"id": "3.1"}]', "catalogue show 3.1 --format json"),
        ("[" * 100_000, "nested too deeply"),
        (TEXTS["portable"].replace("[1, 0, 2]", "[1, -, 2]"), "line 5: an entry is unassigned"),
        (TEXTS["tabular"].replace("1 | 1 1 2", "1 | 1 1"), "line 10: ragged table"),
        (TEXTS["uacalc"].replace("1,1,2", "1,1"), "line 15: ragged table"),
        (TEXTS["uacalc"].replace(">3<", ">4<"), "3 entries for size 4"),
        (TEXTS["uacalc"].replace("basicAlgebra", "freeAlgebra"), "cannot read <freeAlgebra>"),
        (TEXTS["uacalc"].replace("basicAlgebra", "productAlgebra"), "has no <factors>"),
        ('<!DOCTYPE a [<!ENTITY b "c">]>\n<algebra>&b;</algebra>', "entities"),
        ("<algebra>" + "<a>" * 1000, "nested too deeply"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_files(refused, text, message):
    Path("f").write_text(text)
    assert message in refused("identify", "f")


@pytest.mark.parametrize("width", [2, 4])
def test_tabular_entries_that_run_together(width):
    def tabular(algebra):
        def row(values):
            return "".join(f"{value:{width}}" for value in values) + "\n"

        text = f"% Interpretation of size {algebra.n}\n\n v : \n   |{row(range(algebra.n))}"
        text += "".join(f"{x:2} |{row(values)}" for x, values in enumerate(algebra.join))
        return f"{text}\n ' : \n    {row(range(algebra.n))}    {row(algebra.neg)}"

    for id in ("11.3", "14.11", "100.12345"):
        assert ids(tabular(catalogue.algebra(id))) == [id]
    with pytest.raises(catalogue.InputError, match="use the style standard"):
        ids(tabular(catalogue.algebra("101.1")))


def test_whole_numbers_with_a_point():
    assert ids('{"n": 2.0, "join": [[0.0, 1.0], [1.0, 1.0]], "neg": [1.0, 0]}') == ["2.1"]


def test_missing_files_and_folders(refused):
    assert "cannot read nothing: No such file" in refused("identify", "nothing")
    assert "cannot read ." in refused("identify", ".")


@settings(max_examples=1500)
@given(
    st.sampled_from(sorted(TEXTS)),
    st.lists(
        st.tuples(
            st.floats(0, 1),
            st.integers(0, 12),
            st.sampled_from(["", "9" * 5000, "²", "null", "{}", "[]", "1e999"])
            | st.text('[](){}<>,.:%|-"01v \n', max_size=3),
        ),
        max_size=3,
    ),
)
def test_fuzzed_files_give_a_result_or_a_named_error(format, edits):
    text = TEXTS[format]
    for place, length, new in edits:
        start = int(place * len(text))
        text = text[:start] + new + text[start + length :]
    with suppress(catalogue.InputError):
        assert all(found or found.note for found in catalogue.identify_text(text))


@settings(max_examples=300)
@given(
    st.sampled_from([b"", b"\xff\xfe", b"\xff\xfe\0\0", b"[", b"<?xml "]), st.binary(max_size=40)
)
def test_arbitrary_bytes_give_a_named_error(head, data):
    with pytest.raises(catalogue.InputError):
        list(catalogue.identify_files(io.BytesIO(head + data)))


JOIN, MEET, NEG = "(_,_), [0,1,2,1,1,2,2,2,2]", "(_,_), [0,0,2,0,1,2,2,2,2]", "(_), [1,0,2]"


@pytest.mark.parametrize(
    "operations",
    [
        ["+" + JOIN, "c" + NEG],
        ["meet" + MEET, "not" + NEG],
        ["f" + MEET, "j" + JOIN, "~" + NEG],
        ["f" + MEET, "g" + JOIN, "h" + NEG, "bot, [0]"],
        ["f" + MEET, "h" + NEG, "one, [1]"],
        ["v" + JOIN, "'" + NEG, "c1, [2]", "c2, [2]"],
    ],
)
def test_names_of_operations(operations):
    (found,) = catalogue.identify_text(model(*operations, size=3))
    assert oracles.is_isomorphism(found.isomorphism, tables_of(WK), tables_of(found.algebra))


def test_further_operations_are_never_guessed_at():
    text = model("f" + JOIN, "g" + MEET, "k" + JOIN, "h" + NEG, "i(_), [0,1,2]", size=3)
    with pytest.raises(catalogue.InputError, match="--join"):
        ids(text)
    with pytest.raises(catalogue.InputError, match="not among"):
        ids(text, join="q", neg="h")
    assert ids(text, join="f", neg="h") == ["3.1"]
    assert ids(text, join="f", neg="i") == ["3.2"]


def test_a_quotient_is_built_and_not_mistaken_for_its_parent():
    def quotient(links):
        inner = TEXTS["uacalc"].partition("<algebra>")[2].partition("</algebra>")[0]
        return f"""<algebra><quotientAlgebra><cardinality>2</cardinality>
            <superAlgebra>{inner}</superAlgebra>
            <congruence><intArray>{links}</intArray></congruence></quotientAlgebra></algebra>"""

    assert ids(quotient("-2,0,-1")) == ["2.2"]
    with pytest.raises(catalogue.InputError, match="not a congruence"):
        ids(quotient("-2,-1,0"))


UNREAD = {
    "tex": "\\begin{table}[H]  \\centering % size 2\n",
    "xml": '<?xml version="1.0"?>\n\n<!DOCTYPE interps SYSTEM "interp3.dtd">\n<interps>\n',
}


@pytest.mark.parametrize("first", [*TEXTS, *UNREAD])
@pytest.mark.parametrize("second", [*TEXTS, *UNREAD])
def test_joined_files_are_read_whole_or_refused(first, second):
    text = (TEXTS | UNREAD)[first] + (TEXTS | UNREAD)[second]
    if any({first, second} <= kin for kin in ({"mace4", "log"}, {"json", "portable"}, {"tabular"})):
        assert ids(text) == ["3.1", "3.1"]
    else:
        with pytest.raises(catalogue.InputError):
            ids(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *[(text, "the file from which interpformat made") for text in UNREAD.values()],
        (TEXTS["log"].replace("Exiting with", "") + TEXTS["log"], "earlier log is cut off"),
        ("=== Mace4 ===\n v :\n   | 0 1\n --+----\nExiting with 1 model.", "another format"),
        ('{"join": [[1, 2], [2, 2]], "neg": [2, 1]}', "number the elements from 0"),
    ],
)
def test_a_refusal_names_the_cure(text, message):
    with pytest.raises(catalogue.InputError, match=message):
        ids(text)


@pytest.mark.parametrize(
    ("reason", "early"),
    [("max_sec_yes", True), ("max_megs_yes", True), ("mace_sigint", True), ("all_models", False)],
)
def test_a_log_that_mace4_ended_early_gets_a_note(cli, reason, early):
    Path("a.log").write_text(f"{TEXTS['log']}Process 7 exit ({reason}) Mon\n")
    result = cli("identify", "a.log", "--format", "json")
    assert [row["id"] for row in result.rows] == ["3.1"]
    assert ("models may be missing" in result.err) == early
    if early:
        with pytest.warns(UserWarning, match=reason):
            assert ids(Path("a.log").read_bytes()) == ["3.1"]
