"""What the tests of displays share: an algebra with names, and ways to read HTML."""

import re
from xml.etree import ElementTree

from catalogue import algebra

NAMES = ["<b>0", "$n$&amp;", '"</td>']


def kleene(zero="0", n="n", one="1"):
    join = [[zero, n, one], [n, n, n], [one, n, one]]
    return algebra({"elements": [zero, n, one], "join": join, "neg": [one, n, zero]})


def tree(result):
    return ElementTree.fromstring(re.sub(r"(<img [^>]*)>", r"\1/>", result._repr_html_()))


def cells(result):
    return [[cell.text or "" for cell in row] for row in tree(result).iter("tr")]


def words(result):
    return " ".join(tree(result).itertext())
