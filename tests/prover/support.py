"""Short ways to write the nodes that the prover takes."""

from catalogue.semantics.conditions import read_sentence
from catalogue.syntax.nodes import Node, negated, variable
from catalogue.syntax.scopes import negation_normal

A, B, C = map(variable, "abc")


def sentence(text):
    """A sentence without added symbols, in negation normal form."""
    return negation_normal(read_sentence(text, (), False)[0])


def question(goal, *assumptions):
    """The premises whose refutation proves a goal."""
    premises = {"goal": negation_normal(negated(read_sentence(goal, (), False)[0]))}
    return premises | {f"A{i}": sentence(text) for i, text in enumerate(assumptions, 1)}


def ground(text):
    """A formula in x, y and z without quantifiers, about the constants a, b and c."""
    formula = read_sentence(text, (), False)[0]
    while formula.kind == "all":
        formula = formula.parts[0]
    return negation_normal(formula.replace({"x": A, "y": B, "z": C}))


def f(*arguments):
    return Node("apply", arguments, "f")
