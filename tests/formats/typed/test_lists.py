"""Lists as programs print them."""

import pytest

from tests.formats.typed.documents import PRINTED_LISTS, samples


@pytest.mark.parametrize("writer", PRINTED_LISTS)
def test_generated_files(writer):
    for sample in samples():
        sample.check(PRINTED_LISTS[writer](sample))
