"""From a checked refutation to a proof for people. Start here to follow how one is written.

The checker accepts a refutation: it supposes that the goal fails, lists instances and valid
implications, and finds them contradictory. That stays the source of truth. For a reader we
rearrange it into a direct proof:

1. `material.py` takes from the refutation its terms, its witnesses and its valid implications.
2. `derivations.py` proves the goal from those by natural deduction, with the forward reasoning of
   `branches.py`. If that fails, `transcription.py` copies the refutation line by line.
3. `condensing.py` keeps the steps that are worth a line, and `chains.py` joins equations into
   chains, with the help of `elimination.py` and `splicing.py`.
   The result is a `WrittenProof` of `written.py`.
4. `wording.py` puts that into sentences, and `typesetting/` sets them as text, LaTeX or HTML.

A goal that truth tables decide needs none of steps 1 to 3: its proof is one sentence.
See "Proofs for people" in docs/mathematics.md.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from catalogue.errors import LimitError
from catalogue.limits import WRITING_STEPS, Budget
from catalogue.proofs.branches import Branch, Fact, FactOrigin
from catalogue.proofs.checker import CheckedPart
from catalogue.proofs.condensing import condensed
from catalogue.proofs.derivations import derive
from catalogue.proofs.material import Material, unchosen_names
from catalogue.proofs.transcription import transcribed
from catalogue.proofs.written import (
    Body,
    ByTruthTables,
    Form,
    Labelled,
    Laws,
    Theorem,
    WrittenProof,
    cited_in,
    steps_in,
)
from catalogue.semantics.validity import is_external, is_identity, is_quasi_identity
from catalogue.syntax.nodes import Node, has_added


def written_proof(
    theorem: Theorem, given: Mapping[str, Labelled], parts: Sequence[CheckedPart]
) -> WrittenProof:
    """The last part refutes the negated goal, and each of the others a negated lemma.

    `given` has the assumptions and the sentences of the class, under the checker's labels.
    """
    given = dict(given)
    bodies = {}
    for part in parts[:-1]:
        assert part.sentence
        lemma = Labelled(part.label, part.sentence)
        bodies[lemma] = _body(lemma.formula, part, theorem, given)
        given[lemma.label] = lemma
    main = _body(theorem.goal.formula, parts[-1], theorem, given)
    # A direct proof may do without a lemma that the refutation used.
    needed = cited_in(steps_in(main))
    for lemma in reversed(bodies):
        if lemma in needed:
            needed |= cited_in(steps_in(bodies[lemma]))
    lemmas = tuple((lemma, body) for lemma, body in bodies.items() if lemma in needed)
    return WrittenProof(theorem, lemmas, main)


def _body(
    goal: Node, refutation: CheckedPart, theorem: Theorem, given: Mapping[str, Labelled]
) -> Body:
    steps = refutation.steps["lines"]
    labels = dict.fromkeys(step["given"] for step in steps if step.get("given", "goal") != "goal")
    if not labels and is_quasi_identity(goal) and not has_added(goal):
        return (_by_truth_tables(goal, steps, theorem.bochvar),)

    material = Material(steps, refutation.lines, theorem.bochvar)
    assumed = {Fact(given[label].formula, FactOrigin.GIVEN): given[label] for label in labels}
    with suppress(LimitError, RecursionError):
        branch = Branch(material, theorem.constants_in_use, Budget(WRITING_STEPS))
        for name in unchosen_names(steps, theorem.constants_in_use):
            branch.let_be_arbitrary(name)
        for fact in assumed:
            branch.add(fact)
        if derivation := derive(goal, branch):
            return condensed(derivation, assumed, theorem.constants)
    return transcribed(goal, given, refutation.steps, refutation.lines, theorem)


def _by_truth_tables(
    goal: Node, steps: Sequence[Mapping[str, Any]], bochvar: bool
) -> ByTruthTables:
    """For a goal that was proved without assumptions, and so holds in the generating algebras."""
    laws = Laws.BOCHVAR_ALGEBRAS if bochvar else Laws.IBSLS
    if any("law" in step for step in steps):
        laws = Laws.QUASIVARIETY | (laws & Laws.BOCHVAR_ALGEBRAS)
    elif is_identity(goal) and not is_external(goal):
        laws = Laws.IBSLS  # Bochvar algebras include WK, which generates the variety of IBSLs.
    form = Form.IDENTITY if is_identity(goal) else Form.QUASI_IDENTITY
    return ByTruthTables(form, _is_conjunction(goal), laws)


def _is_conjunction(goal: Node) -> bool:
    """Whether a conjunction of quasi-identities has more than one."""
    if goal.kind in ("all", "or"):
        return any(map(_is_conjunction, goal.parts))
    return goal.kind in ("and", "iff")
