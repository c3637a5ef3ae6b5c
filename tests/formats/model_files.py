"""The algebra WK in the formats of programs, and short ways to read them."""

import re

import catalogue

WK = catalogue.algebra("3.1")


TEXTS = {format: catalogue.export(WK, format) for format in ("mace4", "uacalc", "json")}


TEXTS["portable"] = """[
  [3, [ "=(number,1)" ],
    [ ["function", "\\/", 2, [[0, 1, 2], [1, 1, 2], [2, 2, 2]]],
      ["relation", "<=", 2, [[1, 1, 1], [0, 1, 1], [0, 0, 1]]],
      ["function", "'", 1, [1, 0, 2]],
      ["function", "c1", 0, 2] ]
  ]
]
"""


TEXTS["tabular"] = """% number = 1
% Interpretation of size 3

 c1 : 2

 v :
       | 0 1 2
    ---+------
     0 | 0 1 2
     1 | 1 1 2
     2 | 2 2 2

 - :
         0 1 2
    ----------
         1 0 2
"""


TEXTS["log"] = f"""===== Mace4 =====
%BEGIN interpretation( 9,
END%
formulas(assumptions). x v x = x. end_of_list. % interpretation(2, [
{TEXTS["mace4"]}
Exiting with 1 model.
"""


def model(*operations, size=2):
    return (
        f"interpretation({size}, [\n" + ",\n".join(f"function({o})" for o in operations) + "]).\n"
    )


def ids(text, **options):
    return [found.id for found in catalogue.identify_text(text, **options)]


def outcome_of(text):
    """The results for a text, or the error with which it is refused."""
    try:
        return list(catalogue.identify_text(text))
    except catalogue.InputError as error:
        return error


def assert_names_a_cause(error):
    """A refusal gives the line of the fault, unless the fault is in the file as a whole."""
    assert re.search(r"line \d+: \S|: there is no model|: the file is empty", str(error)), error
