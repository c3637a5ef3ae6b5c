"""Matrices and tables in LaTeX, among other text."""

import pytest

from tests.formats.typed.documents import LATEX, samples


@pytest.mark.parametrize("writer", LATEX)
def test_generated_files(writer):
    for sample in samples():
        sample.check(LATEX[writer](sample))
