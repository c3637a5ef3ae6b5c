"""The command `sql`. The tests of the store have the queries themselves."""


def test_an_empty_answer_that_comes_from_the_catalogue_says_so(cli, copy):
    assert "not built" in cli("sql", "--example", "most-symmetric").err
    assert cli("sql", "--example", "shape-edges").err == ""
    assert "no catalogue typo.db" in cli("count", 5, "--db", "typo.db").err
