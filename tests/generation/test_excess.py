"""Counting by excess, against the full enumeration and against an outside program."""

import pytest

import catalogue
from catalogue.generation import units, walks
from catalogue.ids import index
from catalogue.shipped import spectrum_of_all
from tests.support import StopError, contents, execute, reference, stop_after

BY_EXCESS = "SELECT n, excess, sum(algebras) FROM excesses GROUP BY 1, 2 HAVING sum(algebras)"


def count(stored, up_to, **options):
    return stored.build(up_to, class_="all", spectrum_only=True, **options)


@pytest.fixture(scope="module")
def sixteen(tmp_path_factory):
    stored = catalogue.Catalogue(tmp_path_factory.mktemp("sixteen") / "sixteen.db")
    count(stored, 16)
    return stored


def test_each_excess_against_the_reference(sixteen):
    outside = [tuple(row.values()) for row in reference("excess")]
    assert list(sixteen.sql(BY_EXCESS)) == [row for row in outside if row[0] <= 16 and row[2]]
    for n in (17, 18, 19):
        assert spectrum_of_all()[n][1] == sum(row[2] for row in outside if row[0] == n)


def test_each_excess_against_the_full_enumeration(sixteen):
    """The index was made by walking through every algebra."""
    query = "SELECT n, n - excess, sum(algebras - linear) FROM excesses GROUP BY 1, 2"
    for n, components, algebras in sixteen.sql(query):
        assert algebras == (index.blocks(n)[components].count if components > 3 else 0)
    rows = {n: tuple(rest) for n, *rest in sixteen.sql("SELECT * FROM spectrum_all")}
    assert rows == {n: spectrum_of_all()[n] for n in range(1, 17)}


def test_the_plain_kernel_counts_alike(sixteen, monkeypatch):
    monkeypatch.setattr(walks, "can_compile", lambda: False)
    count(catalogue.Catalogue(), 11)
    query = "SELECT * FROM excesses WHERE n <= 11"
    assert list(catalogue.Catalogue().sql(query)) == list(sixteen.sql(query))


def test_the_units_never_change_because_unfinished_builds_rely_on_them():
    assert [sum(1 for _ in units.spectrum_units(n)) for n in (8, 14, 16, 18)] == [5, 11, 29, 472]


def test_a_count_stopped_at_every_step_ends_alike():
    count(catalogue.Catalogue("unbroken.db"), 9)
    stored = catalogue.Catalogue()
    stops_within_a_size = 0
    for _ in range(200):
        try:
            count(stored, 9, progress=stop_after(1))
            break
        except StopError:
            last = [row for row in stored.status() if row.counts != "missing"][-1]
            if last.counts == "partial":
                assert last.command.endswith(f"--up-to {last.n} --class all --spectrum-only")
                assert catalogue.count(last.n, class_="all").source == "index"
                stops_within_a_size += 1
    assert stops_within_a_size > 0
    assert contents(stored.path) == contents("unbroken.db")


def test_a_size_that_is_counted_both_ways_has_one_row(cli, copy):
    assert count(copy, 10) == [9, 10]
    copy.build(9, class_="all", algebras=False)
    assert [n for (n,) in copy.sql("SELECT n FROM spectrum_all")] == list(range(1, 11))
    rows = cli("count", "10..11", "--class", "all", "--format", "json").rows
    assert [row["source"] for row in rows] == ["catalogue", "index"]


@pytest.mark.parametrize("unit", [0, 5])
def test_damage_is_named_and_mended(cli, unit):
    count(stored := catalogue.Catalogue(), 10)
    before = contents(stored.path)
    execute(
        stored.path, f"UPDATE excesses SET algebras = algebras + 1 WHERE (n, unit) = (10, {unit})"
    )
    assert (10, f"unit {unit}") in [(each.n, each.key) for each in stored.verify()]
    assert cli("build", "--rebuild", 10).status == 0
    assert contents(stored.path) == before


def test_the_largest_sizes_say_what_they_rest_on(cli, refused):
    result = cli("count", 19, "--class", "all", "--format", "json")
    assert result.rows[0]["algebras"] == spectrum_of_all()[19][1]
    assert result.rows[0]["linear"] == catalogue.count(19).algebras
    assert "A006966" in result.err
    assert "no second program" not in result.err
    assert "past size 19, no second program" in cli("count", 20, "--all").err
    assert "past size 16, no second program" in cli("count", 17, "--all", "--injective").err
    assert "stops at size 20" in refused(
        "build", "--class", "all", "--spectrum-only", "--up-to", 21
    )
    assert "add --class all" in refused("build", "--spectrum-only", "--up-to", 5)
