"""From `jobs` and `scheduler` to an executor."""

import os

from catalogue.errors import InputError
from catalogue.limits import JOBS
from catalogue.workers.executors import Executor, Inline, Threads


def check_workers(jobs: int | None, scheduler: str | None) -> None:
    if jobs is not None and not 1 <= jobs <= JOBS:
        raise InputError(f"the number of jobs runs from 1 to {JOBS}")
    if scheduler is not None and jobs not in (None, 1):
        raise InputError("give --jobs or --scheduler, not both: a cluster has its own workers")


def choose(jobs: int | None, scheduler: str | None, large: bool, threads: bool = False) -> Executor:
    """With no number of jobs, a large piece of work takes every core."""
    if scheduler:
        from catalogue.workers.cluster import Cluster

        return Cluster(scheduler)
    if jobs is None and large:
        jobs = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    if not jobs or jobs == 1:
        return Inline()
    if threads:
        return Threads(jobs)
    from catalogue.workers.processes import Processes

    return Processes(jobs)
