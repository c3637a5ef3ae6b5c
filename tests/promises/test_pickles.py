"""Pickles of the releases load, and today's pickles name nothing that may move."""

import copy
import importlib
import io
import json
import pickle
import pickletools
import runpy
from contextlib import chdir

import pytest
from hypothesis import given
from hypothesis import strategies as st

import catalogue
from catalogue.moved_names import RELEASED_NAMES, successor
from tests.promises.support import python
from tests.support import CASES, unpack_release

COMMITS = {"1.0.0": "7a9b1a5", "1.1.0": "9087c56", "1.2.0": "fe38de7"}
PROGRAM = CASES / "pickled_results.py"
program = runpy.run_path(PROGRAM)
PYTHONS_OWN = {"__builtin__", "builtins", "copy_reg", "copyreg", "_codecs", "decimal", "pathlib"}
LAZY_LISTS = {"Listing", "Expansions"}


def strings_in(data):
    return {argument for _, argument, _ in pickletools.genops(data) if isinstance(argument, str)}


def names_in(data):
    """The module and the name of every class and function that a pickle's opcodes refer to."""
    names, pushed, memo = set(), [], {}
    for opcode, argument, _ in pickletools.genops(data):
        if opcode.name in ("GLOBAL", "INST"):
            names.add(tuple(argument.split()))
        elif opcode.name == "STACK_GLOBAL":
            names.add((pushed[-2], pushed[-1]))
        if opcode.name == "MEMOIZE":
            memo[len(memo)] = pushed[-1]
        elif opcode.name.endswith("GET"):
            pushed.append(memo.get(argument))
        elif opcode.name != "FRAME":
            pushed.append(argument)
    return names


def is_pythons_own(module):
    return module.partition(".")[0] in PYTHONS_OWN


@pytest.fixture(
    scope="module",
    params=[
        version if version == "1.0.0" else pytest.param(version, marks=pytest.mark.slow)
        for version in COMMITS
    ],
)
def release(request, tmp_path_factory):
    """A folder with a release in `code`, and the pickles that it wrote in `pickles`."""
    folder = tmp_path_factory.mktemp("release")
    unpack_release(COMMITS[request.param], folder / "code")
    python(PROGRAM, "write", "pickles", folder=folder, path=folder / "code")
    return folder


def released_pickles(release):
    stored = pickle.loads((release / "pickles").read_bytes())
    return [data for _, pickles in stored.values() for data in pickles]


def test_what_a_release_pickled_is_the_same_in_a_fresh_process(release):
    assert json.loads(python(PROGRAM, "read", "pickles", folder=release)) == {}


def test_the_table_has_every_name_that_a_release_wrote(release):
    names = {name for data in released_pickles(release) for name in names_in(data)}
    ours = {(module, name) for module, name in names if module.startswith("catalogue")}
    assert ("catalogue.ibsl.system", "System") in ours
    listed = {
        (f"catalogue.{module}", name) for module, table in RELEASED_NAMES.items() for name in table
    }
    assert ours - listed == set()


def test_old_pickles_need_none_of_the_private_classes_that_they_name(release):
    """As if every one of them had been moved, so that only the table leads anywhere."""

    class AfterTheMove(pickle.Unpickler):
        def find_class(self, module, name):
            if module.startswith("catalogue.") and not name[0].islower():
                moved = RELEASED_NAMES[module.removeprefix("catalogue.")][name]
                if moved.startswith("old_pickles."):
                    return successor(module, name)
            return super().find_class(module, name)

    with chdir(release):
        for view, pickles in pickle.loads((release / "pickles").read_bytes()).values():
            *_, value = [AfterTheMove(io.BytesIO(data)).load() for data in pickles[::-3]]
            assert list(program["differences"](view, program["seen"](value))) == []


def written_by(release, expression):
    script = f"import catalogue as c, pickle; pickle.dump({expression}, open('one', 'wb'))"
    python("-c", script, folder=release, path=release / "code")
    return pickle.loads((release / "one").read_bytes())


def test_what_a_release_could_not_say_is_filled_in(release):
    join, neg = program["SQUARE"]
    found, valid = written_by(
        release, f"(c.identify({join}, {neg}, db='none.db'), c.search(2, fails='x = x'))"
    )
    assert (bool(found), found.id, found.note) == (True, "4.5", "")
    image = found.isomorphism
    assert all(
        found.algebra.join[image[x]][image[y]] == image[join[x][y]]
        for x in range(4)
        for y in range(4)
    )
    assert (valid.impossible, valid.complete) == (True, True)


def test_errors_load_that_their_own_release_could_not_load(release):
    script = (
        "import catalogue as c, pickle, runpy, sys\n"
        "raised = runpy.run_path(sys.argv[1])['raised']\n"
        "errors = raised(c.entails, 'p', 'p &'), raised(c.identify, [[0, 5], [1, 1]], [1, 0])\n"
        "pickle.dump([(error, str(error)) for error in errors], open('errors', 'wb'))"
    )
    python("-c", script, PROGRAM, folder=release, path=release / "code")
    errors = pickle.loads((release / "errors").read_bytes())
    assert errors
    for error, message in errors:
        assert isinstance(error, catalogue.InputError)
        assert str(error) == message


@pytest.mark.parametrize("module", RELEASED_NAMES)
def test_every_released_name_leads_somewhere(module):
    imported = importlib.import_module(f"catalogue.{module}")
    for name in RELEASED_NAMES[module]:
        assert callable(getattr(imported, name))
    assert not hasattr(imported, "Unknown")


def test_other_modules_are_still_missing():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("catalogue.api.unknown")


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    """For each example, what is seen of it and its pickles, as today's code writes them."""
    folder = tmp_path_factory.mktemp("today")
    python(PROGRAM, "write", "pickles", folder=folder)
    return folder


@pytest.mark.slow
def test_todays_pickles_are_the_same_in_a_fresh_process(today):
    assert json.loads(python(PROGRAM, "read", "pickles", folder=today)) == {}


@pytest.mark.slow
def test_todays_pickles_name_every_public_class_and_nothing_private(today):
    pickles = released_pickles(today)
    names = {name for data in pickles for name in names_in(data) if not is_pythons_own(name[0])}
    classes = {name for name in catalogue.__all__ if isinstance(getattr(catalogue, name), type)}
    assert names == {("catalogue", name) for name in classes - LAZY_LISTS}
    newest = pickles[pickle.HIGHEST_PROTOCOL :: pickle.HIGHEST_PROTOCOL + 1]
    assert {text for data in newest for text in strings_in(data) if text[:1] == "_"} == set()


def test_the_keys_of_the_states_are_a_stored_format():
    """Pickles with these keys exist. A new key may be added only if it can be missing."""
    kleene = catalogue.algebra("WK")
    assert kleene.__getstate__()["algebra"].keys() == {
        *("covers", "atoms", "maps", "order", "names", "added"),
        *("db", "listed", "number", "automorphisms"),
    }
    for value, keys in [
        (kleene, "algebra attached"),
        (kleene.congruences()[0], "algebra mask"),
        (kleene.automorphism_group()[0], "source target images"),
        (kleene.evaluate("x"), "algebra term at notes"),
        (catalogue.algebras(3), "sizes keywords notes counts"),
    ]:
        assert list(value.__getstate__()) == keys.split()


@given(st.integers(1, 8), st.integers(0, 1000), st.sampled_from(program["PROTOCOLS"]))
def test_an_algebra_and_its_elements_come_back_as_they_were(n, seed, protocol):
    algebra = catalogue.algebras(n, class_="all").random(seed)
    named = catalogue.algebra(algebra, names=[f"e{x}" for x in range(n)])
    for given_ in (algebra, named):
        elements = [given_.elements[-1], given_.one, given_.filters()[0].elements[0]]
        again, *loaded = pickle.loads(pickle.dumps([given_, *elements], protocol))
        assert (again.id, again.join, again.names) == (given_.id, given_.join, given_.names)
        assert [(type(x), x, ~x) for x in loaded] == [(type(x), x, ~x) for x in elements]
        assert loaded[0].algebra is again


def test_a_count_that_is_known_is_not_made_again(monkeypatch):
    found = catalogue.algebras(6, fails="x = y")
    assert found.count() == 7
    again = pickle.loads(pickle.dumps(found))
    monkeypatch.setattr(catalogue.Algebras._count, "func", None)
    assert again.count() == 7


def test_an_error_of_a_private_class_comes_back_as_its_public_class():
    with pytest.raises(catalogue.InputError) as raised:
        catalogue.algebra("WK").check("x = ")
    assert type(raised.value) is not catalogue.InputError
    again = pickle.loads(pickle.dumps(raised.value))
    assert (type(again), str(again)) == (catalogue.InputError, str(raised.value))


def test_a_lazy_list_is_refused_and_can_still_be_copied():
    congruences = catalogue.algebra("WK").congruences()
    with pytest.raises((pickle.PicklingError, AttributeError), match="local object"):
        pickle.dumps(congruences)
    assert list(copy.deepcopy(congruences)) == list(congruences)
