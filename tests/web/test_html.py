from tests.web.support import PAGES


def test_pages_fit_a_phone_and_need_no_other_host(page, site):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    for address in PAGES:
        assert page.goto(address).ok
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, address
    page.goto("/catalogue?sql=select+1")
    assert all(url.startswith(str(site.base_url)) for url in requests)
