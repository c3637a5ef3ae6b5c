"""A negation that is given value by value."""

import pytest

from tests.formats.typed.documents import EQUATIONS, samples


@pytest.mark.parametrize("writer", EQUATIONS)
def test_generated_files(writer):
    for sample in samples():
        sample.check(EQUATIONS[writer](sample))
