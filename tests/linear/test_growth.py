from decimal import Decimal, localcontext

import pytest

import catalogue
from catalogue.linear.growth import growth_of

QUANTITIES = ("shapes", "n_product", "algebras")


def test_known_digits(cli):
    result = cli("growth", "--format", "json")
    rows = {(row["quantity"], row["constant"]): row for row in result.rows}
    assert rows["algebras", "rho"]["value"].startswith("1.428999032672")
    assert rows["algebras", "C"]["value"].startswith("0.636245907875")
    assert rows["n_product", "rho"]["value"].startswith("1.406")
    for row in rows.values():
        assert Decimal(row["proven_upper"]) - Decimal(row["proven_lower"]) == Decimal("1e-30")
    assert "proven" in result.err


@pytest.mark.parametrize("quantity", QUANTITIES)
def test_exact_counts_approach_the_constants(quantity):
    bounds = growth_of(quantity, 30)
    before, last = (getattr(row, quantity) for row in catalogue.counts(range(998, 1001, 2)))
    with localcontext(prec=80):
        rho = (Decimal(last) / before).sqrt()
        assert bounds.rho_lower < rho < bounds.rho_upper
        assert bounds.constant_lower < last / rho**1000 < bounds.constant_upper


@pytest.mark.parametrize("quantity", QUANTITIES)
def test_a_coarse_truncation_gives_wider_bounds_that_still_hold(quantity):
    coarse, fine = growth_of(quantity, 30, atoms=6), growth_of(quantity, 30)
    assert coarse.rho_lower < fine.rho_lower < fine.rho_upper < coarse.rho_upper
    assert coarse.constant_lower < fine.constant_lower < fine.constant_upper < coarse.constant_upper
