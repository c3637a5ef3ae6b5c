"""What all the results that answer in sentences have in common."""

import copy
import os
import pickle
from xml.etree import ElementTree

import pytest

import catalogue
from tests.support import process

RESULTS = {
    "prove": lambda: catalogue.prove("x = y"),
    "search": lambda: catalogue.search(fails="x = y"),
    "check": lambda: catalogue.algebra("B2").check("x = y"),
    "entails": lambda: catalogue.entails("p", "q"),
    "identify": lambda: catalogue.identify([[0, 1], [1, 1]], [1, 0]),
}
each_result = pytest.mark.parametrize("make", RESULTS.values(), ids=RESULTS)


@each_result
def test_the_background_is_no_part_of_the_value(make):
    result = make()
    assert not any(name.startswith("_") for name in vars(result))
    for twin in (pickle.loads(pickle.dumps(result)), copy.copy(result)):
        assert twin == result
        assert len(twin.as_text().splitlines()) == 1
        assert twin.as_text().partition(". ")[2] in twin._repr_html_().replace("&#x27;", "'")


@each_result
def test_there_is_a_text_in_ascii(make):
    assert make().as_text(ascii_only=True).isascii()


def test_a_terminal_without_the_symbols_gets_ascii():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    out = process("check", "14.11", "x' v y = x", "--format", "text", env=environment).stdout
    assert out.startswith("False. x' v y = x fails in algebra 14.11, a Plonka sum")


def test_the_html_is_well_formed_and_keeps_names_as_text():
    names = ["<b>", "&", '"']
    result = catalogue.algebra("WK", names=names).check("x < y")
    page = ElementTree.fromstring(f"<div>{result.as_html()}</div>")
    assert page.find("p/strong").text == "False."
    assert [cell.text for cell in page.find(".//thead/tr")] == ["∨", *names]
    assert page.find(".//{http://www.w3.org/1998/Math/MathML}math") is not None
