"""Algebras as records of named tables."""

from tests.formats.model_files import ids


def test_whole_numbers_with_a_point():
    assert ids('{"n": 2.0, "join": [[0.0, 1.0], [1.0, 1.0]], "neg": [1.0, 0]}') == ["2.1"]
