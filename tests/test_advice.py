"""Advice is worded for Python, for the command line or for a page."""

import ast
import inspect
import pickle
import re

import pytest

import catalogue
from catalogue.advice import SPELLINGS, Audience, speaking_to, worded
from catalogue.sets.filters import FILTERS
from tests.support import ROOT

# Only a command shows what these modules write, or it is part of a whole command.
WRITE_COMMANDS = ("web", "store", "answers", "attempts.py", "advice.py", "first_order.py")


def test_one_error_is_worded_for_each_audience(refused):
    with pytest.raises(catalogue.InputError, match="it needs bochvar=True") as raised:
        catalogue.prove("J2(x) = x")
    with speaking_to(Audience.PAGE):
        assert "it needs the box “Bochvar”" in str(pickle.loads(pickle.dumps(raised.value)))
    assert "it needs --bochvar" in refused("prove", "J2(x) = x")


def test_the_repr_of_an_error_is_worded_too():
    with pytest.raises(catalogue.InputError, match=r"with designated=\.\.\.$") as raised:
        catalogue.any_algebra({"neg": [1, 2, 0]}).entails("p", "q")
    assert repr(raised.value).endswith("with designated=...')")


def test_notes_and_scopes_are_worded_too(cli):
    assert "add class_=&quot;all&quot; for the others too." in catalogue.algebras(5)._repr_html_()
    assert "add bochvar=True" in " ".join(catalogue.prove("x = x", axiom="J2(x) = x").notes)
    assert "add --bochvar" in cli("prove", "x = x", "--axiom", "J2(x) = x").err


@pytest.mark.parametrize(
    "message",
    [
        "'x = --all' is no term",
        "there is no file my--db, nor --db.txt",
        "a formula is missing\n  x = --at\n      ^",
        "--neg(x) = x fails",
        "run catalogue build --up-to 9 --class all --db other.db",
    ],
)
def test_a_users_text_and_a_whole_command_stay_as_they_are(message):
    assert worded(message) == message


@pytest.mark.parametrize("audience", Audience)
def test_a_second_pass_changes_nothing(audience):
    with speaking_to(audience):
        once = worded(f"give {', '.join(SPELLINGS)} or --neg 'f'")
        assert worded(once) == once


def texts_of(path):
    """The strings of a module, without its docstrings."""
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    docstrings = [node.value for node in nodes if isinstance(node, ast.Expr)]
    constants = [node for node in nodes if isinstance(node, ast.Constant)]
    return [str(node.value) for node in constants if node not in docstrings]


def test_every_option_that_the_library_names_has_its_spellings():
    for path in (ROOT / "catalogue").rglob("*.py"):
        if not set(path.relative_to(ROOT).parts) & set(WRITE_COMMANDS):
            for text in texts_of(path):
                left = re.sub(r"catalogue \w+ --.*", "", worded(text))
                assert not re.search(r"(?<![^\s(])--[a-z]{2}", left), (path, text)


def test_every_spelling_is_a_real_keyword_and_a_real_field():
    public = [getattr(catalogue, name) for name in catalogue.__all__]
    functions = [*filter(inspect.isfunction, public), catalogue.Catalogue.build]
    functions += [catalogue.Algebra.evaluate, catalogue.Algebra.entails]
    keywords = {name for function in functions for name in inspect.signature(function).parameters}
    templates = (ROOT / "catalogue" / "web" / "html").glob("*.html")
    labels = " ".join(path.read_text(encoding="utf-8") for path in templates)
    labels += " ".join(declared.label for declared in FILTERS.values())
    for python, page in SPELLINGS.values():
        assert re.match(r"\w+", python)[0] in (keywords if "=" in python else catalogue.__all__)
        assert all(label in labels for label in re.findall("“(.*)”", page))
