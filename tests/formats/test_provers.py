"""Algebras as the package `provers` prints them."""

import pytest

import catalogue
from tests.formats.model_files import ids

MODEL = 'Model(cardinality = 2, index = 0, operations = {"v": [[0, 1], [1, 1]], "-": [1, 0]})'


def test_models_alone_and_in_nested_lists():
    assert ids(MODEL) == ["2.1"]
    assert ids(f"[[{MODEL},\n {MODEL}], [], [{MODEL}]]") == ["2.1"] * 3


@pytest.mark.parametrize(("text", "cause"), [(f"[{MODEL}", "cut off"), (f"{MODEL}]", "found ']'")])
def test_unbalanced_lists_are_refused(text, cause):
    with pytest.raises(catalogue.InputError, match=cause):
        ids(text)
