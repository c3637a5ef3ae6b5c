"""What a catalogue holds and what is left to build, in a few sentences."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from catalogue.store.connection import build_command, sidecar
from catalogue.store.plan import task
from catalogue.store.reading.snapshots import reading
from catalogue.store.requests import Request, recorded, steps_asked, unfinished
from catalogue.store.stages import Positions, Stage, complete, positions

COMPLETE = "complete"
NOT_BEGUN = "not begun"


class ClassStages(NamedTuple):
    """The stages that make up the catalogue of one class of algebras."""

    title: str
    counting: tuple[Stage, ...]
    """Any one of these gives the counts of a size."""
    storing: Stage


CLASSES = (
    ClassStages("Linear IBSLs", ("shapes",), "algebras"),
    ClassStages("All IBSLs", ("all_counts", "spectrum"), "all_algebras"),
)


def joined(phrases: list[str]) -> str:
    """The phrases as an English list: "a", "a and b", or "a, b, and c"."""
    if len(phrases) <= 2:
        return " and ".join(phrases)
    return f"{', '.join(phrases[:-1])}, and {phrases[-1]}"


def sizes_in_words(sizes: Iterable[int]) -> str:
    """Such as "size 3", or "sizes 1 to 4 and 6"."""
    ordered = sorted(set(sizes))
    runs: list[list[int]] = []
    for n in ordered:
        if runs and runs[-1][-1] == n - 1:
            runs[-1].append(n)
        else:
            runs.append([n])
    spans = [str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs]
    return f"{'size' if len(ordered) == 1 else 'sizes'} {joined(spans)}"


def _share_done(known: Positions, n: int, stages: list[Stage]) -> str:
    """How far these stages of a size have come together, weighted as in the progress bar."""
    work_done = whole_work = 0
    for stage in stages:
        work = task(n, stage).work
        whole_work += work
        if position := known.get((n, stage)):
            work_done += work * position.done // max(1, position.total)
    percent = 100 * work_done // whole_work
    return f"{percent}% done" if percent else "less than 1% done"


def _state_of_counts(known: Positions, n: int, stages: ClassStages) -> str:
    begun = [stage for stage in stages.counting if (n, stage) in known]
    if not begun:
        return NOT_BEGUN
    if any(complete(known, n, stage) for stage in begun):
        return COMPLETE
    return _share_done(known, n, begun[-1:])


def _state_of_algebras(known: Positions, n: int, stages: ClassStages) -> str:
    if complete(known, n, stages.storing):
        return COMPLETE
    is_begun = (n, stages.storing) in known
    if not is_begun and _state_of_counts(known, n, stages) == COMPLETE:
        return "counted but not yet stored"
    # The linear algebras are stored after their shapes. All IBSLs are counted as they are stored.
    if stages.storing == "algebras" and (n, "shapes") in known:
        return _share_done(known, n, ["shapes", "algebras"])
    return _share_done(known, n, [stages.storing]) if is_begun else NOT_BEGUN


def _sentence(title: str, state_of_size: dict[int, str]) -> str:
    clauses = []
    for state, run in groupby(sorted(state_of_size), key=state_of_size.__getitem__):
        sizes = list(run)
        clauses.append(f"{sizes_in_words(sizes)} {'is' if len(sizes) == 1 else 'are'} {state}")
    return f"{title}: {joined(clauses)}."


def _holdings(known: Positions, left: list[Request]) -> Iterator[str]:
    """A sentence for each class, and another for its sizes that are only to be counted."""
    steps = known.keys() | steps_asked(left)
    for stages in CLASSES:
        stored = {n for n, stage in steps if stage == stages.storing}
        only_counted = {n for n, stage in steps if stage in stages.counting} - stored
        if stored:
            yield _sentence(stages.title, {n: _state_of_algebras(known, n, stages) for n in stored})
        if only_counted:
            states = {n: _state_of_counts(known, n, stages) for n in only_counted}
            yield _sentence(f"{stages.title}, counts only", states)


def _is_being_built(path: Path) -> bool:
    if not sidecar(path, "lock").exists():
        return False
    from catalogue.store.lock import is_locked  # Its library is slow to load.

    return is_locked(path)


def _advice(path: Path, known: Positions, requests: list[Request]) -> Iterator[str]:
    """What is left to do, and the command that does it."""
    left = unfinished(requests, known)
    all_are_inferred = bool(requests) and all(request.inferred for request in requests)
    if all_are_inferred or any(request.inferred for request in left):
        yield (
            "An earlier release built this file, and did not record how far it was asked to go. "
            f"If you wanted larger sizes, run `{build_command(path, '--up-to N')}`."
        )
    if len(left) > 1:
        yield f"The unfinished builds are {joined([f'`{request.options}`' for request in left])}."
    if left and _is_being_built(path):
        yield "A build is running now."
    elif left:
        yield f"Run `{build_command(path)}` to continue."
    elif not known:
        yield f"It is empty. To fill it, run for example `{build_command(path, '--up-to 30')}`."
    elif not all_are_inferred:
        yield "No build is waiting to be finished."


def _size_on_disk(path: Path) -> str:
    size = sum(file.stat().st_size for file in (path, sidecar(path, "wal")) if file.exists())
    if size < 10**6:
        return f"{size / 10**3:.0f} kB"
    return f"{size / 10**6:.0f} MB" if size < 10**9 else f"{size / 10**9:.1f} GB"


def unfinished_requests(path: Path) -> list[Request]:
    with reading(path) as connection:
        return unfinished(recorded(connection), positions(connection))


def summary(path: Path) -> str:
    with reading(path) as connection:
        known, requests = positions(connection), recorded(connection)
    lines = [
        f"{path} ({_size_on_disk(path)})",
        *_holdings(known, unfinished(requests, known)),
        *_advice(path, known, requests),
    ]
    return "\n".join(lines)
