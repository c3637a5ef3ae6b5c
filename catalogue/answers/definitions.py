"""The user's definitions, which an answer states because it may be false without them.

An answer restates its question in the user's own symbols. If a file defines ≤ as the order of the
meet, then "x ∧ y ≤ x holds in every IBSL" is true only together with that definition.
"""

from dataclasses import replace

from catalogue.answers.document import Answer, Block, Formula, Items, line
from catalogue.syntax.nodes import Node
from catalogue.syntax.vocabulary import Vocabulary


def with_definitions(answer: Answer, vocabulary: Vocabulary | None) -> Answer:
    """The answer, with the definitions of its question directly after its first line."""
    if vocabulary is None:
        return answer
    definitions = [
        Formula(_as_formula(head, body), vocabulary.operators)
        for head, body in vocabulary.defined()
    ]
    if not definitions:
        return answer
    stated: list[Block]
    if len(definitions) == 1:
        stated = [line("Here ", definitions[0], ", by definition.")]
    else:
        stated = [line("The definitions are:"), Items(tuple(map(line, definitions)))]
    first, *others = answer.blocks
    return replace(answer, blocks=(first, *stated, *others))


def _as_formula(head: Node, body: Node) -> Node:
    return Node("iff" if head.kind == "relation" else "equal", (head, body))
