"""Identities and quasi-identities are decided for all sizes at once, and nothing else is."""

import pytest

import catalogue


def test_a_quasi_identity_without_j_is_decided_for_bochvar_algebras():
    found = catalogue.search(9, fails="0 = 1 -> x = y", bochvar=True)
    assert found.valid
    assert "Valid in all Bochvar algebras" in found.conclusion
    assert catalogue.count(40, fails="0 = 1 -> x = y", bochvar=True).algebras == 0


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        ("x v (y ^ z) = (x v y) ^ (x v z)", "identity that holds in WK (3.1)"),
        ("x <= y & y <= x -> x = y", "quasi-identity that holds in S2 (2.2) and WK (3.1)"),
        ("x' != x | x v y = x ^ y", "quasi-identity"),
    ],
)
def test_validity_is_decided_with_a_reason(cli, sentence, reason):
    result = cli("search", "--up-to", 2000, "--class", "all", "--fails", sentence)
    assert result.status == 1
    assert "Valid in all IBSLs" in result.err
    assert reason in result.err


def test_what_holds_in_the_small_algebras_alone_is_not_called_valid():
    assert catalogue.search(9, fails="0 = 1 -> x = y").algebra.id == "2.2"
    assert catalogue.search(9, fails="x = 0 | x = 1 | x' = x").algebra.id == "4.1"
    assert not catalogue.search(2, fails="x v x' = x v (y v y') | x' = x").valid
