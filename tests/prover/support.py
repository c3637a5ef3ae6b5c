"""Short ways to write the nodes that the prover takes."""

from catalogue.prover.horn_rules import Instance, Rule
from catalogue.questions.conjectures import conjectures
from catalogue.questions.premises import premises_of
from catalogue.semantics.conditions import read_sentence
from catalogue.sets.selection import as_read
from catalogue.syntax.nodes import Node, equal, negated, variable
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


def premises(goal, axioms, **filters):
    """The premises of a question with added symbols, as `prove` reads it."""
    (conjecture,), _ = conjectures(as_read, {"class_": "all", **filters}, goal, axiom=axioms)
    return {label: premise.formula for label, premise in premises_of(conjecture.asked).items()}


def fact(left, right):
    return Instance(Rule((), (), equal(left, right), 0))


def denial(left, right):
    return Instance(Rule((), (equal(left, right),), None, 0))


MONADIC = ["f(0) = 0", "x v f(x) = f(x)", "f(x ^ f(y)) = f(x) ^ f(y)"]
GALOIS = ["f(x) <= y <-> x <= g(y)"]
