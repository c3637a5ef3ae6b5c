"""A formula that release 1.2.0 read keeps its meaning. We ask that release itself."""

import json
import os
import subprocess
import sys
from random import Random

import pytest

from tests.support import unpack_release
from tests.syntax import released_readings

NAMES = [*"xyzvxyz01ab", "⊤", "⊥", "x_1", "y₁", "top", "α"]
PREFIXES = ["¬", "-", "~", "∼", "!"]
APPLIED = ["f", "c", "□", "J2", "J0", "neg", "not", "d"]
OTHER_SIGNS = [*"+*\\/⊔⊓⊕□", "/\\", "\\/", "→", "⟹"]
RELATIONS = ["=", "=", "≈", "!=", "≠", "<=", "≤", "<", "≥", "=="]
CONNECTIVES = ["&", "|", "->", "→", "⇒", "=>", "<->", "↔", "<-", "∧", "∨"]
QUANTIFIERS = ["all x ", "exists a ", "∀x", "∃y ", "∀x,y ", "∃x, y ", "∀a,b ", "∀z. ", "∃x, v: "]
DEFINITIONS = ["d(x) = 0", "x ⊔ y = x", "x → y = y", "x ⟹ y = y", "∼x = 0", "□x = 1"]
DEFINITIONS += ["x \\ y = y", "∀x,y x ⊕ y = y", "all x f(x) := 1", "x ≤ y ↔ x = y"]


def spaced(random, *words):
    """Brackets and spaces are often left out, so that many texts lie at the edge of the grammar."""
    text = random.choice([" ", " ", " ", ""]).join(words)
    return f"({text})" if random.random() < 0.6 else text


def term(random, depth, signs):
    if not depth or random.random() < 0.3:
        return random.choice(NAMES)
    left, right = term(random, depth - 1, signs), term(random, depth - 1, signs)
    if (sign := random.choice(signs)) in ("→", "⟹"):
        # Without brackets 1.2.0 took an operand of → for a predicate, and ⟹ for no implication.
        return f"({left} {sign} {right})"
    return random.choice(
        [
            f"{random.choice(PREFIXES)}{left}",
            f"{left}'",
            f"{random.choice(APPLIED)}({left})",
            spaced(random, left, sign, right),
            spaced(random, right, sign, left),
        ]
    )


def formula(random, depth, signs):
    if not depth:
        sides = term(random, 2, signs), term(random, 1, signs)
        return spaced(random, sides[0], random.choice(RELATIONS), sides[1])
    left, right = formula(random, depth - 1, signs), formula(random, 0, signs)
    return random.choice(
        [
            f"{random.choice(QUANTIFIERS)}{left}",
            f"¬({left})",
            spaced(random, left, random.choice(CONNECTIVES), right),
        ]
    )


def question(seed):
    """No definition has v, ^ or ', since 1.2.0 overlooked those in deciding whether a * is new."""
    random = Random(seed)
    signs = random.choice([["v", "^", "∨", "∧", "\\", "⊔", "⊕"], OTHER_SIGNS])
    asked = {"define": random.sample(DEFINITIONS, random.randrange(3)), "bochvar": seed % 3 > 0}
    text = formula(random, random.randrange(3), signs)
    if seed % 4 == 0:
        return asked | {"texts": [term(random, 3, signs + CONNECTIVES)]}
    asked |= {"satisfies": [], "fails": []}
    if seed % 4 == 1:
        return asked | {"fails": [text]}
    if seed % 4 == 2:
        return asked | {"axioms": [text]}
    return asked | {"problem": f"formulas(sos). {text}. end_of_list."}


def changed_readings(folder, seeds):
    """The questions that a release reads and we read otherwise, and how many it reads."""
    questions = [question(seed) for seed in seeds]
    released = subprocess.run(
        [sys.executable, released_readings.__file__],
        input=json.dumps(questions),
        env=os.environ | {"PYTHONPATH": str(folder)},
        capture_output=True,
        text=True,
        check=True,
    )
    read = [pair for pair in zip(questions, json.loads(released.stdout), strict=True) if pair[1]]
    changed = [
        asked
        for asked, reading in read
        if json.loads(json.dumps(released_readings.reading(asked))) != reading
    ]
    return changed, len(read)


@pytest.mark.slow
def test_generated_formulas_keep_their_meaning(tmp_path):
    changed, read = changed_readings(unpack_release("fe38de7", tmp_path), range(3000))
    assert changed == []
    assert read > 900
