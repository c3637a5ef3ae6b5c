"""Whether a scan is within reach."""

import catalogue


def test_reach_is_judged_by_a_sample(refused):
    fails_at_once = "x <= y v z -> exists u exists w (u <= y & w <= z & u v w = x)"
    assert catalogue.count(30, satisfies=fails_at_once).algebras < 28_480
    never_fails = "x1 v x2 v x3 v x4 v x5 v x6 v x7 v x8 != x8 v x7 v x6 v x5 v x4 v x3 v x2 v x1"
    assert "out of reach" in refused("count", 30, "--satisfies", f"-({never_fails})")
