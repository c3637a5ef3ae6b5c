import json
import re

import catalogue


def test_subalgebras_and_congruences_are_listed(page):
    def rows(selector):
        cells = page.locator(f"{selector} tbody td").all_inner_texts()
        return [
            (
                [json.loads(f"[{x.replace('e', '')}]") for x in re.findall(r"{(.*?)}", blocks)],
                name.split()[0],
            )
            for blocks, name in zip(cells[::2], cells[1::2], strict=True)
        ]

    a = catalogue.algebra("WK x S2 x B2")
    congruences = [(list(map(list, x.blocks)), x.quotient.id) for x in a.congruences()]
    page.goto(f"/algebra/{a.id}")
    assert "{e0, e3}" in page.inner_text("#subalgebras")
    assert rows("#subalgebras") == [([list(x.names)], x.id) for x in a.subalgebras()[:16]]
    assert f"The first 16 of {len(congruences)}," in page.inner_text("#congruences")
    page.locator("#congruences").get_by_role("link", name="See the list").click()
    page.wait_for_url("**/congruences")
    found = rows(".members")
    while (following := page.get_by_role("link", name="Next")).count():
        page.goto(page.url.partition("?")[0] + following.get_attribute("href"))
        found += rows(".members")
    assert found == congruences
    assert len(found) > 50
