"""What `draw` shows of an expansion. `tests/pictures` covers the layout."""

from xml.etree import ElementTree

import catalogue
from catalogue import expansions


def test_a_picture_shows_the_symbols():
    one = expansions("WK", ["f(x) = x'", "d(x) <-> x = 1", "g(x,y) = x"])[0]
    picture = catalogue.draw(one)
    texts = " ".join(each.text or "" for each in ElementTree.fromstring(picture.data).iter())
    assert {"f", "d"} <= set(texts.replace(",", " ").split())
    assert picture.notes == ("the binary operation g is not drawn",)
