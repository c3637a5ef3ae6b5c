from catalogue.web import pages
from tests.web.support import shown


def test_each_count_says_what_it_rests_on():
    assert "Every algebra was generated" in shown(pages.size, "16")
    assert "2,126,193,101,288 Its two largest terms" in (text := shown(pages.size, "19"))
    assert "confirmed one by one" in text
    assert "count is confirmed" in shown(pages.size, "8", trivial="0", **{"class": "all"})
    assert "our one program" in shown(pages.size, "8", trivial="2", **{"class": "all"})
    assert "nothing confirms them" in shown(pages.size, "20")
    assert "sizes 17 to 19: two programs" in shown(pages.about)
    assert "25,560,699,892,844 one program, OEIS" in shown(pages.home)
