import re

from catalogue.sets.filters import FILTERS


def test_every_filter_has_a_field_in_every_form(site):
    for address in ("/search", "/prove", "/size/4", "/shape/2-2"):
        fields = set(re.findall(r' name="(\w+)"', site.get(address).text))
        missing = {name.rstrip("_") for name in FILTERS} - fields
        assert missing == ({"class", "shape"} if "shape" in address else set())
