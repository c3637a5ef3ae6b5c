"""Streams the linear stages into the tables. A batch and its position commit together."""

from collections.abc import Iterator

from catalogue.linear.records import algebra_records, partition_rows, shape_records
from catalogue.store.building.writer import Writer
from catalogue.store.plan import Task

BATCH_ROWS = 16_384

Rows = list[tuple[object, ...]]


def fill_shapes(writer: Writer, task: Task) -> Iterator[int]:
    """Store partitions, shapes and edges. Yields the position after each batch."""
    done = task.done
    records = shape_records(task.n, done)
    while done < task.total:
        shapes: Rows = []
        edges: Rows = []
        for shape, its_edges in records:
            key = shape[:3]
            shapes.append(shape)
            edges += [key + edge for edge in its_edges]
            if len(edges) >= BATCH_ROWS:
                break
        with writer.transaction():
            if done == 0:
                writer.insert("partitions", list(partition_rows(task.n)))
            writer.insert("shapes", shapes)
            writer.insert("edges", edges)
            done = _advance(writer, task, done, shapes)
        yield done


def fill_algebras(writer: Writer, task: Task) -> Iterator[int]:
    """Store the linear algebras. Yields the position after each batch."""
    done = task.done
    records = algebra_records(task.n, done)
    while done < task.total:
        algebras: Rows = []
        for of_shape in records:
            algebras += of_shape
            if len(algebras) >= BATCH_ROWS:
                break
        with writer.transaction():
            writer.insert("algebras", algebras)
            done = _advance(writer, task, done, algebras)
        yield done


def _advance(writer: Writer, task: Task, done: int, rows: Rows) -> int:
    if not rows or done + len(rows) > task.total:
        raise AssertionError(f"the generator and the formula disagree on {task}")
    writer.advance(task.n, task.stage, done + len(rows), task.total)
    return done + len(rows)
