"""JSON, and Mace4's style portable."""

from pathlib import Path

import pytest

from tests.formats.model_files import TEXTS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[\n{"join": [[0,1],[1]], "neg": [0,1]}]', "line 2: ragged table"),
        ('[{"join": [[0,1],[1,1]], "neg": [0,true]}]', "not a whole number"),
        ('[{"join": [[0,1],[1,1]], "neg": [0,null]}]', "unassigned"),
        ('[{"n": 3, "join": [[0,1],[1,1]], "neg": [0,1]}]', "the declared size is 3"),
        ('[{"join": [[0,1],[1,1]], "neg": [0,0.5]}]', "not a whole number"),
        ('[{"name": "3.1"}]', "give one pair or the other"),
        ("[" * 100_000, "nested too deeply"),
        (TEXTS["portable"].replace("[1, 0, 2]", "[1, -, 2]"), "line 5: an entry is unassigned"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_files(refused, text, message):
    Path("f").write_text(text)
    assert message in refused("identify", "f")
