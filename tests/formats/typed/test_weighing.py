"""Choosing how to read a file with several algebras."""

import catalogue
from tests.formats.typed.documents import (
    WRITERS,
    Sample,
)


def test_several_algebras_in_a_file():
    for writer in ("bare, captions", "equations", "equations first", "truth rows", "numpy, repr"):
        chosen = [Sample(seed, "abcdef") for seed in (1, 6, 3, 0, 2)]
        found = catalogue.identify_text("\n".join(map(WRITERS[writer], chosen)))
        assert [each.id for each in found] == [each.a.id for each in chosen], writer
