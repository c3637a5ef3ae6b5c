import httpx
import pytest


@pytest.mark.parametrize("address", ["edges.csv", "edges.csv?_size=max", "details.csv?_dl=on"])
def test_a_csv_download_has_every_row(site, served, address):
    served.build(9, class_="all")
    ((rows,),) = served.sql(f"SELECT count(*) FROM {address.partition('.')[0]}")
    assert len(site.get(f"/catalogue/{address}").text.splitlines()) - 1 == rows > 1000


@pytest.mark.parametrize("form", ["csv?", "json?_shape=array&"])
def test_a_query_is_downloaded_whole_or_refused(site, form):
    fits, long = (
        site.get(f"/catalogue.{form}sql=select 7 from edges limit {rows}") for rows in (1000, 1001)
    )
    assert fits.status_code == 200
    assert (long.status_code, "limit of 1,000 rows" in long.text) == (400, True)


def test_a_download_that_fails_on_the_way_is_not_completed(site):
    # Past the first page, the condition overflows.
    fails_late = "abs(-9223372036854775807 - (n = 16 and position = 15))"
    with pytest.raises(httpx.RemoteProtocolError):
        site.get("/catalogue/edges.csv", params={"_where": fails_late})
