"""The main loop: it refutes, finds models, and can be stopped and resumed."""

from catalogue.limits import Budget
from catalogue.prover.refutation import Prover
from catalogue.semantics.evaluation import Structure
from tests.prover.support import question

COMPARABLE = "x <= y | y <= x | x <= z | z <= x | y <= z | z <= y"
# The Boolean algebra that three elements generate freely has 256 elements.
THREE_FREE = " | ".join(
    f"{x} ^ {y} ^ {z} = 0" for x in ("x", "x'") for y in ("y", "y'") for z in ("z", "z'")
)


def finished(premises, **options):
    prover = Prover(premises, False, **options)
    prover.run(Budget(10**9))
    return prover


def test_a_consequence_is_refuted_and_has_no_model():
    prover = finished(question("x' = x -> y <= x", "x' = x & y' = y -> x = y"))
    assert (prover.decidable, prover.refuted, prover.model) == (True, True, None)


def test_a_model_satisfies_every_premise():
    premises = question(COMPARABLE, "x' != x")
    structure = Structure(finished(premises).model.system()[0])
    assert all(structure.holds(premise, {}) for premise in premises.values())


def test_a_search_that_ran_out_of_steps_can_be_resumed():
    prover = Prover(question("x' = x -> y <= x", "x' = x & y' = y -> x = y"), False)
    prover.run(Budget(100_000))
    assert not prover.refuted
    prover.run(Budget(10**9))
    assert prover.refuted


def test_a_large_model_is_built_only_on_request():
    prover = finished(question(THREE_FREE, "x v x' = 1"))
    assert (prover.refuted, prover.model) == (False, None)
    prover.run(Budget(10**9), large_models=True)
    assert prover.model.size == 256


def test_instances_outside_the_fragment_bring_generators_but_no_witnesses():
    prover = finished(question("exists x exists y x != y", "all x exists y (x <= y & x != y)"))
    assert (prover.decidable, prover.refuted, prover.witnesses) == (False, True, [])
    assert prover.generators
