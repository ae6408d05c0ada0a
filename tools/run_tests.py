"""Test each notebook in a process of its own, then say how many tests passed and failed.

A notebook counts as one test, as does each test of these tools.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

from tools.notebooks import find_notebooks
from tools.strict import FINISHED

ONE_THREAD = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1")
TIME_LIMIT = 600  # seconds for one job, unless it includes the slow cells


@dataclass(frozen=True)
class Result:
    """The outcome of one job."""

    name: str
    passed: int
    failed: int
    log: str


def _python(*arguments: str, slow: bool = False) -> tuple[bool, str]:
    """Run a module; return whether it succeeded, and what it printed."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    # A file, unlike a pipe, is not held open by a worker process that outlives its notebook.
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        try:
            code = subprocess.call(
                [sys.executable, "-m", *arguments],
                env={**os.environ, "PATH": path, **({} if slow else ONE_THREAD)},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                timeout=None if slow else TIME_LIMIT,
            )
        except subprocess.TimeoutExpired:
            return False, f"Stopped after {TIME_LIMIT} seconds."
        log.seek(0)
        return code == 0, log.read()


def run_notebook(path: Path, slow: bool = False) -> Result:
    """Test one notebook. A process that ends early fails, whatever its exit status."""
    ok, log = _python("tools.strict", str(path), *["--slow"] * slow, slow=slow)
    ok = ok and FINISHED in log
    return Result(str(path), int(ok), int(not ok), log or "The process ended early.")


def run_tool_tests() -> Result:
    """Run the tests of these tools. A skipped test counts as a failure."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.xml")
        ok, log = _python("pytest", "-q", "tools", f"--junitxml={report}")
        cases = list(ElementTree.parse(report).iter("testcase")) if report.exists() else []
    failed = sum(any(part.tag in ("failure", "error", "skipped") for part in c) for c in cases)
    return Result("tools", len(cases) - failed, max(failed, int(not ok)), log)


def _timed(job: Callable[[], Result]) -> tuple[Result, float]:
    start = time.monotonic()
    return job(), time.monotonic() - start


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all, and the tools")
    parser.add_argument("--slow", action="store_true", help="run the `#| slow` cells too")
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args(arguments)
    notebooks = args.notebooks or find_notebooks()
    if not notebooks:
        print("No notebook was found in nbs.\n0 passed, 1 failed")
        return 1
    jobs: list[Callable[[], Result]] = [] if args.notebooks else [run_tool_tests]
    jobs += [partial(run_notebook, path, args.slow) for path in notebooks]
    passed = failed = 0
    pool = ThreadPoolExecutor(args.workers)
    try:
        for future in as_completed([pool.submit(_timed, job) for job in jobs]):
            result, seconds = future.result()
            passed, failed = passed + result.passed, failed + result.failed
            print(
                f"{'FAIL' if result.failed else 'ok':4} {seconds:4.0f} s  {result.name}", flush=True
            )
            if result.failed:
                print(result.log, flush=True)
    finally:
        pool.shutdown(cancel_futures=True)  # so that Ctrl-C starts nothing new
    print(f"{passed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
