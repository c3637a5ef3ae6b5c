import multiprocessing
import socket
import sys
from contextlib import ExitStack, closing
from functools import partial
from multiprocessing.connection import Connection

import pytest
from support import contents, started

import catalogue
from catalogue.generation import walks
from catalogue.generation.units import Unit, harvest
from catalogue.sets import scanning
from catalogue.workers import cluster, executors, processes

SIZE = 10


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    stored = catalogue.Catalogue(tmp_path_factory.mktemp("alone") / "alone.db")
    stored.build(SIZE, class_="all", jobs=1)
    return contents(stored)


def kill_at_last_size(kill):
    killed = []

    def progress(label, done, total):
        if label == f"size {SIZE}, all IBSLs" and not killed:
            killed.append(kill())

    return progress, killed


def answers(**workers):
    asked = {
        "class_": "all",
        "db": "none.db",
        "fails": "x' = x | y' = y | x v x' = y v y'",
        **workers,
    }
    return (
        [each.id for each in catalogue.algebras("8..9", **asked)],
        catalogue.count(14, class_="all", trivial=0, **workers).algebras,
        catalogue.search(9, satisfies="x v y != 0 | x = 0", **asked),
    )


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def test_two_processes_of_which_one_is_killed(expected):
    progress, killed = kill_at_last_size(lambda: multiprocessing.active_children()[0].kill())
    catalogue.Catalogue().build(SIZE, class_="all", jobs=2, progress=progress)
    assert killed
    assert contents("catalogue.db") == expected


@pytest.mark.parametrize("deaths", [1, processes.ATTEMPTS])
def test_a_worker_that_dies_half_way_through_its_result(monkeypatch, deaths):
    receive, left = Connection.recv, iter(range(deaths))

    def kill_first(pipe):
        if next(left, None) is not None:
            # The result is larger than the pipe, so the worker is still sending it.
            assert pipe.poll(60)
            for child in multiprocessing.active_children():
                child.kill()
                child.join()
        return receive(pipe)

    monkeypatch.setattr(Connection, "recv", kill_first)
    unit = partial(harvest, Unit(11, 11, ((0,),), keep=True))
    with closing(processes.Processes(1)) as executor:
        if deaths < processes.ATTEMPTS:
            assert executor.submit(unit)().tally.lattices == 37_622
        else:
            with pytest.raises(catalogue.StoreError, match="keep dying"):
                executor.submit(unit)()
    assert multiprocessing.active_children() == []


def test_a_dask_cluster_that_loses_a_worker(expected):
    from distributed import Client

    port = free_port()
    address, local = f"tcp://127.0.0.1:{port}", ("--host", "127.0.0.1", "--no-dashboard")
    dask = (sys.executable, "-m", "dask")
    with ExitStack() as stack:
        start = partial(started, stderr=stack.enter_context(open("dask.log", "w")))
        http = ("--dashboard-address", "127.0.0.1:0")
        stack.enter_context(start(*dask, "scheduler", "--port", port, *local, *http))
        worker = (*dask, "worker", address, "--nthreads", 1, "--no-nanny", *local, *http)
        first, _ = (stack.enter_context(start(*worker)) for _ in range(2))
        with Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        progress, killed = kill_at_last_size(first.kill)
        catalogue.Catalogue().build(SIZE, class_="all", scheduler=address, progress=progress)
        counted = catalogue.Catalogue("counted.db")
        counted.build(SIZE, class_="all", spectrum_only=True, scheduler=address)
        assert answers(scheduler=address) == answers()
    assert killed
    assert contents("catalogue.db") == expected
    query = "SELECT * FROM spectrum_all"
    assert list(counted.sql(query)) == list(catalogue.Catalogue().sql(query))


@pytest.mark.parametrize("compiled", [False, True])
def test_answers_and_their_order_do_not_depend_on_the_workers(monkeypatch, compiled):
    alone = answers()
    monkeypatch.setattr(walks, "compiles", lambda _: compiled)
    monkeypatch.setattr(scanning, "_START_STEPS", 0)
    monkeypatch.setattr(scanning, "_PIECE_STEPS", 10**5 if compiled else 10**7)
    assert answers(jobs=3) == alone


def test_no_scheduler(refused, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{silent.getsockname()[1]}"
        assert "no Dask scheduler" in refused(
            "build", "--up-to", 5, "--class", "all", "--scheduler", address
        )


def test_a_bounded_number_of_units_is_in_flight():
    class Recording(executors.Inline):
        submitted = 0

        def submit(self, job):
            self.submitted += 1
            return job

    executor = Recording()
    for done, result in enumerate(executors.run_in_order(executor, abs, range(100))):
        assert result == done
        assert executor.submitted <= done + executors.UNITS_PER_WORKER
    assert done == 99
