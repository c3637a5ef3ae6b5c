"""The check by cases agrees with the SAT solver on whether an algebra has tables."""

import catalogue
from catalogue.expanding.theories import AddedTheory
from catalogue.limits import Budget
from catalogue.proofs.table_cases import has_tables
from catalogue.semantics.conditions import Conditions
from catalogue.syntax.nodes import Node
from catalogue.workbench.core import system_of
from tests import naive
from tests.expanding.generated_theories import theory


def test_generated_axioms_and_their_negations():
    answers = set()
    for seed in range(60):
        first, *declarations = map(naive.text, theory(seed)[1])
        for conditions in (
            Conditions.parse([first], [], axioms=declarations),
            Conditions.parse([], [first], axioms=declarations),
        ):
            premises, symbols = conditions.every, conditions.symbols
            for system in map(system_of, map(catalogue.algebra, ["1.1", "2.2", "3.1"])):
                by_cases = has_tables(system, Node("and", tuple(premises)), symbols, Budget(10**10))
                assert by_cases == AddedTheory.of(symbols, premises).has_model(system), seed
                answers.add(by_cases)
    assert answers == {True, False}
