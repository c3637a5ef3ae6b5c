"""Print how the `catalogue` on the path reads each question on standard input, as JSON.

This runs under release 1.2.0 too. A question that is refused has the reading null.
"""

import json
import sys

from catalogue import InputError

try:
    from catalogue.semantics.conditions import Conditions
    from catalogue.semantics.consequence import read_terms
except ImportError:
    from catalogue.logic.conditions import Conditions
    from catalogue.logic.consequence import read_terms


def reading(question):
    try:
        if "texts" in question:
            return read_terms(**question)[0]
        conditions = Conditions.parse(**question)
    except InputError:
        return None
    return [sentence.node for sentence in conditions.holding + conditions.failing]


if __name__ == "__main__":
    json.dump([reading(question) for question in json.load(sys.stdin)], sys.stdout)
