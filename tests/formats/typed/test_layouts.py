"""Tables in the layouts of papers, notes and programs, on generated algebras."""

import json

import pytest

from tests.formats.typed.documents import (
    FOLDER,
    PLAIN_TEXT,
    samples,
)

EXPECTED = json.loads((FOLDER / "expected.json").read_text())


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_the_cases(cli, case):
    args = [FOLDER / each if each == case["file"] else each for each in case["args"]]
    result = cli(*args, "--format", "json")
    assert result.status == case["status"], result.err
    assert result.rows[0][case["column"]] == case["value"]


@pytest.mark.parametrize("writer", PLAIN_TEXT)
def test_generated_files(writer):
    for sample in samples():
        sample.check(PLAIN_TEXT[writer](sample))
