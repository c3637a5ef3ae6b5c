"""Any IBSL as a value: its names, its form, and its ID from the shipped index."""

import hashlib
import io
import re
import zipfile
from itertools import combinations
from pathlib import Path
from random import Random

import pytest

import catalogue
from catalogue import algebra
from catalogue.ids import checkpoints, index, normal_form, surveying
from catalogue.shipped import spectrum_of_all
from tests import oracles
from tests.support import ROOT, StopError, relabelled, stop_after, tables_of

DIAMOND = [[], [0], [0], [1, 2]]


def parallel_chains(count):
    covers = [[], *[[0]] * count, *[[i + 1] for i in range(count)]]
    covers.append(list(range(count + 1, 2 * count + 1)))
    return {"sizes": [1] * len(covers), "covers": covers, "maps": []}


def found_again(a, seed):
    tables = relabelled(a, Random(seed))
    found = catalogue.identify(tables)
    assert tables_of(found.algebra) == tables_of(a)
    assert (found.id, found.form) == (a.id, a.form)
    return found, tables


@pytest.mark.parametrize(
    ("name", "id"),
    [
        *{"WK": "3.1", "S2": "2.2", "B2": "2.1", "B4": "4.1", "B8": "8.1", "wk": "3.1"}.items(),
        *{"free(0)": "2.1", "free(1)": "6.3", "free(2)": "26.6920", "WK^0": "1.1"}.items(),
        *{"WK x B2": "6.1", "3.1 × 2.2": "6.8", "WK^2": "9.16", "WK²": "9.16"}.items(),
        *{
            "(B2 x B2)^2": "16.1",
            "ibsl_4-8-2_m001-0": "14.11",
            "ibsl_4-8-2_m101-2": "14.11",
        }.items(),
        ({"sizes": [4, 8, 2], "maps": [[1, 0, 1], [2]]}, "14.11"),
        ({"sizes": [1, 1, 1, 1], "covers": [[1, 2], [3], [3], []], "maps": []}, "4.5"),
    ],
)
def test_names(name, id):
    assert algebra(name).id == id
    assert algebra(name) == algebra(id) == algebra(algebra(name).form)
    assert hash(algebra(name)) == hash(algebra(id))
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize(
    ("system", "message"),
    [
        ({"sizes": [4, 3], "maps": [[0]]}, r"sizes\[1\]"),
        ({"sizes": [4, 2], "maps": [[2]]}, r"maps\[0\]"),
        ({"sizes": [1, 2], "maps": [[0]]}, "component 0 is trivial"),
        ({"sizes": [2, 2], "maps": []}, "needs 1"),
        ({"sizes": [1] * 3, "covers": DIAMOND[:3], "maps": []}, "1 and 2 have no least upper"),
        ({"sizes": [1] * 2, "covers": [[1], [0]], "maps": []}, "cycle"),
        ({"sizes": [1] * 3, "covers": [[], [0], [0, 1]], "maps": []}, "2 does not cover 0"),
        (
            {"sizes": [4, 2, 2, 2], "covers": DIAMOND, "maps": [[0], [1], [0], [0]]},
            "from component 3 down to 0",
        ),
    ],
)
def test_a_faulty_system_is_refused_with_the_place(system, message):
    with pytest.raises(catalogue.InputError, match=message):
        algebra(system)


def test_free_algebras_are_free():
    assert [catalogue.free(k).n for k in range(4)] == [2, 6, 26, 318]
    for k, name in ((1, "9.16"), (2, "6.3"), (3, "WK")):
        assert catalogue.free(k).homomorphisms(name).count() == algebra(name).n ** k


@pytest.mark.slow
@pytest.mark.parametrize("n", range(1, 10))
def test_the_form_of_every_small_algebra_is_the_catalogues_copy(n):
    members = list(catalogue.algebras(n, class_="all"))
    assert [a.number for a in members] == list(range(1, spectrum_of_all()[n][1] + 1))
    assert len({a.form for a in members}) == len(members)
    for seed, a in enumerate(members):
        found, tables = found_again(a, seed)
        assert oracles.is_isomorphism(found.isomorphism, tables, tables_of(a))


@pytest.mark.parametrize("n", range(10, 33))
def test_ids_with_no_build(n):
    """The few components are sampled apart, since a uniform choice would never meet them."""
    sets = [catalogue.algebras(n, class_="all", components=f"4..{k}") for k in (5, 8)]
    if n <= 16:
        sets += [catalogue.algebras(n, class_="all", injective=each) for each in (False, True)]
        assert (sets[2].count(), sets[3].count()) == spectrum_of_all()[n][1::2]
    assert all(map(len, sets))
    for found in sets:
        for rank in (Random(n).randrange(len(found)), len(found) - 1):
            a = found.unrank(rank)
            assert found.rank(found_again(a, rank)[0].original) == rank
            assert tables_of(algebra(a.id)) == tables_of(a)


@pytest.mark.parametrize(
    ("name", "automorphisms"),
    [("WK^3", 6), ("WK^4", 24), ("free(3)", 48), ("S2^6", 720), (parallel_chains(12), 479_001_600)],
)
def test_one_form_in_every_numbering(name, automorphisms):
    a = algebra(name)
    assert a.automorphisms == automorphisms
    assert re.fullmatch(r"[\w.-]+", a.form, re.ASCII)
    for seed in range(3):
        found_again(a, seed)


@pytest.mark.slow
def test_equality_is_isomorphism_past_the_ids():
    members = [catalogue.algebras(34, class_="all", lattice="4.5").random(k) for k in range(12)]
    for a, b in combinations([*members, algebra(relabelled(members[0], Random(0)))], 2):
        assert a.id is None
        assert (a == b) == (a.form == b.form) == oracles.isomorphic(tables_of(a), tables_of(b))


def test_past_the_limit_of_work_no_form_is_claimed(cli, monkeypatch):
    monkeypatch.setattr(normal_form, "FORM_STEPS", 100)
    result = cli("show", "WK^4", "--format", "json")
    assert (result.rows[0]["id"], result.rows[0]["form"]) == (None, None)
    assert "past the limit" in result.err
    assert (
        algebra("WK^4") == algebra(relabelled(algebra("WK^4"), Random(0))) != algebra("WK^3 x 3.2")
    )


def test_an_algebra_with_no_id_goes_everywhere(cli):
    assert "no ID" in cli("show", "WK^4").err
    assert cli("draw", "WK^4", "--order", "-o", "a.svg").status == 0
    assert next(catalogue.identify_text(catalogue.export("WK^4", "uacalc"))).algebra == algebra(
        "WK^4"
    )
    assert algebra("WK^4")._repr_svg_().startswith("<svg")


def members_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        return {name: file.read(name) for name in file.namelist()}


def test_the_index_is_made_again_to_size_12_after_an_interruption():
    with pytest.raises(StopError):
        surveying.make(Path(), 12, 1, stop_after(20))
    totals = set()
    surveying.make(Path(), 12, 1, lambda label, done, total: totals.add(total))
    assert totals == {len(list(surveying.units(12))) - 20}
    data = (ROOT / "data" / "index.zip").read_bytes()
    assert len(data) < 5_000_000
    made, shipped = members_of(Path("index.zip").read_bytes()), members_of(data)
    assert shipped["blocks.csv"].startswith(made.pop("blocks.csv"))
    assert made == {f"{n}-{k}": shipped[f"{n}-{k}"] for n, k in checkpoints.stored_blocks(12)}


def test_seeded_walks_arrive_at_the_next_checkpoint():
    sizes = []
    for seed in (1, 2):
        index.check(lambda label, done, total: sizes.append(done + 4), seed)
    assert sizes == 2 * list(range(4, 33))


@pytest.fixture
def shipped_files(monkeypatch):
    """The index as a dictionary of its two files, which a test may damage."""

    def forget():
        for each in vars(index).values():
            getattr(each, "cache_clear", list)()

    files = {name: index._read(name) for name in ("index.zip", "index.sha256")}
    monkeypatch.setattr(index, "_read", files.__getitem__)
    forget()
    yield files
    forget()


@pytest.mark.parametrize("at", [0, 1_000_000, -30])
def test_a_damaged_index_is_an_error(cli, refused, copy, shipped_files, at):
    data = bytearray(shipped_files["index.zip"])
    data[at] ^= 1
    shipped_files["index.zip"] = bytes(data)
    for command in ("show 12.3000", "count 12 --class all", "random 12 --class all"):
        assert "index is damaged" in refused(*command.split())
    assert [row["check"] for row in cli("verify", "--format", "json").rows] == ["index"]


def test_a_wrong_checkpoint_under_a_right_digest_is_an_error(shipped_files):
    block, members = index.blocks(12)[12], members_of(shipped_files["index.zip"])
    rows = [block.checkpoints[i] for i in range(block.segments)]
    rows[5] = rows[5]._replace(algebras=rows[5].algebras - 1)
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as file:
        for name, data in (members | {"12-12": checkpoints.pack(rows)}).items():
            file.writestr(name, data)
    shipped_files["index.zip"] = buffer.getvalue()
    shipped_files["index.sha256"] = hashlib.sha256(buffer.getvalue()).hexdigest().encode()
    for each in (index._archive, index._checkpoints, index.blocks):
        each.cache_clear()
    with pytest.raises(catalogue.StoreError, match="checkpoint 6 of size 12"):
        index.blocks(12)[12].walk(5)
