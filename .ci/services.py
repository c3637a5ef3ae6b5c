"""Try the pages and a cluster with the installed package, in a folder that has a catalogue."""

import asyncio

import httpx
from distributed import LocalCluster

import catalogue
from catalogue.web.server import application


async def visit(*paths: str) -> None:
    transport = httpx.ASGITransport(application(catalogue.Catalogue()))
    async with httpx.AsyncClient(transport=transport, base_url="http://localhost") as client:
        for path in paths:
            assert "/algebra/" in (await client.get(path)).raise_for_status().text


if __name__ == "__main__":
    asyncio.run(visit("/", "/algebra/WK", "/catalogue/details?n=6&modular=0"))
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, processes=False, protocol="tcp", **local) as cluster:
        found = catalogue.count(14, class_="all", trivial=0, scheduler=cluster.scheduler_address)
    assert found.algebras == 222
