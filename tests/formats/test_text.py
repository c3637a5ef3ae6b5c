"""Files in the encodings, and with the line ends, in which people save them."""

import io
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from tests.formats.model_files import TEXTS
from tests.support import ROOT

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


@settings(max_examples=300)
@given(
    st.sampled_from([b"", b"\xff\xfe", b"\xff\xfe\0\0", b"[", b"<?xml "]), st.binary(max_size=40)
)
def test_arbitrary_bytes_give_a_named_error(head, data):
    with pytest.raises(catalogue.InputError):
        list(catalogue.identify_files(io.BytesIO(head + data)))
