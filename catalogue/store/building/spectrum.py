"""Stores the counts of all IBSLs of a size by excess. A unit and its position commit together."""

from collections.abc import Iterator
from itertools import islice

from catalogue.generation.units import Tally, count_by_excess, spectrum_units
from catalogue.shipped import published_lattices
from catalogue.store.building.writer import Writer
from catalogue.store.plan import Task, check_lattices
from catalogue.workers.executors import Executor, run_in_order


def published_terms(n: int) -> dict[int, Tally]:
    """With an excess of 0 or 1, each lattice has one algebra. Other people have counted those."""
    terms = {0: Tally(count := published_lattices()[n], count, 1, count)}
    if n > 1:
        terms[1] = Tally(count := published_lattices()[n - 1], count, 1, int(n == 2))
    return terms


def fill_spectrum(writer: Writer, task: Task, executor: Executor) -> Iterator[int]:
    """Yields each new position. The last step adds the published terms, as unit 0."""
    n, done = task.n, task.done

    def store(unit: int, found: dict[int, Tally]) -> None:
        with writer.transaction():
            writer.insert("excesses", [(n, unit, key, *tally) for key, tally in found.items()])
            writer.advance(n, task.stage, done, task.total)

    query = "SELECT ifnull(max(unit), 0) FROM excesses WHERE n = ?"
    (finished,) = writer.connection.execute(query, (n,)).fetchone()
    remaining = islice(spectrum_units(n), finished, None)
    for unit, found in enumerate(run_in_order(executor, count_by_excess, remaining), finished + 1):
        done += sum(tally.lattices for tally in found.values())
        store(unit, found)
        yield done
    check_lattices(n, done, task.total - 1)
    done += 1
    store(0, published_terms(n))
    yield done
