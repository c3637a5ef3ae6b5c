from pathlib import Path

import pytest


@pytest.mark.parametrize("up_to", [1, 30, 2100])
def test_the_chart(cli, up_to):
    assert cli("plot", "--up-to", up_to, "-o", "s.svg").status == 0
    assert "N-products / algebras" in Path("s.svg").read_text()
    assert cli("plot", "--up-to", up_to, "--class", "all", "-o", "s.svg").status == 0
    assert "Bochvar" in Path("s.svg").read_text()
