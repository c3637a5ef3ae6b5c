"""The sentences of `search`."""

import catalogue

NO_CHAIN = {"satisfies": "x' != x", "fails": "x v x' <= y v y' | y v y' <= x v x'"}


def lines(*up_to, **keywords):
    return catalogue.search(*up_to, **keywords).as_text().splitlines()


def test_a_non_linear_match_is_pointed_out(cli):
    options = [word for name, text in NO_CHAIN.items() for word in (f"--{name}", text)]
    status, out, err = cli("search", *options, "--format", "text")
    assert (status, err) == (1, "")
    assert out.splitlines()[:2] == [
        "No linear IBSL matches, of any size.",
        "A non-linear one does: B2 x S2^2 (ID 8.17). Add --all to search those too.",
    ]
    assert lines(**NO_CHAIN)[1].endswith('Add class_="all" to search those too.')


def test_each_sentence_gets_its_own_values_of_the_witness():
    result = catalogue.search(satisfies="exists x (x' = x)", fails=["x' = x", "x = y"])
    assert result.witness == {"x": 2, "x#2": 0, "x#3": 0, "y": 1}
    values = [line.split(",")[0] for line in result.as_text().splitlines() if line[:3] == "At "]
    assert values == ["At x = n", "At x = 0", "At x = 0 and y = 1"]


def test_no_match_says_what_it_covers():
    bounded = lines(5, fails="x = x")
    assert bounded[1].startswith("x = x cannot fail: it holds in every IBSL")
    assert lines(3, satisfies="x' != x", fails="x = 0 | x = 1")[:2] == [
        "No linear IBSL of at most 3 elements matches.",
        "Larger sizes are not settled.",
    ]


def test_a_search_that_was_cut_short_is_unknown():
    answer = lines(fails="exists x all y (y <= x)", seconds=0)
    assert answer[0] == "Unknown. We could not settle whether any linear IBSL matches."
    assert "The time ran out." in answer


def test_no_match_in_a_range_of_sizes_names_the_range():
    one_size = lines(size=5, satisfies="x = y")
    assert one_size[0] == "No linear IBSL of 5 elements matches."
    assert "Other sizes are not settled." in one_size
    assert lines(size="5..7", satisfies="x = y")[0] == "No linear IBSL of 5 to 7 elements matches."
