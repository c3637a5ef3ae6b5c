"""Telling formats apart, and files that are joined, cut off or damaged."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from tests.formats.model_files import TEXTS, assert_names_a_cause, ids, outcome_of
from tests.support import CASES


@pytest.mark.parametrize("format", ["mace4", "json", "portable", "tabular"])
def test_files_joined_end_to_end(format):
    assert ids((TEXTS[format] + "\ufeff") * 2000) == ["3.1"] * 2000


@pytest.mark.slow
@pytest.mark.parametrize("format", TEXTS)
def test_a_file_cut_anywhere_gets_an_error(format):
    text = TEXTS[format].rstrip()
    end = text.index("Exiting") if format == "log" else len(text)
    outcomes = [outcome_of(text[:length]) for length in range(end)]
    read = [outcome for outcome in outcomes if not isinstance(outcome, catalogue.InputError)]
    # The style tabular has no end mark, so a model may just lack its last operations.
    assert bool(read) == (format == "tabular")
    assert [[found.id for found in results] for results in read] == [[None]] * len(read)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "f: the file is empty"),
        ("hello\n", "f: there is no model"),
        ("\x00\x01\x02\x03\x00\x00\x00\x07", "binary"),
        (TEXTS["tabular"][40:] + TEXTS["tabular"], "another format starts here"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_files(refused, text, message):
    Path("f").write_text(text)
    assert message in refused("identify", "f")


def test_missing_files_and_folders(refused):
    assert "cannot read nothing: No such file" in refused("identify", "nothing")
    assert "cannot read ." in refused("identify", ".")


@pytest.mark.slow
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
    outcome = outcome_of(text)
    if isinstance(outcome, catalogue.InputError):
        assert_names_a_cause(outcome)
    else:
        assert outcome
        assert all(found or found.note for found in outcome)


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


@pytest.mark.parametrize("path", sorted(CASES.glob("[it]*/*")), ids=lambda path: path.name)
def test_the_cases(cli, path):
    result = cli("identify", path, "--unique", "--format", "json")
    assert result.status == 0
    assert [row["id"] for row in result.rows] == ["14.11" if path.stem == "system" else "3.1"]
    assert ("ignored" in result.rows[0]["note"]) == path.stem.startswith(("skolem", "implication"))
    assert cli("show", path, "--format", "json").rows[0]["id"] == result.rows[0]["id"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("v a b\nb b b\na a b\n\nneg b a\n", "two ways"),
        ('{"elements": ["1", "0"], "join": [[0, 0], [0, 1]], "neg": [1, 0]}', "two ways"),
        ("v a b\na a b\nb b c\nneg b a\n", "line 3: the entry 'c'"),
        ("v a b\na a b\nb b b\n\nx a b\n", "line 5: the table is cut off"),
        ('{"join": [[0]], "neg": [0],}', "bad JSON"),
        ("v a b c neg\na a a a a\nc a c c c\n", "no row for 'b'"),
        ("v 0 1 2\n0 0 1 0\n1 1 1 1\nneg 1 0\n", "no row for '2'"),
        ("Model(cardinality = __import__('os').mkdir('ran'))", "expected a number"),
        ('IBSLs := [];\nExec("mkdir ran");\n', "line 2"),
        ('{"name": "3.1"}', "give one pair or the other"),
    ],
)
def test_what_is_refused(text, message):
    with pytest.raises(catalogue.InputError, match=message):
        list(catalogue.identify_text(text))
    assert list(Path().iterdir()) == []
