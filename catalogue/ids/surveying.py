"""Making the index: the generator walks each block, and leaves a checkpoint after so much work."""

import hashlib
import io
import json
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby, pairwise
from pathlib import Path

from catalogue.files import write_whole
from catalogue.generation import batches, walks
from catalogue.generation.units import Unit
from catalogue.generation.walks import Stretch, Walker
from catalogue.ids.checkpoints import Checkpoint, pack, stored_blocks
from catalogue.limits import FEW_COMPONENTS
from catalogue.progress import Progress
from catalogue.workers.choosing import choose
from catalogue.workers.executors import run_in_order

_ROOT_DEPTH = 6
_ROOTS_PER_UNIT = 16


def _spacing(n: int, components: int) -> int:
    """Steps between checkpoints. Small algebras are looked up by the thousand, as quotients."""
    dense, middling = (22, 28) if components <= FEW_COMPONENTS else (12, 14)
    if n <= dense:
        return 1_000
    return 6_000 if n <= middling else 36_000


def units(up_to: int) -> Iterator[Unit]:
    for n, size in stored_blocks(up_to):
        yield from (Unit(n, size, r) for r in walks.root_groups(size, _ROOT_DEPTH, _ROOTS_PER_UNIT))


def survey(unit: Unit) -> list[Checkpoint]:
    walker = Walker(walks.compiles(unit.n >= walks.COMPILED_SIZE))
    w, size = walker.walk, unit.lattice_size
    # A mark is a checkpoint whose counts are those of the whole unit before it.
    marks: list[Checkpoint] = []
    for root in unit.roots:
        walker.start(Stretch(unit.n, size, root))
        steps = 0
        while found := walker.call(batches.survey, steps):
            before = int(w.algebras - 1), int(w.injective - w.used)
            marks.append(Checkpoint(tuple(map(int, w.below[:size])), found - 1, *before))
            steps = _spacing(unit.n, size)
    marks.append(Checkpoint((), 0, int(w.algebras), int(w.injective)))
    return [
        start._replace(
            algebras=end.algebras - start.algebras, injective=end.injective - start.injective
        )
        for start, end in pairwise(marks)
    ]


def _block_of(surveyed: tuple[Unit, list[Checkpoint]]) -> tuple[int, int]:
    unit, _ = surveyed
    return unit.n, unit.lattice_size


def archive(surveyed: Iterable[tuple[Unit, list[Checkpoint]]]) -> bytes:
    """A zip file with a member for each block, and a directory of their totals."""
    buffer, directory = io.BytesIO(), ["n,components,checkpoints,algebras,injective\n"]
    with zipfile.ZipFile(buffer, "w") as file:
        for (n, size), group in groupby(surveyed, _block_of):
            found = [checkpoint for _, checkpoints in group for checkpoint in checkpoints]
            algebras = sum(checkpoint.algebras for checkpoint in found)
            injective = sum(checkpoint.injective for checkpoint in found)
            directory.append(",".join(map(str, (n, size, len(found), algebras, injective))) + "\n")
            file.writestr(zipfile.ZipInfo(f"{n}-{size}"), pack(found), zipfile.ZIP_DEFLATED, 9)
        file.writestr(zipfile.ZipInfo("blocks.csv"), "".join(directory), zipfile.ZIP_DEFLATED, 9)
    return buffer.getvalue()


def make(folder: Path, up_to: int, jobs: int | None, progress: Progress) -> None:
    """Write index.zip and its digest. Finished units wait in index.parts, so this resumes."""
    parts = folder / "index.parts"
    parts.mkdir(parents=True, exist_ok=True)
    every = {parts / f"{u.n}-{u.lattice_size}-{i}.json": u for i, u in enumerate(units(up_to))}
    missing = [path for path in every if not path.exists()]
    with closing(choose(jobs, None, up_to > 13)) as executor:
        results = run_in_order(executor, survey, map(every.__getitem__, missing))
        for done, (path, found) in enumerate(zip(missing, results, strict=True), 1):
            write_whole(path, [json.dumps(found).encode()])
            progress(f"size {every[path].n}", done, len(missing))
    data = archive(
        (unit, [Checkpoint(*fields) for fields in json.loads(path.read_bytes())])
        for path, unit in every.items()
    )
    write_whole(folder / "index.zip", [data])
    digest = f"{hashlib.sha256(data).hexdigest()}  index.zip\n"
    write_whole(folder / "index.sha256", [digest.encode()])
    for path in parts.iterdir():
        path.unlink()
    parts.rmdir()
