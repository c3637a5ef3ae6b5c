import gc
import multiprocessing
import socket
import sys
import threading
import warnings
from contextlib import ExitStack, closing
from functools import partial
from multiprocessing.connection import Connection

import pytest

import catalogue
from catalogue.generation import walks
from catalogue.generation.units import Unit, harvest
from catalogue.sets import scanning
from catalogue.workers import cluster, executors, processes
from tests.support import contents, started, wait_until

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


@pytest.mark.slow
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


@pytest.mark.slow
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


@pytest.mark.slow
@pytest.mark.parametrize("compiled", [False, True])
def test_answers_and_their_order_do_not_depend_on_the_workers(monkeypatch, compiled):
    alone = answers()
    monkeypatch.setattr(walks, "compiles", lambda worthwhile: compiled)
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


def test_the_warnings_of_a_worker_reach_the_caller():
    with closing(processes.Processes(1)) as executor:
        with pytest.warns(UserWarning, match="from afar"):
            executor.submit(partial(warnings.warn, "from afar"))()
        with warnings.catch_warnings(action="error"):
            assert executor.submit(partial(abs, -1))() == 1


@pytest.fixture
def small_cluster(monkeypatch):
    """A scheduler and one worker, on threads of this process."""
    import dask
    from distributed import LocalCluster

    # A test shortens only a wait that is meant to run out. Any other would fail on a busy machine.
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 30)
    monkeypatch.setattr(cluster, "RECOUNT_SECONDS", 0.1)
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp://"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as running:
        yield running
        # Closing calls the scheduler, which a test may have stopped.
        with dask.config.set({"distributed.comm.timeouts.connect": "2s"}):
            running.close()


def loop_threads():
    """Every open client of Dask's has one of these threads."""
    return {thread for thread in threading.enumerate() if thread.name == "IO loop"}


def test_an_address_at_which_something_else_answers(small_cluster, refused, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    before = loop_threads()
    scheduler = small_cluster.scheduler
    for address in (
        small_cluster.workers[0].address,
        scheduler.address.replace("tcp", "tls"),
        f"tcp://127.0.0.1:{scheduler.http_server.port}",
        f"http://127.0.0.1:{scheduler.http_server.port}",
    ):
        message = refused("build", "--up-to", 5, "--class", "all", "--scheduler", address)
        assert f"no Dask scheduler answers at {address} (" in message
    wait_until(lambda: loop_threads() <= before)


def test_a_collection_while_a_client_starts_after_one_that_failed(small_cluster, monkeypatch):
    from distributed.utils import LoopRunner

    start = LoopRunner._start_unlocked

    def collect_and_start(runner):
        gc.collect()
        start(runner)

    with monkeypatch.context() as patch:
        # With a lock of its own, a deadlock here spares the other tests.
        patch.setattr(LoopRunner, "_lock", threading.Lock())
        gc.disable()
        try:
            with pytest.raises(catalogue.StoreError, match="no Dask scheduler answers"):
                cluster.Cluster(small_cluster.workers[0].address)
            patch.setattr(LoopRunner, "_start_unlocked", collect_and_start)
            with closing(cluster.Cluster(small_cluster.scheduler_address)) as executor:
                assert executor.submit(partial(abs, -1))() == 1
        finally:
            gc.enable()


@pytest.mark.parametrize(
    ("cause", "raised"),
    [(TimeoutError, catalogue.StoreError), (KeyboardInterrupt, KeyboardInterrupt)],
)
def test_a_client_that_connects_after_we_gave_up(small_cluster, monkeypatch, cause, raised):
    apart, given_up, attempts = cluster._apart, threading.Event(), []

    def give_up(_seconds):
        raise cause

    def held_back(connect):
        attempt = apart(lambda: given_up.wait() and connect())
        attempt.result = give_up
        attempts.append(attempt)
        return attempt

    before = loop_threads()
    monkeypatch.setattr(cluster, "_apart", held_back)
    with pytest.raises(raised):
        cluster.Cluster(small_cluster.scheduler_address)
    given_up.set()
    assert attempts[0].exception(60) is None
    wait_until(lambda: loop_threads() <= before)
    wait_until(lambda: set(small_cluster.scheduler.clients) == {"fire-and-forget"})


@pytest.mark.parametrize("replaced", [False, True])
def test_a_cluster_that_loses_its_last_worker(small_cluster, monkeypatch, replaced):
    said = []

    def warn(message, *_, **__):
        if "lost its last worker" in str(message):
            said.append(small_cluster.scale(int(replaced)))

    with closing(cluster.Cluster(small_cluster.scheduler_address)) as executor:
        small_cluster.scale(0)
        wait_until(lambda: not small_cluster.scheduler.workers)
        monkeypatch.setattr(cluster, "ABSENT_SECONDS", 60 if replaced else 1)
        monkeypatch.setattr(warnings, "showwarning", warn)
        wait = executor.submit(partial(abs, -1))
        if replaced:
            assert wait() == 1
        else:
            with pytest.raises(catalogue.StoreError, match="has no workers left"):
                wait()
            monkeypatch.setattr(cluster, "FIRST_WORKER_SECONDS", 0)
            with pytest.raises(catalogue.StoreError, match="has no workers: start some"):
                cluster.Cluster(small_cluster.scheduler_address)
    assert len(said) == 1


def test_a_cluster_that_loses_its_scheduler(small_cluster, monkeypatch):
    with closing(cluster.Cluster(small_cluster.scheduler_address)) as executor:
        small_cluster.scale(0)
        wait_until(lambda: not small_cluster.workers)
        wait = executor.submit(partial(abs, -1))
        monkeypatch.setattr(cluster, "ANSWER_SECONDS", 2)
        small_cluster.sync(small_cluster.scheduler.close)
        with pytest.raises(catalogue.StoreError, match="once the scheduler runs"):
            wait()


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
