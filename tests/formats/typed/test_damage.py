"""A damaged table is never read as another algebra."""

import re
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from tests.formats.model_files import assert_names_a_cause, outcome_of
from tests.formats.typed.styles import (
    STYLES,
    typed,
)
from tests.support import relabelled


@pytest.mark.slow
@settings(max_examples=1000)
@given(st.sampled_from(sorted(STYLES)), st.integers(0, 10**6))
def test_a_table_with_a_cell_or_a_line_missing_is_never_another_algebra(style, seed):
    generator = Random(seed)
    a = catalogue.algebras(3 + seed % 4, class_="all").random(seed)
    text = typed(relabelled(a, generator), list("abcdef"[: a.n]), style, generator)
    pattern = generator.choice([r"(?<![\w\\{|])[a-f](?![\w}|])", r".+\n"])
    gap = generator.choice(list(re.finditer(pattern, text)))
    outcome = outcome_of(text[: gap.start()] + text[gap.end() :])
    if isinstance(outcome, catalogue.InputError):
        assert_names_a_cause(outcome)
    else:
        assert outcome
        assert {found.id for found in outcome} <= {a.id, None}
