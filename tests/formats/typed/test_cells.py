"""Cells between commas, semicolons and the bars of Markdown."""

import pytest

from tests.formats.typed.documents import DELIMITED, samples


@pytest.mark.parametrize("writer", DELIMITED)
def test_generated_files(writer):
    for sample in samples():
        sample.check(DELIMITED[writer](sample))
